"""The keys with which a user describes a layout that bloodcast cannot make out."""

import pytest

from bloodcast.inputs.schema import DONATION_COUNTS, Schema

EXPECTED = [(2020, "female", 0, 19, 11), (2020, "female", 20, 150, 12), (2020, "male", 0, 19, 13)]
EXPECTED += [(2020, "male", 20, 150, 14)]
BARE = "2020,F,0-19,11\n2020,F,20+,12\n2020,M,0-19,13\n2020,M,20+,14\n"
NAMES = ["year", "sex", "age", "population"]
BY_POSITION = {name: f"column {number}" for number, name in enumerate(NAMES, 1)}


def test_headers_name_the_columns_of_a_file_without_any(rows, refusal):
    assert "source.headers" in refusal(BARE)
    assert rows(BARE, headers=NAMES) == EXPECTED
    assert rows("a,b,c,d\n" + BARE, headers=NAMES, header_rows=1) == EXPECTED


def test_a_column_is_named_by_its_number_or_letter(rows):
    assert rows("x,x,,x\n" + BARE, columns=BY_POSITION) == EXPECTED
    book = {"A": [[], *([None, *line.split(",")] for line in ["x,x,x,x", *BARE.split()])]}
    assert rows(book, columns={name: f"column {c}" for name, c in zip(NAMES, "BCDE", strict=True)}) == EXPECTED


def test_positions_do_not_take_the_first_row_of_data_for_headers(refusal):
    assert "source.headers" in refusal(BARE, columns=BY_POSITION)


def test_the_header_rows_can_be_chosen(rows):
    text = "year,sex,age,population\n,2020,2020\nignore,these,words\nage,F,M\n0-19,11,13\n20+,12,14\n"
    assert rows(text, header_rows=[2, 4]) == EXPECTED


def test_listed_columns_are_added_up(rows, refusal):
    text = "year,sex,age,O,A,B,AB,staff\n2020,F,20-29,1,20,300,4000,7\n2020,M,20-29,2,30,,5000,7\n"
    columns = {"donations": ["O", "A", "B", "AB"]}
    assert "row 3: donations is blank" in refusal(text, DONATION_COUNTS, columns=columns)
    assert [row[-1] for row in rows(text, DONATION_COUNTS, columns=columns, fill_missing=True)] == [4321, 5032]
    assert "no column 'C'" in refusal(text, DONATION_COUNTS, columns={"donations": ["O", "C"]})
    assert "only figures" in refusal(text, DONATION_COUNTS, columns={"sex": ["O", "A"]})


def test_a_value_beside_added_columns_counts_once(rows):
    schema = Schema({"year": "year"}, {"events": "count", "exposure": "count"})
    assert rows("year,a,b,exposure\n2020,1,2,50\n", schema, columns={"events": ["a", "b"]}) == [(2020, 3, 50)]


@pytest.mark.parametrize(
    "labels",
    [
        "Population ages 00-19, female|Population ages 20 and above, female|Population ages 00-19, male|"
        "Population ages 20 and above, male|Population, total",
        "F_0_19|F_20+|M_0_19|M_20+|Total",
        "女0～19歳|女20歳以上|男20歳未満|男性20歳以上|総数",
        "Women under 20|Women aged 20 or over|Men under 20|Men aged 20 or over|All persons",
    ],
)
def test_one_label_gives_sex_and_age(rows, labels):
    lines = [f'2020,"{label}",{n}\n' for label, n in zip(labels.split("|"), (11, 12, 13, 14, 50), strict=True)]
    assert rows("year,group,value\n" + "".join(lines), columns={"sex": "group", "age": "group"}) == EXPECTED
