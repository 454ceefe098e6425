import numpy as np
import pandas as pd
import pytest
from scipy.interpolate import CubicSpline

from bloodcast.companions.futures.fertility import ensemble
from bloodcast.companions.futures.fertility.covariates import extended, on_target
from bloodcast.companions.futures.fertility.past import Past
from bloodcast.companions.futures.fertility.regression import natural_spline


def test_a_cohort_sums_the_rates_along_its_diagonal():
    rates = np.zeros((40, 7))
    rates[10, 2] = 0.1  # ages 25-29 in year 10: the women who turn 49 in years 30 to 34
    ccf = ensemble.cohort_rates(rates).sum(axis=1)
    assert np.isnan(ccf[:34]).all()
    assert ccf[34:] == pytest.approx([0.1, 0, 0, 0, 0, 0])


def test_one_cohorts_births_fall_in_the_years_it_spends_in_the_age_group():
    births = np.zeros((50, 7))
    births[30, 2] = 1  # 49 in year 30, so 25-29 in years 6 to 10, as a fifth of the group
    assert ensemble.period_rates(births)[:, 2] == pytest.approx([0] * 6 + [1 / 25] * 5 + [0] * 5)


def test_the_spline_is_scipys_natural_one_with_straight_tails():
    knots, values, x = np.array([1.0, 4, 7, 12]), np.array([3.0, 1, 2, 0]), np.linspace(1, 12, 23)
    coefficients = np.linalg.solve(natural_spline(knots, knots), values)
    expected = CubicSpline(knots, values, bc_type="natural")
    assert natural_spline(x, knots) @ coefficients == pytest.approx(expected(x), abs=1e-9)
    assert natural_spline(np.array([18.0]), knots) @ coefficients == pytest.approx(6 * expected(12, 1))


def test_the_autoregression_recovers_a_known_process():
    rng, residual = np.random.default_rng(1), np.zeros((400, 80))
    for cohort in range(1, 80):
        residual[:, cohort] = 0.95 * residual[:, cohort - 1] + rng.normal(0, 0.1, 400)
    residual[:, :50] = np.nan
    assert ensemble.autoregression(residual) == pytest.approx((0.95, 0.1), abs=0.01)


def test_the_ensemble_recovers_a_known_relation_and_lets_a_residual_fade():
    rng, cohorts = np.random.default_rng(2), np.arange(150)
    covariates = {
        "education": rng.uniform(0, 8, (30, 1)) + rng.uniform(0.02, 0.06, (30, 1)) * cohorts,
        "met_need": rng.uniform(10, 50, (30, 1)) + rng.uniform(0, 0.3, (30, 1)) * cohorts,
    }
    truth = 0.7 + 9.3 / (1 + np.exp(-(1 - 0.2 * covariates["education"] - 0.01 * covariates["met_need"])))
    rates = ensemble.period_rates(truth[..., None] * np.array([0.05, 0.25, 0.3, 0.2, 0.12, 0.06, 0.02]))
    past = Past(list(map(str, range(30))), np.arange(30) % 3, np.arange(1950, 2020), rates[:, :70], np.ones((30, 70)))
    fitted = ensemble.fit(past, covariates, np.tile(np.arange(70) >= 34, (30, 1)), 0, rng)

    future = {name: values[0, 69:] for name, values in covariates.items()}
    ccf, forecast = fitted.forecast(future, 0, truth[0, 69], np.zeros((1, 81)))
    assert ccf[0] == pytest.approx(truth[0, 69:], rel=0.005)
    assert forecast[0] == pytest.approx(rates[0, 69:], rel=0.02)

    model = fitted.models[0]
    fading = ensemble.SubModel((), model.knots, model.coefficients, 0.9, 0.0)
    low, high = (fading.paths(future, last, np.zeros((1, 81)))[0] for last in (0.0, 1.0))
    assert low[0] == pytest.approx(0) and high - low == pytest.approx(0.9 ** np.arange(81))


def test_a_covariate_that_ends_early_continues_its_fading_trend_within_its_limits():
    table = pd.DataFrame({"country": "A", "year": [1990, 2000, 2010], "density": [1, 10, 20], "met_need": [20, 60, 90]})
    years = np.arange(1980, 2101)
    density, missing = extended(table, "density", ["A", "B"], years)
    assert density[[0, 25, 30]] == pytest.approx([1, 200**0.5, 20])
    assert density[32] == pytest.approx(20 * 2 ** ((0.98 + 0.98**2) / 10))
    assert np.isnan(missing).all()
    met_need = extended(table, "met_need", ["A"], years)[0]
    assert (np.diff(met_need) >= 0).all() and 99 < met_need[-1] < 100


def test_a_target_is_met_on_time_and_holds_nobody_back():
    years = np.arange(2019, 2026)
    assert on_target(np.array([7.0, 8, 8, 8, 8, 8, 13]), years, 2020, 12, 2024).tolist() == [7, 8, 9, 10, 11, 12, 13]
    assert on_target(np.arange(13.0, 20), years, 2020, 12, 2024).tolist() == list(range(13, 20))


def test_schooling_that_starts_low_keeps_to_its_s_curve():
    years = np.arange(1990, 2101)
    curve = 18 / (1 + np.exp(-(years - 2080) / 30))
    table = pd.DataFrame({"country": "A", "year": years, "education": curve}).query("year <= 2015")
    assert extended(table, "education", ["A"], years)[0] == pytest.approx(curve)
