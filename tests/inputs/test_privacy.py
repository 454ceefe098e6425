"""No person in what is said about a table, and plain codes quoted where a table holds totals."""

import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.inputs.schema import DONATION_COUNTS

SECRETS = ["D4711X", "80412377", "1971-03-28", "Made Up", "made.up@example.org", "12 High Street", "山田 花子"]
HEADER = ["year", "sex", "age", "region", "type", "site", "donations"]


def people(count=80):
    return [
        ["2020", "MF"[i % 2], str(20 + i // 2), ["North", "South"][i // 2 % 2], "400mL", "van", "1"]
        for i in range(count)
    ]


def all_that_is_said(read, table, **settings):
    with notes.collected() as found:
        try:
            reading = read("".join(",".join(row) + "\n" for row in table), DONATION_COUNTS, **settings)
            said = reading.frame.to_csv() + reading.quality.to_csv() + "".join(reading.understood)
        except InputError as error:
            said = str(error)
    return said + "".join(note.text for note in found)


@pytest.mark.parametrize("column", range(len(HEADER)), ids=HEADER.__getitem__)
@pytest.mark.parametrize("line_list", [True, False])
def test_a_cell_in_the_wrong_column_is_never_shown(read, column, line_list):
    for secret in SECRETS:
        table = [HEADER, *people(), people()[0]]
        table[-1][column] = secret
        if line_list:
            said = all_that_is_said(read, [row[:-1] for row in table], fixed={"donations": 1})
        else:
            said = all_that_is_said(read, table)
        assert secret not in said


@pytest.mark.parametrize(
    "settings", [{}, {"where": {"who": "nobody"}}, {"columns": {"sex": "who"}}, {"columns": {"donations": "ml"}}]
)
def test_a_register_under_counts_gives_no_name_away(read, settings):
    rows = [["2020", "M", "30", f"Name{chr(65 + i % 16)} Up", str(440 + i), "1"] for i in range(96)]
    said = all_that_is_said(read, [["year", "sex", "age", "who", "ml", "donations"], *rows], **settings)
    assert " Up" not in said


@pytest.mark.parametrize(
    "first",
    [
        "D4711,Made Up,F,1971-03-28,2020-04-01",
        "17,Made Up,F,1971,2020",
        "4711,Made Up,F,2002,2020",
        "Made Up,F,49,1 Apr 2020",
    ],
)
def test_a_first_record_is_not_quoted_as_headers(read, first):
    said = all_that_is_said(read, [first.split(",")] * 30)
    assert "source.headers" in said and not any(text in said for text in ("Made Up", "4711", "1971"))


@pytest.mark.parametrize("code", ["wb400", "2020Q2x", "Population ages 20-24 or so", "Whole Blood 320", "about 14020"])
@pytest.mark.parametrize("column", [0, 1, 2, 3])
def test_a_table_of_totals_has_its_codes_quoted(read, code, column):
    table = [["year", "sex", "age", "donations"], *([str(2000 + i), "F", "20-29", str(900 + i)] for i in range(20))]
    table[5][column] = code
    assert f"'{code}'" in all_that_is_said(read, table)


@pytest.mark.parametrize("column", [0, 1, 2, 3, 4])
def test_a_table_of_totals_withholds_a_persons_detail(read, column):
    for secret in [*SECRETS, "Mary-Ann O'Neil", "28 March 1971", "ID 47110", "03-1234-5678", "東京都港区芝1-2"]:
        table = [[str(2000 + i), "F", "20-29", "400mL", str(900 + i)] for i in range(20)]
        table[5][column] = secret
        said = all_that_is_said(read, [["year", "sex", "age", "type", "donations"], *table])
        assert secret not in said or (column == 4 and secret.isdigit())  # which is a count like any other
