from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bloodcast.base.errors import InputError
from bloodcast.base.terms import OPEN_AGE
from bloodcast.inputs.ages import band_ends, parse_age
from bloodcast.inputs.codes import parse_sex, parse_type
from bloodcast.inputs.dates import DateParser, parse_date, parse_month, parse_year, parse_year_month
from bloodcast.inputs.numbers import parse_number, stated_unit

DAYS = st.dates(date(1930, 1, 1), date(2090, 12, 31))
ERAS = [(date(2019, 5, 1), "令和", "R"), (date(1989, 1, 8), "平成", "H"), (date(1926, 12, 25), "昭和", "S")]


def full_width(text):
    return "".join(chr(ord(char) + 0xFEE0) if "!" <= char <= "~" else char for char in text)


def dates(texts, date_format=None):
    return DateParser(date_format, "a.csv", "source").parse(texts).tolist()


@given(DAYS)
def test_every_spelling_of_a_date_gives_that_date(day):
    start, era, letter = next(found for found in ERAS if day >= found[0])
    year = day.year - start.year + 1
    texts = [
        day.isoformat(),
        f" {day} 09:30:00",
        f"{day}T23:30:00+09:00",
        f"{day.year}/{day.month}/{day.day}",
        f"{day:%Y.%m.%d}",
        f"{day:%Y%m%d}",
        f"{day:%Y%m%d}.0",
        f"{day:%d.%m.%Y}",
        f"{day:%d-%b-%Y}",
        f"{day:%B} {day.day}, {day.year}",
        f"{day.year}年{day.month}月{day.day}日",
        f"{era}{'元' if year == 1 else year}年{day.month}月{day.day}日",
        f"{letter}{year}.{day.month}.{day.day}",
        f"{letter}{year:02}{day:%m%d}",
        str(day.toordinal() - date(2020, 4, 1).toordinal() + 43922),
    ]
    assert set(dates(texts + [full_width(text) for text in texts])) == {day}


