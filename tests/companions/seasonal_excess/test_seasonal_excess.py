import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.seasonal_excess import baseline
from bloodcast.companions.seasonal_excess.analysis import analyse
from bloodcast.companions.seasonal_excess.config import SeasonalExcess
from bloodcast.companions.seasonal_excess.rates import AgeData
from bloodcast.companions.seasonal_excess.stages import SOURCES
from bloodcast.config.load import parse_study
from bloodcast.report.context import pick
from bloodcast.wiring.sources import Sources

SHAPE = 1 + 0.15 * np.cos(np.arange(12) * np.pi / 6)


def monthly(extra=(), years=range(2000, 2010), noise=0.002):
    """100 events a day times SHAPE, plus `extra` ({(year, month): events}), which is also the cause's count."""
    months = pd.period_range(f"{years[0]}-01", f"{years[-1]}-12", freq="M")
    added = np.array([dict(extra).get((month.year, month.month), 0) for month in months])
    usual = (
        100 * months.days_in_month * SHAPE[months.month - 1] * np.random.default_rng(1).lognormal(0, noise, len(months))
    )
    columns = {"year": months.year, "month": months.month, "events": usual + added, "cause_events": added}
    return pd.DataFrame(columns).assign(population=1e6)


def run(counts, ages=None, **keys):
    if "threshold" in keys:  # each further threshold repeats the analysis
        keys.setdefault("sensitivity", [keys["threshold"]])
    return analyse(counts, SeasonalExcess(counts={"files": "unused.csv"}, **keys), ages)


def from_file(folder, source, **keys):
    section = SeasonalExcess(counts=source, **keys)
    return analyse(
        Sources(folder / "data").read({"seasonal_excess": section}, SOURCES)["seasonal_excess.counts"], section
    )


def test_an_index_is_a_geometric_mean_with_limits_from_the_sd():
    rates = np.ones((3, 12))
    rates[:, 0] = 1.2, 1.5, 9
    fit = baseline.ohmi(rates, rates == 9)
    logs = np.log([1.2 / (12.2 / 12), 1.5 / (12.5 / 12)])
    assert (fit.index[0], fit.index_margin[0]) == pytest.approx(
        (np.exp(logs.mean()), 1.96 * abs(np.diff(logs)[0]) / 2**0.5)
    )
    assert fit.expected[2, 0] == pytest.approx(fit.index[0])
    assert list(fit.years[:2]) == [2, 3]


def test_a_planted_epidemic_is_found_in_its_season_by_threshold_or_list():
    counts = monthly({(2004, 4): 900, (2004, 10): 600, (2007, 10): 1})
    by_threshold = run(counts, threshold=1)
    by_list = run(counts, epidemic_months=["2004-4", "2004-10", "2007-10"])
    pd.testing.assert_frame_equal(by_threshold["seasonal_seasons"], by_list["seasonal_seasons"])
    excess = by_list["seasonal_seasons"].set_index("season")["excess"]
    assert excess[excess > 0].to_dict() == pytest.approx({2003: 900, 2004: 600}, rel=0.02)
    assert pick(by_list["seasonal_months"], year=2007, month=10)["status"].item() == "within_limits"


def test_a_month_past_its_limit_does_not_count_unless_it_is_epidemic():
    tables = run(monthly({(2004, 4): 900, (2006, 7): 700}), epidemic_months=["2004-04"])
    assert list(pick(tables["seasonal_months"], status="counted")["year"]) == [2004]


def test_periods_are_fitted_apart_with_their_own_thresholds():
    counts = monthly({(2002, 4): 900, (2007, 4): 900})
    counts.loc[(counts["year"] >= 2005) & (counts["month"] == 7), "events"] *= 1.1
    tables = run(counts, threshold=1, periods=[{"years": [2000, 2004], "threshold": 5000}, {"years": [2005, 2009]}])
    assert list(pick(tables["seasonal_months"], status="counted")["year"]) == [2007]
    early, late = pick(tables["seasonal_indices"], month=7)["index"]
    assert late / early == pytest.approx(1.1 / (1 + 0.085 / 12), rel=0.005)


