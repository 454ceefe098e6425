from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.companions.futures.fertility import ages, own_rates
from bloodcast.companions.futures.fertility.config import Policies
from bloodcast.companions.futures.fertility.forecast import SCENARIOS, Forecaster, above_floor, pronatal
from bloodcast.companions.futures.fertility.past import Data, smooth
from bloodcast.companions.futures.fertility.regions import Women, regions_of
from bloodcast.companions.futures.fertility.skill import held_out, skill
from bloodcast.companions.futures.fertility.sources import checked_inputs
from bloodcast.companions.futures.fertility.tables import forecast_tables, replacement, with_world
from bloodcast.companions.futures.stages import FERTILITY_SOURCES
from bloodcast.wiring.sources import Sources

PATTERN = np.array([0.02, 0.1, 0.14, 0.1, 0.03, 0.009, 0.001])  # a TFR of 2


@pytest.fixture(scope="module")
def forecaster(example_data):
    return Forecaster(example_data, 2024, 2070, draws=40)


def test_nothing_after_the_origin_reaches_the_held_out_forecast(example_data):
    rates, covariates = example_data.rates, example_data.covariates
    totals = (5 * rates.groupby(["country", "year"])["asfr"].sum()).rename("tfr").reset_index()
    data = replace(example_data, tfr=totals)

    def doubled(table, columns, since):
        return table.assign(**{name: table[name].where(table["year"] < since, 2 * table[name]) for name in columns})

    def forecast(data):
        return held_out(data, 2007, 2021, draws=5).scenarios(3)["reference"].rates

    # The period 2005-2009 starts before the origin, but ends after it.
    later = replace(data, rates=doubled(rates, ["asfr"], 2005), tfr=doubled(totals, ["tfr"], 2007))
    later = replace(later, covariates=doubled(covariates, covariates.columns.drop(["country", "year"]), 2007))
    assert (forecast(later) == forecast(data)).all()
    assert (forecast(replace(data, covariates=doubled(covariates, ["density"], 2005))) != forecast(data)).any()


def test_skill_is_one_minus_the_ratio_of_errors(example_data, forecaster):
    blind = held_out(example_data, 2010, 2024, draws=20)
    forecast = np.array([blind.scenarios(country)["reference"].rates[0] for country in range(12)])
    # The truth lies three quarters of the way from constant rates to the forecast.
    rates = forecaster.past.rates.copy()
    rates[:, -15:] = 0.75 * forecast + 0.25 * blind.past.rates[:, -1:]
    assert skill(blind, replace(forecaster.past, rates=rates))["skill"].to_numpy() == pytest.approx(1 - 1 / 3)


def test_every_scenario_starts_from_the_last_observed_rates(forecaster):
    paths = forecaster.scenarios(11, Policies())
    assert tuple(paths) == SCENARIOS and len(forecaster.ensemble.models) == 3
    for path in paths.values():
        assert path.rates[0, 0] == pytest.approx(forecaster.past.rates[11, -1], rel=0.05)


def test_the_education_target_lowers_fertility_only_where_it_is_not_yet_met(forecaster):
    behind, ahead = (forecaster.scenarios(country, Policies()) for country in (10, 0))
    assert (ages.total(behind["education"].rates[0]) < ages.total(behind["reference"].rates[0]))[:15].all()
    assert (ahead["education"].rates == ahead["reference"].rates).all()


def test_pronatal_policy_ramps_up_from_the_first_year_under_the_threshold():
    tfr = np.array([1.9, 1.8, 1.7, 1.7, 1.8, 1.6, 1.6, 1.6])
    raised = pronatal(tfr[None, :, None] * PATTERN / 2, Policies(pronatal_rise=0.5))
    assert ages.total(raised)[0] - tfr == pytest.approx([0, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.5])


def test_draws_follow_the_seed_and_the_central_forecast_does_not(example_data, forecaster):
    again, other = (Forecaster(example_data, 2024, 2070, 40, seed).scenarios(0)["reference"].rates for seed in (1, 2))
    assert (forecaster.scenarios(0)["reference"].rates == again).all()
    assert other[0] == pytest.approx(again[0]) and other[1] != pytest.approx(again[1])


