"""Each figure of a file is used, checked as a total, or named as left out. Each message's advice is followed."""

import csv
import io
import itertools
import random
import re

import pytest
import yaml

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.inputs.ages import parse_age
from bloodcast.inputs.flags import bare_figure
from bloodcast.inputs.schema import DONATION_COUNTS, POPULATION_BY_SEX, Schema

LEVELS = {
    "year": ["2020", "2021", "2022"],
    "sex": ["male", "female"],
    "age": ["16-29", "30-49", "50+"],
    "type": ["200mL", "400mL", "plasma"],
}
UNKNOWN = {"year": ["latest", "'22", "20-22"], "sex": ["Herren"], "age": ["Seniors", "50 ff", "the rest"]}
UNKNOWN["type"] = ["whole 320mL", "granulocytes", "plasma or platelets"]
FLAGS = ["*", " p", " (p)", "**", " b", "†", "¹", " [r]", " 1)"]
SEEDS = 12


def random_table(rng):
    """Rows of cells, how many of them are header rows, and how many columns hold keys."""
    keys = ["year", *rng.sample(["sex", "age", "type"], rng.randint(1, 3))]
    rng.shuffle(keys)
    count = rng.randint(0, min(2, len(keys) - 1))
    across, down = keys[:count], keys[count:]
    columns = list(itertools.product(*map(LEVELS.get, across)))
    header = [[*down, *(" ".join(labels) or "donations" for labels in columns)]]
    if count == 2 and rng.random() < 0.6:
        header = [[""] * len(down) + [labels[0] for labels in columns], [*down, *(labels[1] for labels in columns)]]
    rows = [
        [*labels, *(str(rng.randint(4000, 4400)) for _ in columns)]
        for labels in itertools.product(*map(LEVELS.get, down))
    ]
    return header + rows, len(header), len(down)


def relabel(table, rng, change):
    levels = {level: key for key, found in LEVELS.items() for level in found}
    old = rng.choice([level for level in levels if any(level in text.split() for row in table for text in row)])
    new = change(old, levels[old])
    for row in table[:]:
        row[:] = [" ".join(new if word == old else word for word in text.split()) for text in row]


def flagged_figures(table, top, left, rng):
    flag, column = rng.choice(FLAGS), rng.randrange(left, len(table[0]))
    for row in table[top:]:
        row[column] += flag


def flagged_label(table, top, left, rng):
    relabel(table, rng, lambda old, _: old + rng.choice(["*", "†", "²"]))


def unknown_label(table, top, left, rng):
    relabel(table, rng, lambda _, key: rng.choice(UNKNOWN[key]))


def lost_header(table, top, left, rng):
    table[top - 1][rng.randrange(left, len(table[0]))] = ""


def words_for_figures(table, top, left, rng):
    column = rng.randrange(left, len(table[0]))
    for row in table[top : top + rng.randint(1, len(table))]:
        row[column] = "withheld"


def share_column(table, top, left, rng):
    for i, row in enumerate(table):
        row.append("% change" if i == top - 1 else "" if i < top else f"{rng.random():.2f}")


def row_made_a_comment(table, top, left, rng):
    row = rng.choice(table[top:])
    row[0] = rng.choice(["# ", "* ", "Note: "]) + row[0]


def row_above_the_header(table, top, left, rng):
    table.insert(0, table.pop())


def header_again(table, top, left, rng):
    at = rng.randrange(top + 1, len(table))
    table[at:at] = [[], *table[:top]]


def titles_and_footnotes(table, top, left, rng):
    table[:] = [["Table 3: Donations"], [], *table, [], ["Footnotes:"], ["1", 'Counts of "whole" visits, as reported']]


def row_with_another_separator(table, top, left, rng):
    at = rng.randrange(top, len(table))
    table[at] = ["|".join(table[at])]


def row_shifted_aside(table, top, left, rng):
    table[-1] = [""] * len(table[0]) + table[-1]


def rough_figures_under_an_unknown_label(table, top, left, rng):
    table[top - 1][-1] = "the rest"
    for row in table[top:]:
        row[-1] = "~" + row[-1]


def unknown_column_before_the_keys(table, top, left, rng):
    if table[top - 1][-1] == "plasma":
        table[top - 1][-1] = "granulocytes"
    for row in table:
        row.insert(0, row.pop())


READ = [flagged_figures, flagged_label, share_column, header_again, titles_and_footnotes]
NOTICED = [unknown_label, lost_header, words_for_figures, row_made_a_comment, row_above_the_header]
NOTICED += [row_with_another_separator, row_shifted_aside, rough_figures_under_an_unknown_label]
NOTICED += [unknown_column_before_the_keys]