def test_missing_years_are_named_and_their_seasons_leave_the_averages():
    counts = monthly({(2002, 4): 900}).query("year != 2005")
    with notes.collected() as told:
        tables = run(counts, threshold=1, eras={"middle": [2001, 2006]})
    assert "2005-01 – 2005-12" in told[0][1]
    assert list(pick(tables["seasonal_seasons"], season=[2004, 2005])["months"]) == [8, 4]
    era = pick(tables["seasonal_eras"], era="middle").iloc[0]
    assert (era["seasons"], era["excess"], era["rate"]) == pytest.approx((4, 900 / 4, 90 / 4), rel=0.02)


def test_a_year_with_only_its_winter_is_not_taken_for_a_high_level():
    counts = monthly({(2009, 3): 500}).query("year < 2009 or month <= 3")
    assert run(counts, threshold=1)["seasonal_months"]["excess"].sum() == pytest.approx(500, rel=0.03)


def test_a_month_that_is_always_epidemic_is_untested_and_the_way_out_is_named():
    counts = monthly({(year, 1): 31 * (year - 1999) for year in range(2000, 2010)})
    with notes.collected() as told:
        months = run(counts, threshold=1)["seasonal_months"]
    assert set(pick(months, month=1)["status"]) == {"untested"}
    assert pick(months, month=1)["excess"].isna().all()
    assert "threshold above 73.0" in told[0][1]


def test_the_sensitivity_table_counts_what_each_threshold_adds():
    counts = monthly({(2002, 4): 900, (2005, 10): 300, (2007, 10): 1})
    table = run(counts, threshold=100, sensitivity=[1, 1000])["seasonal_sensitivity"]
    assert list(table["threshold"]) == [1000, 100, 1]
    assert table[["epidemic_months", "excess_months"]].to_numpy().tolist() == [[1, 1], [2, 2], [3, 2]]
    assert list(table["added_ratio"].iloc[1:]) == [1, 0]


def test_the_papers_steps_around_the_threshold_are_tried_by_default():
    table = run(monthly(years=range(2000, 2003)), threshold=2.5, sensitivity=[])["seasonal_sensitivity"]
    assert list(table["threshold"]) == [4, 3.5, 3, 2.5, 2, 1.5, 1]


def test_thresholds_that_are_written_alike_are_tried_once():
    table = run(monthly({(2002, 4): 900}), threshold=0.9, sensitivity=[2, 2, 0.90000000001])["seasonal_sensitivity"]
    assert list(table["threshold"]) == [2, 0.9]


def test_excess_by_age_is_standardised_on_the_bands_that_all_tables_share():
    parts = {
        (0, 64): monthly({(2004, 10): 300}),
        (65, 79): monthly({(2004, 10): 500}),
        (80, 150): monthly({(2004, 10): 700}),
    }
    by_age = pd.concat(frame.assign(age_from=first, age_to=last) for (first, last), frame in parts.items())
    population = pd.DataFrame({"year": [2003] * 3 + [2005] * 3, "age_from": [0, 40, 65] * 2})
    population["population"] = [4e5, 2e5, 1e5, 4e5, 2e5, 3e5]
    standard = pd.DataFrame({"age_from": [0, 65, 70], "population": [90, 6, 4]})
    total = by_age.groupby(["year", "month"], as_index=False)["events"].sum()
    tables = run(total, AgeData(by_age, population, standard), epidemic_months=["2004-10"])
    season = pick(tables["seasonal_ages"], season=2004).set_index("age_group")
    assert season["rate"].to_dict() == pytest.approx({"0-64": 50, "65+": 600, "all": 187.5}, rel=0.03)
    assert season.loc["all", "standardised_rate"] == pytest.approx(0.9 * 50 + 0.1 * 600, rel=0.03)