@given(st.lists(DAYS, max_size=8), st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y"]))
def test_one_telling_date_settles_the_order_of_day_and_month(days, pattern):
    days = [*days, date(2020, 4, 25)]
    assert dates([day.strftime(pattern) for day in days]) == days


@pytest.mark.parametrize("texts", [["03/04/2020", "01/02/2020"], ["13/04/2020", "04/13/2020"]])
def test_dates_that_read_both_ways_name_date_format(texts):
    with pytest.raises(InputError, match='a.csv.*source, add date_format: "%d/%m/%Y"'):
        dates(texts)


def test_date_format_settles_the_order_and_leaves_other_forms_readable():
    assert dates(["03/04/2020", "3-4-2020", "1980-05-06"], "%m/%d/%Y") == [date(2020, 3, 4)] * 2 + [date(1980, 5, 6)]


def test_a_two_digit_birth_year_is_in_the_past():
    assert dates(["03/04/65"], "%d/%m/%y") == [date(1965, 4, 3)]


def test_what_is_no_date_is_left_unread():
    assert set(dates(["", "2021-02-29", "31/31/2020", "1985", "令和0年1月1日", "03/04/85", "9999-12-31", "0"])) == {
        None
    }


@pytest.mark.parametrize("text", ["2020", "2020.0", "FY2020", "2020年度", "令和2年", "R2", "平成32(2020)年", "2020/21"])
def test_spellings_of_a_year(text):
    assert parse_year(text) == 2020


def test_spellings_of_a_month():
    assert {parse_month(text) for text in ["4", "04", "４月", "Apr", "april", "M04"]} == {4}
    assert {parse_year_month(text) for text in ["2020-04", "202004", "令和2年4月", "Apr 2020", "2020M04"]} == {
        (2020, 4)
    }


@given(st.integers(0, 100), st.integers(1, 25))
def test_every_spelling_of_a_band_gives_its_limits(first, width):
    last = first + width
    closed = ["{}-{}", "{} – {} years", "{}～{}歳", "Y{}-{}", "Y{}T{}", "{} to {}", "{}~{}세", "{}歳〜{}歳", "[{},{}]"]
    texts = [form.format(first, last) for form in closed] + [f"{first}歳以上{last + 1}歳未満", f"[{first},{last + 1})"]
    assert {parse_age(text) for text in texts + [full_width(text) for text in texts]} == {(first, last)}
    opened = ["{}+", "{}歳以上", "Y_GE{}", "{} and over", ">={}", "{} anni e più", "{}세 이상", "{}歳～"]
    assert {parse_age(form.format(first)) for form in opened} == {(first, OPEN_AGE)}
    assert {parse_age(form.format(first)) for form in ["{}", "{}.0", "{}歳", "Y{}", "満{}歳"]} == {(first, first)}
    assert {parse_age(form.format(last)) for form in ["<{}", "{}歳未満", "Y_LT{}", "Under {}"]} == {(0, last - 1)}


@pytest.mark.parametrize(
    ("text", "band"),
    [("20代", (20, 29)), ("20대", (20, 29)), ("9-May", (5, 9)), ("Oct-14", (10, 14)), ("2024-05-09", (5, 9))]
    + [(text, None) for text in ["", "29-20", "-5", "20.5", "999", "adult", "2024-06-09"]],
)
def test_decades_and_bands_that_excel_took_for_dates(text, band):
    assert parse_age(text) == band


def test_bare_ages_five_apart_start_bands():
    assert band_ends([0, 1, 5, 10]) == {0: 0, 1: 4, 5: 9, 10: 14}
    assert band_ends([16, 20, 25]) == {16: 19, 20: 24, 25: 29}
    assert band_ends([20, 21, 25]) == band_ends([40]) == {}


@given(st.integers(-(10**11), 10**11), st.integers(0, 4), st.sampled_from([",.", ".,", " ,", "\xa0,", "'."]))
def test_a_number_survives_any_marks(digits, places, marks):
    number = digits / 10**places
    text = f"{number:,.{places}f}".translate(str.maketrans(",.", marks))
    assert parse_number(text, marks[1]) == parse_number(full_width(text), marks[1]) == number


@pytest.mark.parametrize("text", ["", "-", ".", "1,23", "12,34.5", "0,123", "1.2.3", "inf", "nan", "1e999", "1_000"])
def test_what_is_no_number_is_left_unread(text):
    assert parse_number(text) is None


def test_percentages_exponents_and_the_japanese_minus():
    assert [parse_number(text) for text in ["6.7%", "6e-05", "△1,200"]] == [0.067, 0.00006, -1200]


@given(st.text("0123456789-/.,+ 年月日歳令和元HeY%²٣", max_size=12) | st.text(max_size=8))
def test_no_text_crashes_a_parser(text):
    age, day = parse_age(text), parse_date(text)
    assert age is None or 0 <= age[0] <= age[1] <= OPEN_AGE
    assert day is None or 1700 <= day.year <= 2300
    assert all(
        found is None or found == found for found in (parse_number(text), parse_year(text), *dates([text], "%d/%m/%Y"))
    )


@pytest.mark.parametrize(
    ("text", "unit"),
    [("人口（1,000人）", 1e3), ("人口【万人】", 1e4), ("male_thousands", 1e3), ("(単位：百万人)", 1e6)]
    + [(text, None) for text in ["per 1,000", "人口千人当たり", "人口10万人対", "Rounded to thousands", "Population"]],
)
def test_stated_units_are_told_from_rates(text, unit):
    assert stated_unit(text) == unit


def test_usual_codes_need_no_mapping():
    assert [parse_sex(text) for text in [" M", "Ｆ", "男性", "女", "여", "1"]] == ["male", "female"] * 2 + [
        "female",
        None,
    ]
    spellings = {
        "wb200": ["200mL", "２００ｍＬ全血献血", "WB200"],
        "wb400": ["400mL全血", "全血(400ml)", "400"],
        "plasma": ["血漿成分", "PPP", "血漿成分献血(PPP)", "Plasma"],
        "platelet": ["血小板成分献血", "PC", "Platelets"],
        None: ["全血", "成分献血", "plasma-platelet", ""],
    }
    for code, texts in spellings.items():
        assert {parse_type(text) for text in texts} == {code}


@pytest.mark.parametrize("impossible", [[], ["2021-02-29"], ["2021-13-01"]])
def test_iso_dates_read_at_once_keep_to_the_calendar_and_the_limits(impossible):
    texts = ["2020-02-29", "1969-12-31", "0001-01-01", "9999-12-31", *impossible]
    days = DateParser(None, "a", "records").parse(texts).tolist()
    assert days == [date(2020, 2, 29), date(1969, 12, 31), None, None, *[None] * len(impossible)]