def test_too_few_countries_fall_back_on_their_own_rates_with_a_warning(example_data):
    rates = example_data.rates[example_data.rates["country"] == "Simland A"]
    with notes.collected() as said:
        alone = Forecaster(replace(example_data, rates=rates), 2024, 2070, draws=10)
    assert list(alone.scenarios(0, Policies())) == ["reference", "pronatal"]
    assert said[0][0] == "warning" and "does not use the covariates" in said[0][1]


def test_an_own_trend_runs_out_and_a_rate_that_leaves_zero_does_not_explode():
    history = PATTERN * 0.98 ** np.arange(30)[:, None]
    history[:, -1] = [1e-5] * 29 + [0.001]
    end = own_rates.forecast(history, np.zeros((1, 80)), np.zeros((1, 80, 7)))[0, -1]
    assert end[:-1] == pytest.approx(history[-1, :-1] * 0.98**4)  # 0.8 + 0.8^2 + ... = 4 more years of trend
    assert end[-1] == pytest.approx(0.001 + 4 * 0.00099 / 5)


def test_own_intervals_hold_a_random_walk_about_as_often_as_they_claim():
    rng, inside = np.random.default_rng(3), []
    for _ in range(150):
        rates = PATTERN / 2 * np.exp(rng.normal(0, 0.05, 60).cumsum())[:, None]
        draws = own_rates.forecast(rates[:50], rng.standard_normal((200, 11)), np.zeros((1, 11, 7)))
        low, high = np.quantile(ages.total(draws[:, -1]), [0.025, 0.975])
        inside.append(low < ages.total(rates[-1]) < high)
    assert 0.87 < np.mean(inside) < 0.99


def test_high_fertility_goes_on_falling_without_covariates_and_low_fertility_does_not_rise():
    def tfr(level):
        history = np.tile(PATTERN * level / 2, (30, 1))
        return ages.total(own_rates.forecast(history, np.zeros((1, 81)), np.zeros((1, 81, 7)))[0])

    # The trend has the first four years' worth, so 76 of the 80 are left for the fall.
    assert tfr(6)[[0, 80]] == pytest.approx([6, 1.5 + 4.5 * 0.975**76])
    assert tfr(1.2) == pytest.approx(1.2)


def test_a_wild_past_gives_no_impossible_limits():
    years = np.arange(1970, 2021)
    tfr = 0.7 * np.exp(0.02 * (2020 - years) + 0.4 * np.sin((2020 - years) / 3))
    bands = {"age_from": np.tile(ages.STARTS, len(years)), "age_to": np.tile(ages.STARTS + 4, len(years))}
    rates = pd.DataFrame({"country": "A", "year": years.repeat(7), **bands, "asfr": np.outer(tfr, PATTERN / 2).ravel()})
    draws = ages.total(Forecaster(Data(rates), 2020, 2100, 200).scenarios(0)["reference"].rates)
    low, high = np.quantile(draws[1:, -1], [0.025, 0.975])
    assert 0.5 <= low < draws[0, -1] < high < 3


@pytest.mark.parametrize("now", [0.4, 0.7, 1.3])
def test_the_floor_keeps_order_and_leaves_todays_rate_as_it_is(now):
    tfr = np.sort([0.01, 0.3, 0.6, 0.9, 1.5, now])
    bent = ages.total(above_floor(tfr[:, None] * PATTERN / 2, now))
    assert (np.diff(bent) > 0).all() and bent[0] == pytest.approx(min(0.5, 0.8 * now), abs=0.001)
    assert bent[tfr >= now] == pytest.approx(tfr[tfr >= now])


def test_regions_add_up_to_the_world_and_count_their_countries_under_replacement(example_data, forecaster):
    countries = forecaster.past.countries
    women = Women(np.arange(1.0, 13)[:, None, None] * np.full((12, 121, 7), 1000), by_age=True)
    made = forecast_tables(forecaster, Policies(), women, regions_of(example_data, countries))
    for scenario, year in (("observed", 2000), ("education", 2030)):
        where = f"scenario == '{scenario}' and year == {year}"
        tfr = made.totals.query(where).set_index("country")["tfr"][countries].to_numpy()
        rows = made.regions.query(where).set_index("region")
        north = np.arange(1, 13, 2)  # every second country, with 1,000, 3,000 ... women in each five-year group
        assert rows.loc["North", "tfr"] == pytest.approx(np.average(tfr[::2], weights=north))
        assert rows.loc["North", "births"] == pytest.approx(200 * north @ tfr[::2])
        assert rows.loc["North", "birth_share"] == pytest.approx(north @ tfr[::2] / (np.arange(1, 13) @ tfr))
        assert list(rows["below_replacement"]) == [(own < 2.1).sum() for own in (tfr[::2], tfr[1::2], tfr)]
        assert list(rows["countries"]) == [6, 6, 12]