def test_the_search_gives_the_externally_studentised_residuals_of_statsmodels():
    rates = np.random.default_rng(2).lognormal(0, 0.05, (4, 12)) * SHAPE
    design = np.hstack([np.eye(4).repeat(12, axis=0), np.tile(np.eye(12), (4, 1))[:, 1:]])
    studentised = sm.OLS(np.log(rates).ravel(), design).fit().get_influence().resid_studentized_external
    fit = baseline.search(rates)
    t_32 = 2.036933
    assert (np.log(rates / fit.expected) / fit.margin * t_32).ravel() == pytest.approx(studentised, rel=1e-5)


def test_one_ordinary_month_in_forty_passes_its_limit():
    series = np.random.default_rng(3).lognormal(0, 0.05, (300, 4, 12)) * SHAPE
    fits = [baseline.search(rates) for rates in series]
    below = [rates < fit.expected / np.exp(fit.margin) for rates, fit in zip(series, fits, strict=True)]
    assert np.mean(below) == pytest.approx(0.025, abs=0.005)
    assert np.mean([fit.clear.any() for fit in fits]) < 0.08


def test_the_downward_search_finds_a_dip_in_its_region_only():
    years, columns = range(2017, 2021), ["year", "month", "events"]
    dipped = monthly({(2020, 4): -900, (2020, 5): -400, (2019, 9): 800}, years, 0.01)[columns].assign(region="east")
    counts = pd.concat([dipped, monthly({}, years, 0.01)[columns].assign(region="west").iloc[1:]])
    months = run(counts, direction="down")["seasonal_months"]
    clear = pick(months, clear=True, region=["east", "west"])
    assert clear[["region", "year", "month"]].to_numpy().tolist() == [["east", 2020, 4], ["east", 2020, 5]]
    assert clear["excess"].to_numpy() == pytest.approx([-900, -400], abs=80)
    assert pick(months, region="all")["status"].iloc[0] == "missing"


@settings(max_examples=15)
@given(st.sets(st.integers(0, 119), max_size=30), st.floats(0.1, 1000))
def test_the_baseline_scales_with_the_rates_whatever_is_missing(missing, factor):
    rates = monthly(noise=0.05)["events"].to_numpy().copy()
    rates[list(missing)] = np.nan
    rates = rates.reshape(-1, 12)
    for method in (baseline.search, lambda grid: baseline.ohmi(grid, np.zeros(grid.shape, bool))):
        assert method(factor * rates).expected == pytest.approx(factor * method(rates).expected, nan_ok=True)


@pytest.mark.parametrize(
    ("counts", "keys", "message"),
    [
        (monthly().drop(columns="cause_events"), {"threshold": 1}, "lack one of those columns"),
        (monthly(years=[2000, 2001]), {}, "at least 3 years"),
        (monthly(years=[2000]), {"epidemic_months": ["2000-01"]}, "two complete years"),
        (monthly(), {"periods": [{"years": [1950, 1960]}]}, "nothing for"),
        (monthly().assign(population=np.nan), {}, "population is blank in every row"),
        (monthly().assign(population=0), {}, "population of 2000-01 is zero"),
    ],
)
def test_counts_that_cannot_be_judged_are_explained(counts, keys, message):
    with pytest.raises(InputError, match=message):
        run(counts, **keys)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"epidemic_months": ["1999-13"]}, "not a month"),
        ({"periods": [{"years": [1950, 1975]}, {"years": [1975, 2009]}]}, "overlap"),
        ({"sensitivity": [1]}, "Add threshold"),
    ],
)
def test_settings_that_disagree_are_explained(keys, message):
    with pytest.raises(InputError, match=message):
        parse_study({"seasonal_excess": {"counts": {"files": "a.csv"}, **keys}})


