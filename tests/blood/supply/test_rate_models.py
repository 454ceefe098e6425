import numpy as np
import pandas as pd
import pytest
from made_up import GROUPS, history, population

from bloodcast.base import notes
from bloodcast.base.frames import totals_of
from bloodcast.blood.supply import rate_models
from bloodcast.blood.supply.diagnostics import describe
from bloodcast.blood.supply.forecast import further_models
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.outlook import outlook
from bloodcast.blood.supply.review import cutoffs, decomposition, outturn
from bloodcast.blood.supply.tables import by_mix, supply_table

YEARS = np.arange(2010, 2015)
SHRINKING = population(lambda table: 10_000 * 0.99 ** (table.year - 2009))


def totals(donations):
    return donations.sum(axis=(1, 2))


def supply_of(past):
    forecasts = outlook(past, further_models(past, 2014)[0]).forecasts.assign(basis="real")
    return supply_table(past, past.origin, forecasts[forecasts.origin == 2009], None), forecasts


def test_naive_follows_the_population_and_steady_does_not():
    past = history(lambda cells: 0.05, people=SHRINKING)
    assert totals(rate_models.naive(past, YEARS)) == pytest.approx(30_000 * 0.99 ** np.arange(1, 6))
    assert totals(rate_models.steady(past, YEARS)) == pytest.approx(30_000)


@pytest.mark.parametrize("model", [rate_models.trend, rate_models.apc_invariant])
def test_a_trend_fades_by_a_tenth_each_year(model):
    past = history(lambda cells: 0.05 * np.exp(0.02 * (cells.year - 2009)))
    assert totals(model(past, YEARS[:3])) == pytest.approx(
        30_000 * np.exp(0.02 * np.array([0.9, 1.71, 2.439])), rel=1e-4
    )


def test_a_keen_generation_takes_its_habit_into_the_next_age_group():
    past = history(lambda cells: 0.05 * (1 + np.exp(-(((cells.year - cells.age - 1972) / 5) ** 2))))
    truth = 500 * (1 + np.exp(-(((2014 - past.ages - 1972) / 5) ** 2)))
    assert rate_models.cohort(past, YEARS)[-1, 0] @ past.grouping == pytest.approx(truth @ past.grouping, rel=0.01)


def test_a_forecast_starts_from_the_last_observed_rates_and_returns_to_the_fitted_ones():
    past = history(lambda cells: np.where(cells.year == 2009, 0.06, 0.05))
    lift = totals(rate_models.cohort(past, YEARS) - rate_models.published(past, YEARS, "ac"))
    assert lift[0] > 2000
    assert (np.diff(lift) < 0).all()


@pytest.mark.parametrize("name", ["naive", "trend", "cohort", "steady", "apc_invariant"])
@pytest.mark.parametrize("shock", [2000, 2005, 2009])
def test_a_shock_year_sets_neither_level_nor_trend(name, shock):
    past = history(lambda cells: np.where(cells.year == shock, 0.02, 0.05), shock_years=[shock])
    assert totals(getattr(rate_models, name)(past, YEARS)) == pytest.approx(30_000)


def test_one_year_of_data_falls_back_on_naive_and_says_so():
    with notes.collected() as said:
        supply, _ = supply_of(history(lambda cells: 0.05, years=[2009]))
    recommended = totals_of(supply, "sex", "age_group").query("model == 'recommended'")
    assert recommended.donations.to_numpy() == pytest.approx(30_000)
    assert (recommended.hi95 > recommended.hi80).all()
    assert any("too little history" in text for _, text, _ in said)


