"""Files that are short of what they seem to hold, and sound ones that only look odd."""

import csv
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bloodcast.base import notes
from bloodcast.base.errors import merged
from bloodcast.inputs import limits
from bloodcast.inputs.delimited import row_end

HEADER = ["year", "sex", "age", "population", "note"]


def table(*remarks):
    return ",".join(HEADER) + "\n" + "".join(f"{2000 + i},F,0-99,10,{text}\n" for i, text in enumerate(remarks))


@pytest.mark.parametrize("remark", ['5ft 10"', '"a\nb, c, d, e, f, 1"', '"a "b" c"', '"said ""so"",\nthen"', "a;b;c"])
def test_marks_within_a_remark_are_text(rows, remark):
    assert len(rows("# one;two;three\n" + table(remark, '"x\ny"', remark, remark))) == 4


@pytest.mark.parametrize("between", [0, 1, 30])
def test_rows_between_two_stray_marks_are_not_swallowed(refusal, between):
    assert f"takes in the rows down to {4 + between}" in refusal(table("", '"', *[""] * between, '"', ""))


@pytest.mark.parametrize(
    "footnote", ['"Source: an office, 2020', '"Called "Men+", or “Women+" here."', 'Note: 5" disks']
)
def test_a_footnote_with_an_odd_mark_does_no_harm(rows, footnote):
    assert len(rows(table("", "", "") + footnote + "\nMore notes\n")) == 3


@given(
    st.lists(st.lists(st.sampled_from(["a", '5"', '""', '"a\nb"', '"\n"', '"a,""\n"', '","']), min_size=1), min_size=1),
    st.data(),
)
def test_a_block_ends_where_a_row_does(cells, data):
    lines = [",".join(row) + "\n" for row in cells]
    text = "".join(lines)
    assert len(list(csv.reader(io.StringIO(text), strict=True))) == len(lines)
    before = data.draw(st.integers(0, len(text)))
    ends = [len("".join(lines[:count])) for count in range(len(lines) + 1)]
    assert row_end(text.encode(), before, ",") == max(end for end in ends if end <= before)


def rewritten(path, old, new):
    copy = io.BytesIO()
    with zipfile.ZipFile(path) as book, zipfile.ZipFile(copy, "w") as other:
        assert any(old in book.read(name) for name in book.namelist())
        for name in book.namelist():
            other.writestr(name, book.read(name).replace(old, new))
    return copy.getvalue()


def test_a_formula_without_a_result_is_refused_only_where_it_is_used(write, rows, refusal):
    book = {"Cover": [["=1+1"]], "A & B": [[None, *HEADER], [None, 2020, "F", "0-99", "=5+5"]]}
    assert "row 2 has a formula that was never calculated" in refusal(book)
    assert "never calculated" in refusal(rewritten(write(book), b"</f><v>0</v>", b"</f><v/>"))
    assert rows(rewritten(write(book), b"</f><v>0</v>", b"</f><v>10</v>"))[0][-1] == 10
    assert rows(rewritten(write(book), b' fullCalcOnLoad="1"', b""))[0][-1] == 0
    assert rows({"A": [HEADER, [2020, "F", "0-99", 10, "=5+5"]]})[0][-1] == 10


@pytest.mark.parametrize("size", [b"1:2", b"A:E", b""])
def test_a_sheet_may_state_its_size_in_whole_rows_or_columns(write, rows, size):
    assert rows(rewritten(write({"A": [HEADER, [2020, "F", "0-99", 10]]}), b"A1:E2", size))[0][-1] == 10


@pytest.mark.parametrize(("count", "warned"), [(7, True), (4, False), (11, False)])
def test_a_table_that_ends_at_a_spreadsheets_last_row_draws_a_warning(rows, monkeypatch, count, warned):
    monkeypatch.setattr(limits, "SPREADSHEET_ROWS", (8,))
    with notes.collected() as found:
        rows(table(*[""] * count))
    assert any("cut short" in note.text for note in found) == warned


def test_fifteen_files_with_one_fault_get_one_message(write, refusal):
    for year in range(2001, 2016):
        write(f"year,sex,age,people\n{year},F,0-99,1\n", f"my data/{year}.csv")
    (message,) = refusal(files="my data").splitlines()
    assert message.startswith("my data/2001.csv has no column") and message.endswith("my data/2015.csv.")


def test_only_the_same_faults_are_merged():
    problems = [
        "a.csv, row 2: age is blank.",
        "config.yaml, x: no.",
        "b.xlsx, sheet 'A', row 9 (and 2 more): age is blank.",
    ]
    assert merged([*problems, "c.csv, row 2: sex is blank.", problems[1]]) == [
        "a.csv, row 2: age is blank. The same holds for b.xlsx, sheet 'A', row 9 (and 2 more).",
        "config.yaml, x: no.",
        "c.csv, row 2: sex is blank.",
    ]