def test_japans_indices_and_total_are_near_the_papers(reference):
    table3, table4 = (pd.read_csv(reference / "published" / f"ohmi2011_{n}.csv") for n in ("table3", "table4_months"))
    listed = [f"{year}-{month}" for year, month in table4[["year", "month"]].to_numpy()]
    source = {"files": "influenza/japan_monthly_deaths_1980_2017.csv", "columns": {"events": "deaths"}}
    tables = from_file(reference, source, epidemic_months=listed, periods=[{"years": [1980, 2009]}])
    published = pick(table3, period="1975-2009")["index"].to_numpy()
    assert tables["seasonal_indices"]["index"].to_numpy() == pytest.approx(published, abs=0.015)
    both = table4.merge(tables["seasonal_months"].dropna(subset="excess"), on=["year", "month"])
    assert both["excess_y"].sum() == pytest.approx(both["excess_x"].sum(), rel=0.06)


def test_the_swiss_threshold_finds_the_asian_flu(reference):
    columns = {"events": "deaths", "cause_events": "influenza_deaths"}
    source = {"files": "influenza/switzerland_monthly_flu_1953_1958.csv", "columns": columns}
    months = from_file(reference, source, threshold=25, sensitivity=[25])["seasonal_months"]
    assert list(pick(months, year=1957, status="counted")["month"]) == [10, 11, 12]
    assert list(pick(months, status="missing")["month"]) == [9, 10, 11, 12]


def young_and_old():
    bands = pd.DataFrame({"age_from": [0, 65, 80], "age_to": [64, 79, 150]})
    return monthly().drop(columns="population").merge(bands, how="cross"), bands.assign(year=2000, population=1e5)


@pytest.mark.parametrize(("bands", "warned"), [(2, True), (3, False)])
def test_a_population_without_the_oldest_ages_is_warned_of(bands, warned):
    counts, population = young_and_old()
    with notes.collected() as found:
        run(monthly(), AgeData(counts, population.head(bands)), epidemic_months=["2004-10"])
    assert any("by_age.population ends at age 79" in text for _, text, _ in found) == warned


def test_an_empty_standard_population_is_refused():
    counts, population = young_and_old()
    with pytest.raises(InputError, match="standard holds nobody"):
        run(monthly(), AgeData(counts, population, population.assign(population=0)), epidemic_months=["2004-10"])


def test_levels_periods_and_seasons_follow_a_fiscal_year():
    counts = monthly({(2005, 2): 900}).iloc[3:-9]  # April 2000 to March 2009
    counts.loc[counts["year"] * 12 + counts["month"] >= 2004 * 12 + 4, "events"] *= 1.2  # a new level from FY2004
    settings = SeasonalExcess(counts={"files": "x"}, epidemic_months=["2005-02"], periods=[{"years": [2001, 2008]}])
    tables = analyse(counts, settings, first_month=4)
    months = tables["seasonal_months"]
    assert months[["year", "month"]].iloc[[0, -1]].to_numpy().tolist() == [[2001, 4], [2009, 3]]
    ordinary = pick(months, status="ordinary")
    assert ordinary["expected"].to_numpy() == pytest.approx(ordinary["observed"].to_numpy(), rel=0.02)
    assert tables["seasonal_indices"]["index"].to_numpy() == pytest.approx(SHAPE, abs=0.01)
    seasons = tables["seasonal_seasons"].set_index("season")
    assert list(seasons["months"]) == [12] * 8
    assert seasons.loc[2004, "excess"] == pytest.approx(1.2 * 900, rel=0.05)


@pytest.mark.parametrize(("start", "season"), [(None, 2004), (1, 2005)])
def test_a_season_takes_the_population_of_the_fiscal_year_in_which_it_starts(start, season):
    counts = monthly({(2005, 2): 900}).drop(columns="population")
    population = pd.DataFrame({"year": range(1999, 2010), "age_from": 0, "population": np.arange(1999, 2010) * 1e3})
    settings = SeasonalExcess(counts={"files": "x"}, epidemic_months=["2005-02"], season_start_month=start)
    ages = analyse(counts, settings, AgeData(counts.assign(age_from=0), population), first_month=4)["seasonal_ages"]
    assert pick(ages, season=season, age_group="all")["population"].item() == 2004e3