@pytest.mark.parametrize("quirk", READ + NOTICED, ids=lambda quirk: quirk.__name__)
def test_a_table_with_a_quirk_gives_its_total_or_says_so(read, quirk):
    for seed in range(SEEDS):
        rng = random.Random(f"{quirk.__name__} {seed}")
        table, top, left = random_table(rng)
        total = sum(int(text) for row in table[top:] for text in row[left:])
        quirk(table, top, left, rng)
        text = io.StringIO()
        csv.writer(text, delimiter=rng.choice(",;\t")).writerows(table)
        with notes.collected() as found:
            try:
                right = read(text.getvalue(), DONATION_COUNTS).frame["donations"].sum() == total
            except InputError as error:
                assert quirk in NOTICED, f"{text.getvalue()}\n{error}"
                continue
        # Random figures may well fall by half in their last year.
        warned = any(note.level == "warning" and " fewer " not in note.text for note in found)
        assert (right and not warned) if quirk in READ else (right or warned), f"{text.getvalue()}\n{found}"


@pytest.mark.parametrize(
    "text", ["12*", "12 p", "12p", "12 bep", "12(e)", "12 [r]", "12¹", "12①", "12 1)", "r12", "P 12"]
)
def test_a_flagged_figure_is_read(text):
    assert bare_figure(text) == "12"


@pytest.mark.parametrize("text", ["12k", "12m", "12 M", "<12", "12-14", "121)", "E0600", "(12)", "12 or so"])
def test_what_may_change_a_figure_is_no_flag(text):
    assert bare_figure(text) == text


def advice(message, key):
    """The setting that a message spells out."""
    return yaml.safe_load(re.search(rf"{key}: (\[.*?\]|\{{.*\}})", message)[0])


def checks(reading):
    return "; ".join(reading.quality["check"])


@pytest.mark.parametrize(
    ("text", "name", "meaning"),
    [
        ("year,whole 320mL,plasma,platelet\n2020,400,50,60\n", "type", "wb400"),
        ("year,16-29,30-64,Seniors\n2020,50,60,400\n", "age", "65+"),
        ("year,Youths,20-29,30+\n2020,400,50,60\n", "age", "16-19"),
        ("sex,2019,2020,this year\nM,50,60,400\n", "year", "2021"),
    ],
)
def test_a_column_that_may_belong_stops_the_run_until_it_is_mapped_or_ignored(read, refusal, text, name, meaning):
    message = refusal(text, DONATION_COUNTS)
    mapped = advice(message.replace("...", f'"{meaning}"'), "values")
    assert read(text, DONATION_COUNTS, **mapped).frame["donations"].sum() == 510
    reading = read(text, DONATION_COUNTS, **advice(message, "ignore"))
    assert reading.frame["donations"].sum() == 110 and next(iter(mapped["values"][name])) in checks(reading)


def test_a_column_that_the_total_leaves_out_is_only_named(read):
    reading = read("year,400mL,plasma,Total,staff\n2020,50,60,110,7\n", DONATION_COUNTS)
    assert "figures under 'staff'" in checks(reading)


def test_unused_columns_rows_sheets_and_years_are_named(read):
    table = [["age", "area code", 2020, 2021, "% change"], ["0-19", 7, 50, "..", 1.5], ["20+", 7, "60*", "..", 2]]
    book = {"A": [*table, ["Median age", 7, 41.5, "..", 0]], "B": [["staff", 3]], "C": table}
    with notes.collected() as found:
        reading = read(book, sheet=["A", "B"])
    assert reading.frame["population"].sum() == 110 and not found
    assert all(words in checks(reading) for words in ["'% change'", "'Median age'", "'B'", "'C'", "'2021'", "flag"])
    assert "area code" not in checks(reading)


def test_a_year_whose_header_says_more_draws_a_warning(rows):
    for header, warns in (("2022 (to June)", True), ("2022 target", True), ("2022 (provisional)", False)):
        with notes.collected() as found:
            assert rows(f"sex,2020,2021,{header}\nM,50,60,70\n", DONATION_COUNTS)[-1] == (2022, "male", 70)
        assert any(header in note.text for note in found) == warns


@pytest.mark.parametrize("headers", ["Donations (per 1,000)", "male rate,female rate", "donors", "donation_rate"])
def test_another_quantity_is_neither_read_nor_suggested(refusal, headers):
    names = headers if "rate," in headers else f'"{headers}"'
    message = refusal(f"year,age,{names}\n2020,20-29,5{',6' * ('rate,' in headers)}\n", DONATION_COUNTS)
    assert "no column for donations" in message and "Is it" not in message


def test_a_slip_of_the_pen_is_suggested(refusal):
    assert "Is it 'donatoins'?" in refusal("year,age,donatoins\n2020,20-29,5\n", DONATION_COUNTS)


@pytest.mark.parametrize(
    "header", ["Gebiet,2020,2021", "Jaar,wb400,aantal_2020", "Ort,31.12.2019,31.12.2020,31.12.2021"]
)
def test_headers_with_digits_are_still_headers(refusal, header):
    message = refusal(f"{header}\n" + "Noord" + ",512" * header.count(",") + "\n", POPULATION_BY_SEX)
    assert f"Its headers are: {header.replace(',', ', ')}" in message


