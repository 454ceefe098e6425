import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

from bloodcast.base.errors import InputError
from bloodcast.models.apc import fit_apc
from bloodcast.models.apc_forecast import damped_years, drifting, held, held_under_ties, with_cohorts_shrunk
from bloodcast.models.lexis import Lexis

DATA_SETS = ["testis_dk", "mortality_dk_male", "lung_dk", "bladder_it", "lung_be"]
AGES = np.arange(20, 50)
FUTURE = np.arange(2010, 2020)


def true_rate(age, period):
    return np.exp(-3 + 0.4 * np.sin(age / 9) + 0.25 * np.cos((period - age) / 8))


def simulated(seed=0, exposure=5000.0, periods=range(2000, 2010)):
    cells = pd.DataFrame([(age, period) for period in periods for age in AGES], columns=["age", "period"])
    events = np.random.default_rng(seed).poisson(exposure * true_rate(cells.age, cells.period))
    return cells.assign(exposure=exposure, events=events, cohort=cells.period - cells.age)


def in_bands(cells, starts):
    bands = cells.groupby(["period", np.digitize(cells.age, starts)])
    fine = Lexis.of(cells)
    return Lexis(fine.age, fine.period, fine.exposure, bands.ngroup().to_numpy(), bands.events.sum().to_numpy(float))


@pytest.mark.parametrize("model", ["a", "ap", "ac", "apc"])
def test_fit_matches_statsmodels(model):
    cells = simulated()
    baselines = {"age": [20], "period": [2000], "cohort": [1969, 1970] if model == "apc" else [1969]}
    dummies = [
        pd.get_dummies(cells[term], dtype=float).drop(columns=zero).add_prefix(f"{term} ")
        for term, zero in baselines.items()
        if term[0] in model
    ]
    design = sm.add_constant(pd.concat(dummies, axis=1))
    expected = sm.GLM(cells.events, design, sm.families.Poisson(), exposure=cells.exposure).fit(tol=1e-13)

    fit = fit_apc(Lexis.of(cells), model)

    effects = fit.effects_table()
    effects = effects.set_index(effects.term + " " + effects.level.astype(str)).loc[design.columns[1:]]
    assert effects.estimate.to_numpy() == pytest.approx(expected.params[1:].to_numpy(), abs=1e-8)
    assert effects.se.to_numpy() == pytest.approx(expected.bse[1:].to_numpy(), rel=1e-6)
    assert (fit.deviance, fit.df, fit.aic) == pytest.approx((expected.deviance, expected.df_resid, expected.aic))
    assert fit.dispersion == pytest.approx(expected.pearson_chi2 / expected.df_resid)


@pytest.mark.parametrize("model", ["a", "ap", "ac", "apc"])
@pytest.mark.parametrize("name", DATA_SETS)
def test_fit_matches_r(reference, name, model):
    folder = reference / "data/apc"
    fit = fit_apc(Lexis.of(pd.read_csv(folder / f"{name}.csv")), model)

    statistics = pd.read_csv(folder / "expected/fit_statistics.csv", index_col=[0, 1]).loc[name, model.upper()]
    assert fit.statistics() == pytest.approx(statistics[list(fit.statistics())].to_dict(), rel=1e-6)
    expected = pd.read_csv(folder / f"expected/{name}_effects.csv").query("model == @model.upper()")
    assert fit.intercept == pytest.approx(expected.estimate.iloc[0], rel=1e-6)
    for column in ("level", "estimate", "se"):
        np.testing.assert_allclose(fit.effects_table()[column], expected[column][1:], rtol=1e-6)


def test_forecasts_match_r_under_every_tie(reference):
    folder = reference / "data/apc"
    expected = pd.read_csv(folder / "expected/invariance_mortality_dk_male.csv").set_index(["tie_1", "tie_2"])
    cells = Lexis.of(pd.read_csv(folder / "mortality_dk_male.csv"))
    ages, periods = np.arange(16, 70), np.array([2002, 2007, 2012])
    h = periods - 1997
    # The later exposure is not given, but 201 totals of R's held forecast are linear in it and pin down what is needed.
    by_tie = held_under_ties(fit_apc(cells), ages, periods)
    assert list(by_tie) == list(expected.index.unique())
    for row, horizon in enumerate(h):
        totals = expected[expected.horizon == horizon]
        rates = np.array([rates[row] for rates in by_tie.values()])
        exposure = np.linalg.lstsq(rates / totals.hold.to_numpy()[:, None], np.ones(len(rates)), rcond=None)[0]
        assert rates @ exposure == pytest.approx(totals.hold.to_numpy(), rel=1e-6)
        for tie in [(1914, 1915), (1947, 1948), (1980, 1981)]:
            fit = fit_apc(cells, tie=tie)
            for column, years in {"rw_drift": h, "damped": damped_years(h), "zero_drift": 0 * h}.items():
                total = drifting(fit, ages, periods, years)[row] @ exposure
                assert total == pytest.approx(totals.loc[tie, column], rel=1e-6)


