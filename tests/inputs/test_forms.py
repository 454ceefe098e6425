"""Each form of a file gives the clean file's result."""

import gzip
import io
import zipfile

import pandas as pd
import pytest
import xlwt

from bloodcast.inputs import limits
from bloodcast.inputs.schema import AGE_SHARES, PUBLISHED_TARGETS, UNITS, Schema

CLEAN = "year,sex,age,population\n2020,female,0-19,1234.5\n2020,female,20+,80\n2020,male,0-19,1300\n2020,male,20+,70\n"
CELLS = [line.split(",") for line in CLEAN.splitlines()]
EXPECTED = [
    (2020, "female", 0, 19, 1234.5),
    (2020, "female", 20, 150, 80),
    (2020, "male", 0, 19, 1300),
    (2020, "male", 20, 150, 70),
]
JAPANESE = "年,性別,年齢,人口\n令和2年,女,０～１９歳,１２３４．５\n令和2年,女,20歳以上,80\n"
JAPANESE += "R2,男,20歳未満,1300\n2020,男,20歳～,70\n"
KOREAN = CLEAN.replace("female", "여").replace("male", "남")
ITALIAN = CLEAN.replace("age", "Età").replace("20+", "20 anni e più")


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return buffer.getvalue()


def old_excel():
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("data")
    for i, row in enumerate(CELLS):
        for j, text in enumerate(row):
            sheet.write(i, j, float(text) if i and j in (0, 3) else text)
    book.save(buffer)
    return buffer.getvalue()


FORMS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "decimal commas": CLEAN.replace(",", ";").replace("1234.5", "1.234,5").replace("1300", "1.300"),
    "thousands marks": CLEAN.replace("1234.5", '"1,234.5"').replace("1300", "1 300"),
    "aligned": "Japan, by age\n\n" + "\n".join("".join(f"{text:>12}" for text in row) for row in CELLS),
    "aligned, with spaces in cells": CLEAN.replace(",", "   ").replace("age", "Age group").replace("+", " and over"),
    "single spaces": CLEAN.replace(",", " "),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "titles and notes": f"Table 1\nYear:,2019\n,,,\n{CLEAN}\n,,,\nSource: census, 2020\n1) Rounded, as usual\n",
    "padding and case": CLEAN.upper().replace(",", " , "),
    "old line ends": CLEAN.replace("\n", "\r"),
    "pasted together": CLEAN.replace("2020,male,0", "year,sex,age,population\n2020,male,0"),
    "merged cells": "year,sex,age,population\n2020,female,0-19,1234.5\n,,20+,80\n,male,0-19,1300\n,,20+,70\n",
    **{name: JAPANESE.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932")},
    "euc_jp": JAPANESE.replace("～", "〜").encode("euc_jp"),
    "cp949": KOREAN.encode("cp949"),
    "cp1252": ITALIAN.encode("cp1252"),
    "gzip": gzip.compress(JAPANESE.encode("cp932")),
    "zip": zipped(a_csv=CLEAN, README_txt="About", b_pdf="%PDF"),
    "parquet": pd.read_csv(io.StringIO(CLEAN)).to_parquet(),
    "gzipped parquet": gzip.compress(pd.read_csv(io.StringIO(CLEAN)).to_parquet()),
    "xls": old_excel(),
    "xlsx with a cover": {"About": [["Population"], ["Contact", "Office"]], "Data": [[], *([None, *r] for r in CELLS)]},
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_gives_the_clean_result(rows, form):
    assert rows(FORMS[form]) == EXPECTED


def test_every_row_is_accounted_for_and_the_reading_is_described(read):
    reading = read((JAPANESE + "2020,計,総数,2684.5\n注 推計値\n").encode("cp932"))
    assert dict(zip(reading.quality["check"], reading.quality["rows"], strict=True)) == {
        "rows read": 6,
        "empty, title, note or repeated header row": 1,
        "total or subtotal": 1,
    }
    assert reading.understood[0].startswith("data.csv: cp932 text separated by commas; year from '年'")


def test_columns_values_and_where_take_either_name_and_numbers(rows):
    text = "Jaar,G,age,n,kind\n" + "".join(
        f"{year},{sex},0-99,{year + sex + kind},0{kind}\n" for year in (2019, 2020) for sex in (1, 2) for kind in (1, 2)
    )
    columns = {"year": "JAAR", "sex": "g", "population": "n"}
    for sex, year in (("sex", "year"), ("G", "Jaar")):
        where = {"kind": 2, year: "2020..2030", sex: ["male"]}
        found = rows(text, columns=columns, values={sex: {1: "male", 2: "female"}}, where=where)
        assert found == [(2020, "male", 0, 99, 2023)]


@pytest.mark.parametrize(
    ("content", "settings", "key"),
    [
        (CLEAN.replace("female", "2").replace("male", "1"), {"values": {"sex": {1: "male", 2: "female"}}}, "values"),
        (CLEAN.replace("1234.5", "1.234").replace("1300", "1.300"), {"decimal": ","}, "decimal"),
        (CLEAN.replace(",", ";").replace("1234.5", "1,234"), {"decimal": "."}, "decimal"),
        (
            CLEAN.replace("female", "жен").encode("cp1251"),
            {"encoding": "cp1251", "values": {"sex": {"жен": "female"}}},
            "encoding",
        ),
    ],
)
def test_an_ambiguous_file_names_the_key_that_settles_it(refusal, rows, content, settings, key):
    assert key in refusal(content)
    assert int(rows(content, **settings)[0][-1]) == 1234


def test_an_unknown_encoding_does_not_matter_in_an_unused_column(rows):
    assert rows(CLEAN.replace("\n", ",примечание\n").encode("cp1251")) == EXPECTED


@pytest.mark.parametrize(
    ("content", "settings", "words"),
    [
        (CLEAN.replace("population", "populaton"), {}, "no column for population. Its headers are: year, sex, age"),
        (CLEAN.replace("sex", "sx"), {}, "no column for sex"),
        (CLEAN, {"columns": {"region": "area"}}, "no column 'area'"),
        (CLEAN, {"columns": {"gender": "sex"}}, "'gender' is not one of our columns"),
        (CLEAN, {"values": {"ag": {"20+": "20-69"}}}, "source.values: there is no column 'ag'"),
        (CLEAN, {"values": {"sex": {"male": "mal"}}}, "'mal' is not one of our codes"),
        (CLEAN, {"where": {"sex": ["male", "femal"]}}, "no row has 'femal' under sex. It has female, male"),
        (CLEAN, {"where": {"kind": "a"}}, "no column 'kind'"),
        (CLEAN.replace("1300", "1,300"), {}, "row 4 has 5 cells under 4 headers"),
        (CLEAN.replace("1300", '"1300'), {}, "row 4: a quotation mark"),
        (CLEAN.replace("1300", ""), {}, "row 4: population is blank"),
        (CLEAN.replace("1300", "-3"), {}, "row 4: population, '-3', is negative"),
        (CLEAN.replace("population", "population,population"), {}, "several columns headed 'population'"),
        (CLEAN.splitlines()[0], {}, "headers but no rows"),
        ("", {}, "is empty"),
        ("<!DOCTYPE html><html>Sign in</html>", {}, "not a table"),
        (gzip.compress(CLEAN.encode())[:-20], {}, "damaged"),
        (zipped(a_csv=CLEAN)[:-30], {}, "damaged"),
        (old_excel()[:700], {}, "damaged"),
        (b"PAR1 and no more", {}, "damaged"),
        ({"A": CELLS}, {"sheet": "B"}, "no sheet 'B', only A"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) and "\n" not in value else "",
)
def test_a_mistake_gets_a_clear_message(refusal, content, settings, words):
    assert words in refusal(content, **settings)


def test_all_problems_of_all_files_come_at_once(write, refusal):
    write(CLEAN.replace("80", "many").replace("0-19", "young").replace(",male", ",X"), "a.csv")
    write("year,sex\n2020,male\n", "b.csv")
    message = refusal(files="*.csv")
    assert all(
        words in message for words in ["a.csv, row 3", "'many'", "'young'", "'X'", "b.csv has no column for population"]
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: "a" * (limits.MAX_LINE_BYTES + 2), "line longer than the limit of 1 MB"),
        (lambda: "a," * limits.MAX_COLUMNS + "a\n", "limit of 2,000"),
        (lambda: zipped(a_csv=b"\n" * (limits.FREELY_UNPACKED_BYTES + 1)), "unpacks to more than the limit"),
        (lambda: CLEAN + "1701,male,0-19,1\n2299,male,0-19,1\n", "limit of 400 years"),
        (lambda: {"A": [*CELLS, *[[]] * 60_000, [None] * 1000 + ["stray"]]}, "limit of 50,000,000 cells"),
    ],
)
def test_a_file_past_a_limit_is_refused(refusal, content, words):
    assert words in refusal(content())