def test_countries_are_counted_without_women_and_by_their_super_region(example_data, forecaster):
    about = example_data.countries.assign(super_region=["Isles"] * 3 + ["Mainland"] * 8 + [None])
    regions = regions_of(replace(example_data, countries=about), forecaster.past.countries)
    rows = forecast_tables(forecaster, Policies(), None, regions).regions.query(
        "scenario == 'reference' and year == 2050"
    )
    assert dict(zip(rows["region"], rows["countries"], strict=True)) == {
        "Isles": 3,
        "Mainland": 8,
        "unknown": 1,
        "world": 12,
    }
    assert rows["tfr"].isna().all() and "births" not in rows


def test_the_world_is_all_births_over_all_women(forecaster):
    cells = pd.MultiIndex.from_product([["Simland A", "Simland L"], [2000, 2070]], names=["country", "year"])
    table = cells.to_frame(index=False).assign(age_from=15, age_to=49, population=[35_000, 35_000, 105_000, 105_000])
    women = Women.of(table, forecaster.past.countries, np.arange(1950, 2071))
    totals = forecast_tables(forecaster, Policies(), women)[0]
    rows = totals.query("scenario == 'reference' and year == 2050").set_index("country")
    a, last, world = (rows.loc[name] for name in ("Simland A", "Simland L", "world"))
    assert a["births"] == pytest.approx(1000 * a["tfr"])
    assert world["births"] == pytest.approx(a["births"] + last["births"])
    assert world["tfr"] == pytest.approx((a["tfr"] + 3 * last["tfr"]) / 4)
    assert world["lo95"] < world["tfr"] < world["hi95"]
    assert totals.query("country == 'world'")["year"].min() == 2000

    theirs = pd.DataFrame({"country": ["Simland A", "Simland L"], "year": 2050, "tfr": [1.0, 3.0]})
    assert with_world(theirs, forecaster, women).iloc[-1].tolist() == ["world", 2050, 2.5]


def test_the_fall_below_replacement_is_dated_first_and_for_good(forecaster):
    scenario = ["observed"] * 3 + ["reference"] * 2 + ["pronatal"] * 2
    years, tfr = [1, 2, 3, 4, 5, 4, 5], [2.5, 2.0, 2.2, 2.0, 1.9, 2.0, 2.1]
    table = replacement(pd.DataFrame({"country": "A", "scenario": scenario, "year": years, "tfr": tfr}), forecaster)
    assert table[["first_below", "below_from"]].fillna(0).to_numpy().tolist() == [[2, 4], [2, 0]]


def test_on_the_uns_rates_skill_is_positive_in_every_age_group(reference, benchmarked, tmp_path):
    folder, settings = reference / "data" / "fertility", benchmarked["World"].fertility
    some = np.unique(pd.read_csv(folder / "countries.csv")["country_code"])[::4]  # benchmarks/fertility.py has all
    for source in (settings.rates, settings.tfr, settings.covariates, settings.countries):
        table = pd.read_csv(folder / source.files)
        year = table.get("year", table.get("period_start", 0))
        table[table["country_code"].isin(some) & (year <= 2025)].to_csv(tmp_path / source.files, index=False)
    settings = settings.model_copy(update={"published": {}, "country": None})
    inputs = checked_inputs(settings, Sources(tmp_path).read({"fertility": settings}, FERTILITY_SOURCES))
    assert inputs.origin == 2023 and inputs.data.known_in(2023).rates["year"].max() == 2015
    table = skill(held_out(inputs.data, 2007, 2021, draws=2), smooth(inputs.data, 2023))
    scored = table[table["method"].isin(["all", "ensemble"])]
    assert len(scored) == 16 and (scored["skill"] > 0).all()
