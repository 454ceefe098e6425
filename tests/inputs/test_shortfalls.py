"""Nothing short passes as a whole year, and a service's usual closures raise no alarm."""

import numpy as np
import pandas as pd
import pytest

from bloodcast.inputs.schema import DONATION_COUNTS as COUNTS
from bloodcast.inputs.schema import UNITS


def dated(first="2020-01-01", last="2022-12-31", every="D", mean=60, seed=0, regions=("North",)):
    days = pd.MultiIndex.from_product([pd.date_range(first, last, freq=every), regions], names=["date", "region"])
    return days.to_frame(index=False).assign(donations=np.random.default_rng(seed).poisson(mean, len(days)))


def csv(table):
    return table.to_csv(index=False)


def sums(table, *years, start=1):
    year = table["date"].dt.year - (table["date"].dt.month < start)
    return {one: table.loc[year == one, "donations"].sum() for one in years or year.unique()}


@pytest.mark.parametrize(("every", "mean"), [("D", 60), ("D", 0.4), ("B", 60), ("W", 400), ("MS", 900), ("QS", 900)])
@pytest.mark.parametrize("seed", range(2))
def test_whole_years_add_up_without_a_word(told, every, mean, seed):
    table = dated(every=every, mean=mean, seed=seed, regions=("North", "South"))
    table.loc[table["region"] == "North", "donations"] *= 2
    table = table[table["donations"] > 0]
    assert told(csv(table), COUNTS) == (sums(table), "")


def test_a_yearly_closure_is_no_hole(told):
    table = dated()
    table = table[~table["date"].dt.strftime("%m-%d").between("08-05", "08-20") & (table["date"].dt.day_of_year < 358)]
    assert told(csv(table), COUNTS) == (sums(table), "")


@pytest.mark.parametrize(
    "written",
    [
        lambda date: {"採血日": date.strftime("%Y/%m/%d")},
        lambda date: {"year": date.year, "month": date.month, "day": date.day},
        lambda date: {"year": date.year, "date": date.strftime("%d.%m.%Y")},
    ],
)
def test_a_last_year_that_ends_early_is_left_out_unless_it_is_kept(told, advice, written):
    table = dated(last="2022-12-04")
    text = csv(pd.DataFrame(written(table["date"].dt) | {"donations": table["donations"]}))
    found, warning = told(text, COUNTS)
    assert found == sums(table, 2020, 2021)
    assert "from 2022-12-05 to 2022-12-31" in warning
    assert told(text, COUNTS, **advice(warning, "keep_incomplete_years"))[0] == sums(table)


def test_a_fiscal_year_may_start_late_or_end_in_zeros(told):
    table = dated("2019-04-20", "2023-03-31")
    table.loc[table["date"] > "2023-03-10", "donations"] = 0
    found, warning = told(csv(table), COUNTS, start=4)
    assert found == sums(table, 2020, 2021, start=4)
    assert "2019-04-01 to 2019-04-19" in warning and "2023-03-11 to 2023-03-31" in warning


@pytest.mark.parametrize("every", ["D", "W-MON"])
def test_a_hole_is_named_and_its_year_is_kept(told, every):
    table = dated(every=every)
    table = table[~table["date"].between("2021-06-07", "2021-06-20")]
    found, warning = told(csv(table), COUNTS)
    assert found == sums(table) and "2021-06-07 to 2021-06-20" in warning


@pytest.mark.parametrize(("schema", "value"), [(COUNTS, "donations"), (UNITS, "units")])
@pytest.mark.parametrize(
    ("first", "last", "named"), [(35, 35, "2022-12"), (27, 35, "2022-04/2022-12"), (28, 28, "2022-05")]
)
def test_months_of_zeros_are_months_that_lack(told, schema, value, first, last, named):
    table = dated(every="MS", mean=500)
    table.loc[first:last, "donations"] = 0
    found, warning = told(
        csv(table.rename(columns={"donations": value})), schema, fixed={"product": "a"} if value == "units" else {}
    )
    assert found == sums(table, 2020, 2021) and named in warning


def test_a_month_that_is_always_zero_is_a_closure(told):
    table = dated(every="MS", mean=500)
    table.loc[table["date"].dt.month == 8, "donations"] = 0
    assert told(csv(table), COUNTS) == (sums(table), "")


def test_half_years_never_pass_as_whole(refusal, told, advice):
    table = dated().query("date.dt.month < 7")
    message = refusal(csv(table), COUNTS)
    assert "2020-07/2020-12" in message
    assert told(None, COUNTS, **advice(message, "keep_incomplete_years"))[0] == sums(table)


def test_a_mistyped_date_makes_no_year(told):
    table = dated()
    table.loc[400, "date"] = pd.Timestamp("2002-02-04")
    found, warning = told(csv(table), COUNTS)
    assert list(found) == [2020, 2021, 2022] and "2002 left out" in warning


@pytest.mark.parametrize(
    ("every", "since", "named"), [("MS", "2022-11-01", "2022-11/2022-12"), ("D", "2022-12-08", "2022-12-08/2022-12-31")]
)
def test_one_region_that_has_not_reported_is_named(told, every, since, named):
    table = dated(every=every, mean=300, regions=("North", "South", "West"))
    table["donations"] *= table["region"].map({"North": 1, "South": 2, "West": 4})
    table.loc[(table["date"] >= since) & (table["region"] == "South"), "donations"] = 0
    assert f"region South ({named})" in told(csv(table), COUNTS)[1]


def test_half_counted_last_months_are_named(told, advice):
    table = dated(every="MS", mean=2000)
    table.loc[34:, "donations"] //= 2
    _, warning = told(csv(table), COUNTS)
    assert "from the month 2022-11 on" in warning
    assert told(None, COUNTS, **advice(warning, "where")) == (sums(table, 2020, 2021), "")
    table["date"] += pd.DateOffset(months=3)
    fix = advice(told(csv(table), COUNTS, start=4)[1], "where")
    assert told(None, COUNTS, start=4, **fix)[0] == sums(table, 2020, 2021, start=4)


@pytest.mark.parametrize(("schema", "header"), [(COUNTS, "region,donations"), (UNITS, "product,units")])
def test_a_half_counted_last_year_is_named_in_all_or_in_part(told, advice, schema, header):
    def table(a, b):
        return f"year,{header}\n2020,a,9000\n2020,b,2100\n2021,a,9100\n2021,b,2000\n2022,a,{a}\n2022,b,{b}\n"

    _, warning = told(table(4500, 1050), schema)
    assert "2022 has 50% fewer" in warning
    assert told(None, schema, **advice(warning, "where")) == ({2020: 11100, 2021: 11100}, "")
    assert " b (-50%)" in told(table(9100, 1000), schema)[1]
    assert told(table(10100, 1000), schema)[1] == told(table(8000, 1800), schema)[1] == ""


def test_a_last_total_that_is_dated_early_or_is_zero_is_named(told):
    text = "date,donations\n2020-12-31,1000\n2021-12-31,1010\n2022-09-30,760\n"
    assert "month 9 of 2022" in told(text, COUNTS)[1]
    assert "100% fewer" in told(text.replace("09-30,760", "12-31,0"), COUNTS)[1]