def test_a_stated_unit_applies_once(rows):
    text = CLEAN.replace("population", "Population (thousands)")
    assert rows(text)[0][-1] == rows(text, unit=1000)[0][-1] == rows(CLEAN, unit=1000)[0][-1] == 1_234_500


def test_each_value_may_have_its_own_unit_and_be_blank_or_absent(rows):
    values = {"deaths": "count", "population": "count", "days": "number"}
    schema = Schema({"year": "year", "month": "month"}, values, optional={"days"}, blank={"deaths"})
    first, second = rows("month,deaths,population\n2020-01,5,2\n2020-02,,3\n", schema, unit={"population": 1000})
    assert first == (2020, 1, 5, 2000) and pd.isna(second[2])


def test_shares_are_fractions_however_they_are_written(rows, refusal):
    expected = [(2019, 0, 49, 0.25), (2019, 50, 150, 0.75)]
    assert rows("year,age,share\n2019,0-49,25%\n2019,50+,75%\n2019,total,100%\n", AGE_SHARES) == expected
    assert rows("year,age,share (%)\n2019,0-49,25\n2019,50+,75\n", AGE_SHARES) == expected
    assert (
        rows({"A": [["year", "age", "share (%)"], [2019, "0-49", 0.25], [2019, "50+", 0.75]]}, AGE_SHARES) == expected
    )
    assert "unit: 0.01" in refusal("year,age,share\n2019,0-49,25\n2019,50+,75\n", AGE_SHARES)


def test_official_targets_keep_their_overall_row_and_their_gaps(rows):
    text = "name,year,age,rate\nNational,2025,all,6.7%\nNational,2025,10代,6.6%\nNational,2025,30代,6.6%\n"
    assert [row[2:] for row in rows(text, PUBLISHED_TARGETS)] == [(0, 150, 0.067), (10, 19, 0.066), (30, 39, 0.066)]


def test_names_that_differ_in_case_are_one_name(rows):
    text = "year,product,units\n2018,plasma,1\n2019,plasma,2\n2020,PLASMA ,3\n"
    assert {row[1] for row in rows(text, UNITS)} == {"plasma"}
