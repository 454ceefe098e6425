import os

import pandas as pd
import pytest

from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.inputs.paths import source_files


@pytest.fixture
def found(write, tmp_path):
    def found(files, *present):
        for name in present:
            write("x", name)
        return [path.as_posix() for path in source_files(Source(files=files), "source", tmp_path)]

    return found


def test_a_glob_takes_any_letter_case_and_no_lock_file(found):
    names = ["r/2021.csv", "r/2022.CSV", "r/2023 (1).csv"]
    assert found("r/*.csv", *names, "r/~$2021.csv", "r/._2021.csv", "r/notes.txt") == names


@pytest.mark.parametrize("other", ["2023.xlsx", "2023.csv.gz", "2023 (1).csv", "2023 - コピー.csv"])
def test_a_glob_that_passes_over_a_sibling_is_refused(found, other):
    with pytest.raises(InputError, match="leaves out r/2023"):
        found("r/20??.csv", "r/2022.csv", f"r/{other}")


def test_a_glob_may_leave_out_other_years_tables_and_formats(found):
    assert found("201?.csv", "2019.csv", "2019.xlsx", "2020.csv", "population.xlsx") == ["2019.csv"]


def test_a_folder_means_all_its_tables(found):
    assert found("r", "r/a.csv", "r/old/b.XLSX", "r/README.txt", "r/a.pdf") == ["r/a.csv", "r/old/b.XLSX"]


def test_brackets_in_a_name_are_not_a_pattern(found):
    assert found(["a[1].csv", "[2]/*.csv"], "a[1].csv", "a1.csv", "[2]/b.csv") == ["[2]/b.csv", "a[1].csv"]


def test_a_file_named_twice_is_read_once(found):
    assert len(found(["r/a.csv", "r\\*.csv", "r/../r/a.csv"], "r/a.csv")) == 1


def test_every_missing_file_and_empty_folder_is_named(found):
    with pytest.raises(InputError) as caught:
        found(["populaton.csv", "r"], "population.csv", "r/.keep")
    missing, empty = caught.value.problems
    assert "source.files" in missing and "Did you mean 'population.csv'?" in missing
    assert "'r' holds no table" in empty


def test_a_workbook_and_a_parquet_file_may_have_a_name_that_is_not_utf8(write, read):
    stem = os.fsdecode("献血".encode("cp932"))
    book = write({"A": [["year", "population"], [2020, 500]]}, "in/a.xlsx")
    book.rename(book.with_stem(stem))
    write(pd.DataFrame({"year": [2021], "population": [600]}).to_parquet(), f"in/{stem}.parquet")
    reading = read(files="in")
    assert reading.frame["population"].tolist() == [500, 600]
    assert reading.quality.to_csv().encode() and "".join(reading.understood).encode()
