"""Totals, bands, repeated keys and months."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bloodcast.base import notes
from bloodcast.inputs.schema import DONATION_COUNTS, UNITS


def table(*bands, sex="male"):
    return "year,sex,age,population\n" + "".join(f"2020,{sex},{band}\n" for band in bands)


def by_region(counts):
    lines = [
        f"{year},M,{age},{name},{n + year % 2 * n}"
        for year in (2020, 2021)
        for age in (20, 21)
        for name, n in counts.items()
    ]
    return "\n".join(["year,sex,age,region,population", *lines])


def monthly(months, header="year"):
    return f"{header},month,product,units\n" + "".join(f"{year},{month},plasma,{month}\n" for year, month in months)


@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.integers(0, 10**6), min_size=4, max_size=12), st.randoms(use_true_random=False))
def test_rounded_totals_and_subtotals_pass_and_are_never_added_in(rows, people, random):
    parts = [round(count / 1000) for count in people]
    bands = [f"{10 * i}-{10 * i + 9},{count}" for i, count in enumerate(parts)]
    bands += [f"total,{round(sum(people) / 1000)}", f"0-29,{round(sum(people[:3]) / 1000)}"]
    random.shuffle(bands)
    assert [row[-1] for row in rows(table(*bands), unit=1000)] == [1000 * count for count in parts]


@pytest.mark.parametrize("label", ["Total", "0-39", "（再掲）40歳未満"])
def test_a_total_that_differs_from_its_parts_stops_the_reading(refusal, rows, label):
    text = table("0-19,100", "20-39,200", f"{label},310")
    assert "row 4" in refusal(text) and "is 310, but its parts add up to 300" in refusal(text)
    assert [row[-1] for row in rows(text, check_totals=False)] == [100, 200]


def test_a_grand_total_with_blank_keys_is_checked(rows, refusal):
    text = table("0-19,100", "20+,200")
    assert len(rows(text + "Total,,,300\n")) == 2
    assert "parts add up to 300" in refusal(text + "Total,,,400\n")


def test_people_of_unknown_age_count_in_the_total_only(rows):
    with notes.collected() as found:
        assert [row[-1] for row in rows(table("0-19,100", "20+,200", "不詳,100", "総数,400"))] == [100, 200]
    assert "25.00%" in found[0][1]


def test_a_national_row_is_a_total_and_alone_it_is_the_table(rows, refusal):
    assert {row[4] for row in rows(by_region({"青森": 10, "秋田": 20, "東北計": 30, "全国": 30}))} == {"青森", "秋田"}
    assert "region all" in refusal(by_region({"青森": 10, "秋田": 20, "全国": 50}))
    assert rows(by_region({"青森": 10, "全国": 50}), where={"region": "total"})[0] == (2020, "male", 20, 20, 50)


def test_a_country_among_its_regions_is_noticed(rows, refusal):
    text = by_region({"North": 10, "South": 25, "Japan": 35})
    assert "'Japan' equals the sum of all the others" in refusal(text)
    assert {row[4] for row in rows(text, values={"region": {"Japan": "total"}})} == {"North", "South"}


def test_a_year_with_only_a_total_is_not_lost(refusal):
    assert "no rows break it down by sex" in refusal(table("0-99,5") + "2021,both,0-99,9\n")


@pytest.mark.parametrize("bands", [("0-19", "15-29"), ("0-9", "0-29", "20-29"), ("84", "85", "85+")])
def test_overlapping_bands_are_an_error(refusal, bands):
    assert "overlap" in refusal(table(*(f"{band},1" for band in bands)))


@pytest.mark.parametrize(
    ("text", "missing"),
    [
        (table("0-9,1", "20-29,1"), "age 10-19"),
        (table("0,1", "5,1", "15,1"), "age 10-14"),
        (table("0-9,1", "10-19,1") + "2020,female,0-9,1\n", "sex female, age 10-19"),
        (table("0-9,1") + "2020,female,0-9,1\n2021,male,0-9,1\n", "year 2021, sex female"),
    ],
)
def test_a_missing_band_is_an_error_unless_it_means_zero(refusal, rows, text, missing):
    assert missing in refusal(text)
    assert [row[-1] for row in rows(text, fill_missing=True)].count(0) == 1


def test_a_donation_type_may_have_narrower_ages(rows):
    text = "year,sex,age,type,donations\n2020,M,16-17,200mL,1\n2020,M,18-69,200mL,2\n2020,M,18-69,PPP,3\n"
    assert len(rows(text, DONATION_COUNTS)) == 3


def test_a_repeated_key_names_the_column_that_differs(rows, refusal):
    text = "year,sex,age,nationality,population\n2020,M,0-99,Japanese,90\n2020,M,0-99,Other,10\n"
    message = refusal(text)
    assert "row 2 and row 3" in message and "nationality is Japanese, Other" in message and "sum_over" in message
    assert rows(text, where={"nationality": "other"})[0][-1] == 10
    with_total = text + "2020,M,0-99,Total,100\n"
    assert rows(text, sum_over="nationality") == rows(with_total, sum_over="nationality") == rows(with_total)
    assert rows(with_total) == [(2020, "male", 0, 99, 100)]


def test_a_row_given_twice_is_never_added_up(refusal):
    assert "Delete the repeat" in refusal(table("0-99,5", "0-99,5"))


def test_summing_over_ages_skips_their_subtotals(rows):
    text = "year,product,age,units\n2020,a,0-9,1\n2020,a,10-19,2\n2020,a,0-19,3\n2020,a,20+,4\n"
    assert rows(text, UNITS, sum_over=["age"]) == [(2020, "a", 7)]


def test_regions_in_different_bands_cannot_be_summed(refusal):
    text = "year,sex,age,region,population\n2020,M,0-19,A,3\n2020,M,0-9,B,1\n2020,M,10-19,B,1\n"
    assert "different age bands" in refusal(text, sum_over=["region"])


def test_months_add_up_to_fiscal_years_and_part_years_are_left_out(rows):
    text = monthly((year, month) for year in (2019, 2020) for month in range(1, 13))
    assert rows(text, UNITS) == [(2019, "plasma", 78), (2020, "plasma", 78)]
    with notes.collected() as found:
        assert rows(text, UNITS, start=4) == [(2019, "plasma", 78)]
    assert "2018, 2020 left out" in found[0][1]


def test_months_under_a_fiscal_year_stay_in_it(rows):
    assert rows(monthly(((2019, month) for month in range(1, 13)), "年度"), UNITS, start=4) == [(2019, "plasma", 78)]
    across = "年度,製剤," + ",".join(f"{(i + 3) % 12 + 1}月" for i in range(12)) + ",計\n2019,a," + "2," * 12 + "24\n"
    assert rows(across, UNITS, start=4) == [(2019, "a", 24)]


def test_yearly_and_monthly_files_go_together(write, rows):
    write("year,product,units\n2018,plasma,70\n", "a.csv")
    write(monthly((2019, month) for month in range(1, 13)), "b.csv")
    assert rows(None, UNITS, files="*.csv") == [(2018, "plasma", 70), (2019, "plasma", 78)]


def test_a_date_that_ends_a_fiscal_year_belongs_to_it(rows):
    assert rows("date,product,units\n2021-03-31,plasma,5\n", UNITS, start=4) == [(2020, "plasma", 5)]


def test_a_population_is_never_summed_over_months(rows, refusal):
    text = "year,month,sex,age,population\n2020,1,M,0-99,5\n2020,7,M,0-99,6\n"
    assert "where: {month: 1}" in refusal(text)
    assert rows(text, where={"month": "July"}) == [(2020, "male", 0, 99, 6)]


@pytest.mark.parametrize("order", [1, -1])
def test_an_unnamed_subtotal_is_checked_against_the_rows_beside_it(rows, refusal, order):
    bands = ["0-9,10", "10-19,20", "小計,30", "20-29,40", "30+,50", "Subtotal,90"][::order]
    assert [row[-1] for row in rows(table(*bands))] == [10, 20, 40, 50]
    assert "this subtotal is not the sum" in refusal(table(*bands).replace(",90", ",99"))
