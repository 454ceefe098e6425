"""Cross tables, blocks, sheets and agency layouts, on small files with made-up figures."""

import pytest

from bloodcast.base import notes
from bloodcast.inputs.schema import DONATION_COUNTS, UNITS

EXPECTED = [
    (2020, "female", 0, 19, 11),
    (2020, "female", 20, 150, 12),
    (2020, "male", 0, 19, 13),
    (2020, "male", 20, 150, 14),
    (2021, "female", 0, 19, 21),
    (2021, "female", 20, 150, 22),
    (2021, "male", 0, 19, 23),
    (2021, "male", 20, 150, 24),
]
LAYOUTS = {
    "sexes across": "year,age,Total,Men,Women\n2020,0-19,24,13,11\n2020,20+,26,14,12\n"
    "2021,0-19,44,23,21\n2021,20+,46,24,22",
    "years across": "sex,age,2020,2021\nF,0-19,11,21\nF,20+,12,22\nM,0-19,13,23\nM,20+,14,24",
    "ages across": "year,sex,0-19,20+,Total\n2020,F,11,12,23\n2020,M,13,14,27\n2021,F,21,22,43\n2021,M,23,24,47",
    "two header rows": ",2020,,2021,\nage,male,female,male,female\n0-19,13,11,23,21\n20+,14,12,24,22",
    "the name above": "age,male,,female,\n,2020,2021,2020,2021\n0-19,13,23,11,21\n20+,14,24,12,22",
    "compound headers": "age,male_2020,female_2020,male_2021,female_2021\n0-19,13,11,23,21\n20+,14,12,24,22",
    "blocks side by side": "year,age,M,F,,age,M,F\n2020,0-19,13,11,,20+,14,12\n2021,0-19,23,21,,20+,24,22",
    "section rows": "age,M,F\n2020\n0-19,13,11\n20+,14,12\n\n2021\n0-19,23,21\n20+,24,22",
    "stacked tables": "Men\nage,2020,2021\n0-19,13,23\n20+,14,24\n\nWomen\nage,2021,2020\n0-19,21,11\n20+,22,12",
    "shares beside counts": "年齢,人口,,割合(%),\n,男,女,男,女\n(1)令和2(2020)年,,,,\n0～19,13,11,26,22\n"
    "20+,14,12,28,24\n(2)令和3(2021)年,,,,\n0～19,23,21,25,23\n20+,24,22,27,25",
    "a sheet per year": {
        "2020": [["age", "male", "female"], ["0-19", 13, 11], ["20+", 14, 12]],
        "令和3年": [["age", "male", "female"], ["0-19", 23, 21], ["20+", 24, 22]],
    },
    "a sheet per sex": {
        "Total": [[None, 2020, 2021], ["0-19", 24, 44], ["20+", 26, 46]],
        "M": [[None, 2020, 2021], ["0-19", 13, 23], ["20+", 14, 24]],
        "2": [["女性", 2020, 2021], ["0-19", 11, 21], ["20+", 12, 22]],
        "Notes": [["Made up"]],
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_layout_gives_the_long_table(rows, layout):
    assert rows(LAYOUTS[layout]) == EXPECTED


def test_a_year_taken_from_a_file_name_is_noted(write, rows):
    write("age,M,F\n0-19,13,11\n20+,14,12", "census_2020.csv")
    write("age,M,F\n0-19,23,21\n20+,24,22", "census_2021.csv")
    with notes.collected() as found:
        assert rows(files="*.csv") == EXPECTED
    assert "taken to be 2020" in found[0][1]


def test_a_title_with_two_years_needs_fixed(rows, refusal):
    text = "Projection of 2017 for 2020\nage,M,F\n0-19,13,11\n20+,14,12"
    assert "fixed: {year: ...}" in refusal(text)
    assert rows(text, fixed={"year": 2020}) == EXPECTED[:4]


def test_products_across_need_no_config(rows):
    assert rows("year,red cells,plasma,Total\n2020,5,2,7\n", UNITS) == [(2020, "plasma", 2), (2020, "red cells", 5)]


def test_regions_across_columns_or_sheets(rows):
    expected = [(2020, "male", 0, 99, "North", 5), (2020, "male", 0, 99, "South", 2)]
    assert rows("year,sex,age,North,South,全国\n2020,M,0-99,5,2,7\n", across="region") == expected
    header = ["year", "sex", "age", "population"]
    book = {"North": [header, [2020, "M", "0-99", 5]], "South": [header, [2020, "M", "0-99", 2]]}
    assert rows(book, across="region") == expected


def test_types_across_with_their_subtotals(rows, refusal):
    text = "年度,性別,年齢,全血献血,200mL,400mL,血漿,血小板,合計\n2020,男,20代,30,10,20,3,4,37\n"
    assert [row[-2:] for row in rows(text, DONATION_COUNTS)] == [
        ("plasma", 3),
        ("platelet", 4),
        ("wb200", 10),
        ("wb400", 20),
    ]
    assert "wb200 or wb400" in refusal("year,sex,age,whole blood,plasma\n2020,M,20,5,1\n", DONATION_COUNTS)


def test_a_filter_does_not_lose_a_merged_year(rows):
    text = "year,kind,sex,age,population\n2020,a,M,0-99,1\n,b,M,0-99,2\n2021,a,M,0-99,3\n,b,M,0-99,4\n"
    assert [(row[0], row[-1]) for row in rows(text, where={"kind": "b"})] == [(2020, 2), (2021, 4)]


def test_estat_in_cp932_and_units_of_ten_thousand(rows, refusal):
    lines = ['"統計名：","人口推計"', "", ',,,,,"/男女別 コード","000","001","002"']
    lines += ["表章項目,全国,時間軸（年月日現在）,人口,年齢5歳階級,/男女別,男女計,男,女"]
    ages = {
        "総数": '"2,003","1,002","1,001"',
        "0～4歳": "3,2,1",
        "5～9歳": "-,-,-",
        "10歳以上": '"2,000","1,000","1,000"',
    }
    ages["（再掲）10歳未満"] = "3,2,1"
    for month in (10, 11):
        lines += [f"人口【万人】,全国,2020年{month}月,総人口,{age},,{counts}" for age, counts in ages.items()]
        lines += [f"人口【万人】,全国,2020年{month}月,日本人人口,{age},,2,1,1" for age in ages]
    content = "\r\n".join(lines).encode("cp932")
    assert [row[-1] for row in rows(content, preset="estat")] == [1e4, 0, 1e7, 2e4, 0, 1e7]
    assert "where: {month: 10}" in refusal(content)
    assert rows(content, where={"month": 11, "人口": "総人口"}, preset="estat") == rows(content, preset="estat")


def test_hmd_takes_the_new_borders_in_a_year_of_change(rows):
    text = "Country, Population size\n\n  Year  Age  Female  Male  Total\n  2020-  0-99  1.000  2.000  3.000\n"
    text += "  2020+  0-99  4.000  5.000  9.000\n"
    assert [row[-1] for row in rows(text, preset="hmd")] == [4, 5]


def test_wpp_csv(rows, refusal):
    text = (
        "SortOrder,LocID,Notes,ISO3_code,LocTypeName,ParentID,Location,VarID,Variant,Time,MidPeriod,"
        "AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal\n"
    )
    for place, variant, more in (("World", "Medium", 900), ("Japan", "Medium", 0), ("Japan", "High", 5)):
        for female, male in zip(EXPECTED[:2], EXPECTED[2:4], strict=True):
            age = "20+" if male[2] else "0-19"
            counts = [(male[-1] + more) / 1000, (female[-1] + more) / 1000, (male[-1] + female[-1] + 2 * more) / 1000]
            text += (
                f"1,392,,JPN,Country/Area,906,{place},2,{variant},2020,2020.5,{age},0,20,{','.join(map(str, counts))}\n"
            )
    assert rows(text, preset="wpp", where={"country": "Japan"}) == EXPECTED[:4]
    assert "Location is World, Japan" in refusal(text, preset="wpp")


def test_wpp_workbooks(write, rows):
    header = ["Index", "Variant", "Region, subregion, country or area *", "Notes", "Location code", "Type", "Year"]
    for sex in ("Male", "Female"):
        book = {}
        for sheet, variant, year in (
            ("Estimates", "Estimates", 2020),
            ("Medium variant", "Medium", 2021),
            ("High variant", "High", 2021),
        ):
            counts = [row[-1] / 1000 + (variant == "High") for row in EXPECTED if row[:2] == (year, sex.lower())]
            book[sheet] = [
                ["World Population Prospects 2024"],
                [f"File POP/02: {sex} population by age group, region and country, for 1950-2100 (thousands)"],
                [],
                [None] * 7 + [f"{sex} population by age group (thousands)"],
                [*header, "0-19", "20+"],
                [1, variant, "World", None, 900, "World", year, 500, 600],
                [2, variant, "Development groups", "a", 1803, "Label/Separator", None, "...", "..."],
                [3, variant, "Japan", None, 392, "Country/Area", year, *counts],
            ]
        write(book | {"NOTES": [["(a)", "A note"]]}, f"WPP2024_POP_{sex.upper()}.xlsx")
    assert rows(files="*.xlsx", preset="wpp", where={"country": "Japan"}) == EXPECTED


def test_estat_in_long_form_with_codes_before_its_labels(rows):
    text = "人口,男女,年齢,時間軸（年次）,unit,value\n"
    text += "0_総人口,1_男,001_0歳,2020年10月1日現在,千人,5\n1_日本人人口,1_男,001_0歳,2020年10月1日現在,千人,4\n"
    assert rows(text, preset="estat") == [(2020, "male", 0, 0, 5000)]