@pytest.mark.parametrize(("last", "first"), [("64", 65), ("65", 66)])
def test_over_an_age_starts_where_the_band_before_it_ends(rows, last, first):
    assert parse_age("Over 64") == (65, 150)
    assert rows(f"year,16-29,30-{last},Over 65\n2020,1,2,3\n", DONATION_COUNTS)[-1] == (2020, first, 150, 3)


@pytest.mark.parametrize("ends", [("19", "29", ""), ("20", "30", "+")])
def test_a_band_may_come_in_two_columns(rows, ends):
    text = "year,age_from,age_to,donations\n2020,16,{},1\n2020,20,{},2\n2020,30,{},3\n".format(*ends)
    assert [row[1:3] for row in rows(text, DONATION_COUNTS)] == [(16, 19), (20, 29), (30, 150)]


def test_only_a_table_of_periods_takes_spans_of_years(rows, refusal):
    text = "year,donations\n1990-1994,5\n1995-99,6\n"
    assert rows(text, Schema({"year": "year"}, {"donations": "count"}, flow=True, periods=True)) == [
        (1990, 5),
        (1995, 6),
    ]
    assert "not one year" in refusal(text, DONATION_COUNTS)


def test_months_across_hold_the_one_value_that_is_needed(rows):
    schema = Schema({"year": "year", "month": "month"}, {"events": "count", "population": "count"}, {"population"})
    assert rows("year,Jan,Feb\n2020,5,6\n", schema) == [(2020, 1, 5), (2020, 2, 6)]


def warnings_of(read, *args, **settings):
    with notes.collected() as found:
        total = read(*args, DONATION_COUNTS, **settings).frame["donations"].sum()
    return total, " ".join(note.text for note in found if note.level == "warning")


def test_small_counts_are_not_taken_for_ages(refusal):
    assert "'granulocytes'" in refusal(
        "year,granulocytes,400mL,plasma\n2020,31,500,60\n2021,48,510,70\n", DONATION_COUNTS
    )


def test_further_rows_beside_a_table_draw_a_warning(read):
    text = "year,sex,donations,,,,\n2020,M,200,,2021,M,300\n2020,F,100,,2021,F,400\n"
    assert "column 7" in warnings_of(read, text)[1]
    assert warnings_of(read, text, ignore="column 7") == (300, "")


def test_a_small_sheet_of_data_draws_a_warning_and_an_index_does_not(read):
    table = [["age", "male", "female"], ["16-29", 101, 202], ["30+", 103, 204]]
    index = [["Male", 6, 48]] * 12
    assert warnings_of(read, {"Index": index, "2020": table}) == (610, "")
    assert "'2021'" in warnings_of(read, {"2020": table, "2021": [["age", "Herren", "Damen"], *table[1:]]})[1]


def test_a_sheet_that_stops_the_run_names_those_that_were_read(read, refusal):
    book = {"A": [["year", "age", "population"], [2020, "0-4", 9]], "B": [["year", "population"], [2020, 9]]}
    assert read(book, **advice(refusal(book), "sheet")).frame["population"].sum() == 9


@pytest.mark.parametrize(
    ("text", "word", "settings"),
    [
        ("Volume in litres\nyear,male,female\n2020,500,600\n", "litres", {"header_rows": 2}),
        ("year,male donors,female donors\n2020,500,600\n", "donors", {"where": {"heading": "donors"}}),
    ],
)
def test_a_cross_table_of_another_quantity_draws_a_warning(read, text, word, settings):
    assert f"'{word}'" in warnings_of(read, text)[1]
    assert warnings_of(read, text, **settings) == (1100, "")


def test_a_title_that_also_names_donations_draws_no_warning(read):
    assert warnings_of(read, "Donations by new donors\nyear,male,female\n2020,500,600\n") == (1100, "")


def test_a_region_that_reads_like_a_footnote_is_kept_once_it_is_listed(read):
    text = "region,2020,2021\nAsolo,50,60\nFonte,70,80\n"
    assert "row 3" in warnings_of(read, text)[1]
    assert warnings_of(read, text, values={"region": {"Fonte": "Fonte"}}) == (260, "")


def test_files_that_lack_the_same_column_share_a_message(write, refusal):
    for year in range(2005, 2020):
        write(f"year,sex,Spenden {year} gezählt x,Ort\n{year},M,a,b\n", f"counts/{year}.csv")
    assert refusal(None, DONATION_COUNTS, "counts").count("no column for donations") == 1


def test_a_row_of_data_is_not_taken_for_unknown_headers(refusal):
    text = "Kod,Nimi,Taso,Väestö\n" + "".join(f"E1200{i},Alue,Region,{-i if i % 2 else i}\n" for i in range(9))
    assert "Its headers are: Kod, Nimi" in refusal(text)


def test_an_unknown_column_before_the_only_sex_draws_a_warning(read):
    assert "'Herren'" in warnings_of(read, "year,Herren,female\n2020,7218,1399\n")[1]


def test_an_exponent_shows_the_decimal_mark(rows):
    assert rows("year,donations\n2020,4.511E+03\n", DONATION_COUNTS) == [(2020, 4511)]