def test_drifting_forecast_matches_the_apc_package_of_r(reference):
    expected = pd.read_csv(reference / "data/apc/expected/knn_mortality_dk_male.csv")
    fit = fit_apc(Lexis.of(pd.read_csv(reference / "data/apc/mortality_dk_male.csv")))
    ages, periods = np.arange(16, 70), np.arange(1998, 2013)
    ours = np.log(drifting(fit, ages, periods, periods - 1997))[expected.period - 1998, expected.age - 16]
    # R's I1 takes the period slope from the second period on, and we from the first.
    p = fit.effects["period"].to_numpy()
    other_slope = ((p[-1] - p[1]) / 13 - (p[-1] - p[0]) / 14) * (expected.period - 1997)
    np.testing.assert_allclose(ours + other_slope, expected.log_rate_I1, rtol=1e-6)


@settings(max_examples=10)
@given(seed=st.integers(0, 1000), first=st.integers(1955, 1985), banded=st.booleans())
def test_the_tie_moves_the_held_forecast_and_nothing_else(seed, first, banded):
    lexis = in_bands(simulated(seed), [24, 30, 40]) if banded else Lexis.of(simulated(seed))
    middle, other = fit_apc(lexis), fit_apc(lexis, tie=(first, first + 1))
    years = damped_years(FUTURE - 2009)

    assert other.fitted == pytest.approx(middle.fitted, rel=1e-6)
    assert other.fitted.sum() == pytest.approx(lexis.events.sum())
    assert held(other, AGES, FUTURE) == pytest.approx(held_under_ties(middle, AGES, FUTURE)[first, first + 1], rel=1e-5)
    assert drifting(with_cohorts_shrunk(other), AGES, FUTURE, years) == pytest.approx(
        drifting(with_cohorts_shrunk(middle), AGES, FUTURE, years), rel=1e-5
    )


@pytest.mark.parametrize("model", ["ac", "apc"])
def test_unequal_bands_with_missing_years_recover_single_age_rates(model):
    cells = simulated(exposure=1e6, periods=[1995, 1999, 2005, 2006, 2007, 2009])
    fit = fit_apc(in_bands(cells, [24, 30, 40]), model)
    assert fit.penalised
    truth = true_rate(cells.age, cells.period)
    band_rates = (fit.lexis.events / fit.lexis.observed(fit.lexis.exposure))[fit.lexis.observation]
    assert abs(fit.cell_means / cells.exposure / truth - 1).mean() < abs(band_rates / truth - 1).mean() / 2


def test_single_ages_in_every_fifth_year_are_penalised_and_forecast_well():
    fit = fit_apc(Lexis.of(simulated(exposure=1e6, periods=[1999, 2004, 2009])), "ac")
    assert fit.penalised
    assert held(fit, AGES, FUTURE[:1])[0] == pytest.approx(true_rate(AGES, 2010), rel=0.03)


def test_levels_without_events_neither_crash_the_fit_nor_empty_later_cohorts():
    cells = simulated()
    cells.loc[(cells.cohort == 1989) | (cells.age == 49), "events"] = 0
    fit = fit_apc(Lexis.of(cells))

    assert fit.effects["cohort"][1989] == fit.effects["age"][49] == -np.inf
    rates = held(fit, AGES, FUTURE)
    assert (rates[:, :-1] > 0).all()
    assert (rates[:, -1] == 0).all()


def test_a_freak_newest_cohort_is_shrunk_and_the_others_stay():
    cells = simulated(exposure=1000)
    cells.loc[cells.cohort == 1989, "events"] //= 8
    fit = fit_apc(Lexis.of(cells), "ac")
    before, after = fit.effects["cohort"], with_cohorts_shrunk(fit).effects["cohort"]
    truth = 0.25 * (np.cos(1989 / 8) - np.cos(1969 / 8))

    assert abs(after[1989] - truth) < 0.2 * abs(before[1989] - truth)
    assert after.loc[1960:1980].to_numpy() == pytest.approx(before.loc[1960:1980].to_numpy(), abs=0.08)


def test_a_tie_outside_the_data_is_explained():
    with pytest.raises(InputError, match=r"from 1951 to 1989.*\[1969, 1970\]"):
        fit_apc(Lexis.of(simulated()), tie=(1900, 1901))
