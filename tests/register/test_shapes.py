"""Registers as services keep them give the tables of the plain one."""

import io

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from pandas.testing import assert_frame_equal

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.register import link
from bloodcast.register import visits as visit_files

PERSON = ["sex", "birth_date"]


@pytest.fixture(scope="module")
def plain(register_of, visits):
    return register_of(visits)


@pytest.fixture(scope="module")
def donors(visits):
    return visits.drop_duplicates("donor_id")[["donor_id", *PERSON]]


@pytest.fixture(scope="module")
def yearly(visits):
    """A row per visit, with years for dates."""
    years = {"year": visits["donation_date"].str[:4], "birth_year": visits["birth_date"].str[:4]}
    rows = visits.assign(**years)[["donor_id", "sex", "birth_year", "year", "type"]]
    return rows[rows["year"].astype(int) - rows["birth_year"].astype(int) < 70]


def counted(register, file):
    return register.quality.query("file == @file").set_index("check")["rows"].to_dict()


def by(register, *keys):
    return register.record_counts.groupby(list(keys))["donations"].sum().to_dict()


def workbook(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate([list(rows), *rows.values.tolist()]):
                sheet.write_row(number, 0, row)
    return file.getvalue()


def test_donors_in_a_second_file_give_the_same_tables_in_any_pieces(register_of, visits, donors, plain, monkeypatch):
    monkeypatch.setattr(link, "_ROWS_AT_ONCE", 1_000)
    monkeypatch.setattr(visit_files, "_FEW_ROWS", 1_000)
    joined = register_of(visits.drop(columns=PERSON), donors=donors[::-1], threads=2)
    assert_frame_equal(joined.record_counts, plain.record_counts)
    assert_frame_equal(joined.moves, plain.moves)


def test_rows_without_a_partner_are_counted_on_both_sides(register_of):
    rows = [f"{donor},2020-06-01,wb400" for donor in ("A", "B", "C", "old", "unlisted")]
    donors = pd.DataFrame(
        [
            *(["A", "M", "1980-01-01", "North"], ["A", "M", "1980-01-01", "North"]),
            *(["B", "F", "1991-01-01", "South"], ["B", "F", "1990-01-01", "South"]),
            *(["C", "F", "", "South"], ["old", "M", "1940-01-01", "North"], ["idle", "M", "1970-01-01", "North"]),
        ],
        columns=["donor_id", *PERSON, "region"],
    )
    register = register_of(rows, header="donor_id,date,type", donors=donors, max_set_aside=0.6)
    assert by(register, "region", "sex", "age") == {("North", "male", 40): 1, ("South", "female", 30): 1}
    assert list(counted(register, "a.csv").values()) == [5, 2, 1, 2]
    assert counted(register, "donors.txt") == {
        "rows read": 7,
        "birth date or year missing or unreadable": 1,
        "donor listed again": 1,
        "donor listed again with another sex or birth": 1,
        "donor without a visit in the records": 1,
        "rows used": 3,
    }


def test_too_many_visits_without_a_donor_stop_the_run(register_of, visits, donors):
    without_zeros = donors.assign(donor_id=donors["donor_id"].str.lstrip("0"))
    with pytest.raises(InputError, match="a.csv: .* past the limit of 5%: donor not among.*leading zeros"):
        register_of(visits.drop(columns=PERSON), donors=without_zeros)
    with pytest.raises(InputError, match="donors.txt.*another sex or birth"):
        register_of(visits.drop(columns=PERSON), donors=donors.assign(donor_id=donors["donor_id"].str[:3]))
    with pytest.raises(InputError, match="Neither a.csv nor donors.txt has a column for birth"):
        register_of(visits.drop(columns=PERSON), donors=donors.drop(columns="birth_date"))


def test_donors_in_a_second_sheet(register_of, yearly, visits):
    rows = yearly[::5]
    donors = visits.drop_duplicates("donor_id")[["donor_id", *PERSON]]
    book = workbook(gifts=rows.drop(columns=["sex", "birth_year"]), people=donors)
    with pytest.raises(InputError, match="name the sheets that do"):
        register_of(book, donors={"files": "a.csv"}, start=4)
    register = register_of(book, sheet="gifts", donors={"files": "a.csv", "sheet": "people"}, start=4)
    assert_frame_equal(register.moves, register_of(rows, start=4).moves)
    assert counted(register, "a.csv (donors)")["rows used"] == rows["donor_id"].nunique()


def test_an_age_at_each_visit_is_kept_as_given(register_of, visits, plain):
    born, gave = (visits[name].str.replace("-", "").astype(int) for name in ("birth_date", "donation_date"))
    register = register_of(visits.drop(columns="birth_date").assign(age=(gave - born) // 10_000))
    assert_frame_equal(register.record_counts, plain.record_counts)
    assert register.quality["check"].tolist() == ["rows read", "rows used"]
    found, true = (one.moves.query("state != 'none'") for one in (register, plain))
    assert (
        found.groupby(["previous", "state"])["donors"].sum().equals(true.groupby(["previous", "state"])["donors"].sum())
    )
    assert np.average(found["age"], weights=found["donors"]) == pytest.approx(
        np.average(true["age"], weights=true["donors"]), abs=0.1
    )


def test_an_age_at_export_needs_its_year(register_of, yearly):
    rows = yearly.assign(age=2023 - yearly["birth_year"].astype(int)).drop(columns="birth_year")
    with pytest.raises(InputError, match="same age year after year.*age_in"):
        register_of(rows, max_set_aside=0.1)
    assert_frame_equal(register_of(rows, age_in=2023).moves, register_of(yearly).moves)


def test_records_without_sex_or_type(register_of, visits, plain):
    bare = register_of(visits.drop(columns=["sex", "type"]))
    assert by(bare, "year", "age") == by(plain, "year", "age")
    assert set(bare.record_counts["sex"]) == set(bare.moves["sex"]) == set(bare.record_counts["type"]) == {"all"}
    assert set(bare.moves["state"]) == {"none", "wb400_once", "wb400_repeat"}
    assert_frame_equal(register_of(visits, fixed={"sex": "total", "type": "total"}).moves, bare.moves)


@pytest.mark.parametrize("name", ["sex", "type"])
def test_sex_or_type_is_not_lost_to_an_unknown_header(register_of, simulated, name):
    renamed = simulated[2020].rename(columns={name: "soort"})
    with pytest.raises(InputError, match=f'columns: {{{name}: "soort"}}'):
        register_of(renamed)
    with pytest.raises(InputError, match=f"b.csv: no column for {name} was found, though a.csv has one"):
        register_of(simulated[2019], simulated[2020].drop(columns=name))


def test_a_services_own_types_give_the_same_states(register_of, visits, plain):
    types = {"whole 320": "small", "whole 400": "standard", "machine": "apheresis"}
    codes = {"wb200": "whole 320", "wb400": "whole 400", "plasma": "machine", "platelet": "machine"}
    own = register_of(visits, types=types, values={"type": codes})
    assert by(own, "type") == visits["type"].map(codes).value_counts().to_dict()
    assert_frame_equal(own.moves.drop(columns=list(types)), plain.moves.drop(columns=list(codes)))
    assert own.moves["machine"].equals(plain.moves["plasma"] + plain.moves["platelet"])


@pytest.mark.parametrize("header", ["{}", "y_{}", "FY{}", "{}年度", "gifts {}"])
def test_a_column_per_year(register_of, yearly, header):
    wide = yearly.groupby(["donor_id", "sex", "birth_year", "year"]).size().unstack().astype("Int64")
    wide = wide.rename(columns=header.format).assign(donations=99).reset_index()
    assert_frame_equal(register_of(wide).moves, register_of(yearly.drop(columns="type")).moves)


def test_columns_by_year_and_type_and_sets_that_must_be_told_apart(register_of, yearly):
    wide = yearly.groupby(["donor_id", "sex", "birth_year", "type", "year"]).size().unstack(["type", "year"], 0)
    wide = wide.set_axis(["_".join(pair) for pair in wide.columns], axis=1).reset_index()
    assert_frame_equal(register_of(wide).moves, register_of(yearly).moves)

    odd = wide.rename(columns=lambda name: name.replace("wb400", "sangue"))
    with pytest.raises(InputError, match='several sets.*values: {type: {"sangue": ...}}'):
        register_of(odd)
    assert by(register_of(odd, values={"type": {"sangue": "wb400"}}), "type") == yearly["type"].value_counts().to_dict()
    assert by(register_of(odd, columns={"donations": "sangue_*"}), "type") == {"all": sum(yearly["type"] == "wb400")}

    with pytest.raises(InputError, match="across: year"):
        register_of(wide.assign(date="2020-06-01"))
    assert by(register_of(wide.assign(date="2020-06-01"), across="year"), "year").keys() == {2019, 2020}


def test_a_column_per_type_is_not_read_as_one_donation_a_row(register_of, yearly, warnings):
    wide = yearly.groupby(["donor_id", "sex", "birth_year", "year", "type"]).size().unstack(fill_value=0).reset_index()
    with pytest.raises(InputError, match="across: type"):
        register_of(wide)
    assert_frame_equal(register_of(wide, across="type").moves, register_of(yearly).moves)
    register_of(wide.iloc[:, :4].assign(aantal=3))
    assert "Nobody in the records gave twice" in warnings()[0]


def test_a_file_without_a_header_row_loses_no_row(register_of, visits, plain):
    dump = visits.to_csv(index=False, header=False, sep="\t").encode()
    with pytest.raises(InputError, match=r"name its 6 columns .* headers: \["):
        register_of(dump)
    assert_frame_equal(register_of(dump, headers=list(visits)).moves, plain.moves)


def test_unused_columns_are_named_once_for_all_files(register_of, simulated):
    with notes.collected() as said:
        register_of(*(simulated[year].assign(hb="13.5", **{"": "x"}) for year in (2019, 2020)))
    assert [note.text for note in said] == [
        "These columns of a.csv are not used (2 file(s) have them): 'hb', 'column 8'."
    ]


def test_a_formula_without_a_result_is_refused_only_where_it_is_used(register_of, yearly):
    rows = yearly[:30].assign(donations=1, extra="=1+1")
    assert sum(by(register_of(workbook(records=rows)), "year").values()) == 30
    with pytest.raises(InputError, match="row 2 has a formula that was never calculated"):
        register_of(workbook(records=rows.assign(donations="=1+1")))
