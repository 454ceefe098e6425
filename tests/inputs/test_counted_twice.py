"""Nested regions, overlapping downloads and repeated populations. Each message's advice is followed."""

import numpy as np
import pandas as pd
import pytest

from bloodcast.inputs.schema import DONATION_COUNTS as COUNTS
from bloodcast.inputs.schema import POPULATION, UNITS, Schema

RATES = Schema({"year": "year", "age": "age"}, {"events": "count", "exposure": "count"}, flow=True)


def places(seed, count=12, years=6):
    """Years x places, each with its own size and trend."""
    random = np.random.default_rng(seed)
    means = random.uniform(2e3, 4e4, count) * random.normal(1, 0.02, (years, count)).cumprod(axis=0)
    names = [f"Town {letter}" for letter in "abcdefghijklmnopqrstuvwxyz"[:count]]
    return pd.DataFrame(random.poisson(means), pd.Index(range(2015, 2015 + years), name="year"), names)


def long(table, column="region", value="donations", seed=0):
    shuffled = table.sample(frac=1, axis=1, random_state=seed)
    return shuffled.rename_axis(columns=column).stack().rename(value).reset_index().to_csv(index=False)


NESTINGS = {
    "a county": {"Upland": slice(0, 3)},
    "an operator without the rest": {"Red Cross": slice(0, 11)},
    "three levels": {
        "Upland": slice(0, 3),
        "Coast": slice(3, 7),
        "East": slice(7, 12),
        "West": slice(0, 7),
        "Land": slice(12),
    },
    "a county of one town": {"Upland": slice(0, 4), "Capital": slice(4, 5), "Coast": slice(5, 12)},
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("nesting", NESTINGS)
@pytest.mark.parametrize(("column", "settings"), [("region", {}), ("site", {"sum_over": ["site"]})])
def test_sums_among_their_parts_stop_the_reading_until_they_are_named(
    refusal, told, advice, seed, nesting, column, settings
):
    towns = places(seed)
    table = towns.assign(**{name: towns.iloc[:, part].sum(axis=1) for name, part in NESTINGS[nesting].items()})
    message = refusal(long(table, column, seed=seed), COUNTS, **settings)
    assert told(None, COUNTS, **settings, **advice(message, "values")) == (towns.sum(axis=1).to_dict(), "")


@pytest.mark.parametrize("seed", range(6))
def test_unrelated_regions_raise_no_alarm(told, seed):
    towns = places(seed, count=4 * seed + 3, years=seed + 1)
    assert told(long(towns), COUNTS) == (towns.sum(axis=1).to_dict(), "")


def test_rounded_counties_are_found_too(refusal, told, advice):
    towns = places(0, years=10) * 37
    table = (towns.assign(Upland=towns.iloc[:, :5].sum(axis=1)) / 1000).round()
    settings = {"fixed": {"age": "15-69"}, "unit": 1000}
    message = refusal(long(table, value="population"), POPULATION, **settings)
    found, _ = told(None, POPULATION, **settings, **advice(message, "values"))
    assert found == pytest.approx(towns.sum(axis=1).to_dict(), rel=1e-3)


def test_sums_that_are_kept_on_request_are_still_named(refusal, told, advice):
    towns = places(0)
    message = refusal(long(towns.assign(Upland=towns.iloc[:, :3].sum(axis=1))), COUNTS)
    assert "Upland" in told(None, COUNTS, **advice(message, "check_totals"))[1]


def test_nested_regions_of_units_are_found(refusal):
    towns = places(1)
    text = long(towns.assign(Upland=towns.iloc[:, :3].sum(axis=1)), value="units")
    assert "'Upland' equals the sum" in refusal(text, UNITS, fixed={"product": "red_cells"})


def download(years, total, revised=0):
    rows = [
        f"{year},0-99,{who},{n + year + revised}" for year in years for who, n in [(total, 9000), ("Citizens", 5000)]
    ]
    return "\n".join(["year,age,group,population", *rows])


def test_overlapping_downloads_count_once_where_they_agree(write, told, refusal):
    write(download([2019, 2020], "Total"), "a.csv")
    write(download([2020, 2021], "All"), "b.csv")
    assert told(None, POPULATION, files="*.csv") == ({2019: 11019, 2020: 11020, 2021: 11021}, "")
    write(download([2020, 2021], "All", revised=40), "b.csv")
    message = refusal(None, POPULATION, files="*.csv")
    assert "a.csv" in message and "b.csv" in message and "sum_over" not in message


def test_overlapping_monthly_exports_count_once(write, told):
    months = [f"{2020 + i // 12}-{i % 12 + 1:02},{500 + i}" for i in range(24)]
    write("\n".join(["month,donations", *months[:15]]), "a.csv")
    write("\n".join(["month,donations", *months[10:]]), "b.csv")
    assert told(None, COUNTS, files="*.csv") == ({2020: 6066, 2021: 6210}, "")


def test_an_exposure_that_each_site_repeats_is_taken_once(rows, refusal, advice):
    text = "year,age,site,events,exposure\n" + "".join(
        f"{year},0-99,{site},{n},{year * 100}\n" for year in (2020, 2021) for site, n in [("colon", 30), ("rectum", 12)]
    )
    fix = advice(refusal(text, RATES), "sum_over")
    assert rows(text, RATES, **fix) == [(2020, 0, 99, 42, 202000), (2021, 0, 99, 42, 202100)]


def test_variants_of_a_population_are_never_added_up(refusal, rows):
    text = "year,age,variant,population\n" + "".join(
        f"2030,{age},{variant},{n}\n"
        for variant, young in [("low", 70000), ("high", 90000)]
        for age, n in [("0-9", young), ("10-59", 500000 + young // 100), ("60+", 300000)]
    )
    assert "sum_over" not in refusal(text)
    assert 'where: {"variant": ...}' in refusal(text, sum_over=["variant"])
    assert sum(row[-1] for row in rows(text, where={"variant": "low"})) == 870700


def test_a_population_beside_monthly_events_is_averaged(rows):
    text = "year,month,age,events,population\n" + "".join(f"2020,{m},0-99,5,{1000 + 2 * m}\n" for m in range(1, 13))
    assert rows(text, RATES, columns={"exposure": "population"}) == [(2020, 0, 99, 60, 1013)]


def months(first="2020-01", seed=0):
    dates = pd.period_range(first, periods=36, freq="M")
    return pd.DataFrame({"month": dates, "donations": np.random.default_rng(seed).poisson(900, 36)})


@pytest.mark.parametrize(("first", "start"), [("2020-01", 1), ("2020-04", 4)])
@pytest.mark.parametrize("every", [1, 3])
def test_running_totals_are_not_added_up(refusal, told, advice, first, start, every):
    table = months(first)
    years = table["donations"].groupby(2020 + table.index // 12)
    text = table.assign(donations=years.cumsum())[every - 1 :: every].to_csv(index=False)
    fix = advice(refusal(text, COUNTS, start=start), "where")
    assert told(None, COUNTS, start=start, **fix) == (years.sum().to_dict(), "")


def test_a_year_s_total_on_each_month_is_pointed_out(told, advice):
    table = months()
    years = table["donations"].groupby(2020 + table.index // 12)
    _, warning = told(table.assign(donations=years.transform("sum")).to_csv(index=False), COUNTS)
    assert told(None, COUNTS, **advice(warning, "where")) == (years.sum().to_dict(), "")


def test_a_month_beside_its_days_is_their_total(told, refusal):
    days = pd.date_range("2021-01-01", "2021-12-31")
    lines = [f"{day:%Y-%m-%d},10" for day in days] + [f"{day:%Y-%m},{day.day}0" for day in days[days.is_month_end]]
    text = "\n".join(["date,donations", *lines])
    assert told(text, COUNTS) == ({2021: 3650}, "")
    assert "parts add up to 280" in refusal(text.replace(",280", ",380"), COUNTS)