def test_sexes_age_groups_regions_and_types_add_up():
    people = population(
        lambda table: 4000 + 100.0 * (table.region == "north") * (table.year - 2000), regions=["north", "south"]
    )
    past = history(lambda cells: 0.03 + 0.04 * (cells.region == "north"), people=people, rng=np.random.default_rng(1))
    supply, _ = supply_of(past)

    keys = ["model", "year", "region", "sex", "age_group"]
    for column in keys[2:]:
        others = [key for key in keys if key != column]
        parts, whole = (
            supply[(supply[column] == "all") == is_total].groupby(others).donations.sum() for is_total in (False, True)
        )
        pd.testing.assert_series_equal(parts, whole, rtol=1e-8)
    rates = (
        totals_of(supply, "sex", "age_group").query("model == 'recommended' and year == 2014").set_index("region").rate
    )
    assert rates[["north", "south"]].tolist() == pytest.approx([0.07, 0.03], rel=0.06)

    counts = pd.concat(
        past.counts.assign(type=kind, donations=past.counts.donations * share)
        for kind, share in {"wb400": 0.75, "plasma": 0.25}.items()
    )
    types = by_mix(History.of(counts, people, GROUPS), 2009, supply, "type")
    types = types.query("model == 'recommended' and year == 2014").set_index("type").donations
    total = (
        totals_of(supply, "region", "sex", "age_group")
        .query("model == 'recommended' and year == 2014")
        .donations.item()
    )
    assert types.to_dict() == pytest.approx({"wb400": 0.75 * total, "plasma": 0.25 * total})


def test_the_change_in_supply_is_split_among_its_causes():
    """Twice the people at half the rate: each cause is worth the mean of its effect before and after the other."""
    rows = [
        {
            "model": model,
            "region": "all",
            "year": year,
            "sex": "male",
            "age_group": group,
            "donations": 100,
            "population": people,
        }
        for model, year, people in [("observed", 2009, 1000), ("recommended", 2010, 2000)]
        for group in GROUPS
    ]
    split = decomposition(pd.DataFrame(rows), GROUPS, 2009).iloc[0]
    assert split[["population_size", "ageing", "behaviour", "change"]].tolist() == pytest.approx([225, 0, -225, 0])


def test_forecasts_from_each_cut_off_stand_beside_what_happened():
    supply, forecasts = supply_of(history(lambda cells: np.where(cells.year >= 2008, 0.06, 0.05)))
    naive = cutoffs(forecasts, supply, 2012).query("model == 'naive' and age_group == 'all'").set_index("fit_until")
    assert naive.rate[[2007, 2009]].tolist() == pytest.approx([0.05, 0.06])
    row = outturn(forecasts, supply, 2009).query("age_group == 'all' and fit_until == 2005").iloc[0]
    assert (row.forecast, row.observed) == pytest.approx((30_000, 36_000))


def test_net_and_local_drift_are_recovered_and_a_wide_spread_over_ties_is_flagged():
    def rate(cells):
        return 0.05 * np.exp(0.02 * (cells.year - 2000) - 0.001 * (cells.year - cells.age - 1970) ** 2)

    with notes.collected() as said:
        tables = describe(history(rate), "apc", None, YEARS)
    drift = np.log1p(tables["drift"].query("sex == 'male'").set_index("age_group").drift)
    assert drift[["all", "20", "49"]].tolist() == pytest.approx([0.02, 0.02 - 0.029, 0.02 + 0.029])
    assert tables["fit"].query("sex == 'male'").set_index("model").deviance.idxmin() == "apc"
    assert any("depends on which two cohorts are tied" in text for _, text, _ in said)


def test_noise_in_a_small_short_register_does_not_add_up_along_cohorts():
    pasts = [history(lambda cells: 0.0004, range(2007, 2010), rng=np.random.default_rng(seed)) for seed in range(8)]
    over_truth = np.array([totals(rate_models.cohort(past, YEARS))[-1] for past in pasts]) / 240
    assert np.median(over_truth) == pytest.approx(1, abs=0.2)
    assert over_truth.max() < 2


def test_a_single_step_is_not_carried_on_as_a_trend():
    past = history(lambda cells: np.where((cells.age >= 40) & (cells.year < 2005), 0.005, 0.05))
    assert totals(rate_models.trend(past, YEARS)) == pytest.approx(30_000, rel=0.02)
