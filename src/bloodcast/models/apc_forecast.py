"""Rates for later periods from a fitted model.

Adding a linear trend to P and taking it from A and C changes no fitted count, and a tie just picks that trend.
`held` moves with it. `drifting` does not, since it carries on only the sum of the period and cohort slopes.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from bloodcast.models.apc import Fit
from bloodcast.models.trend import robust_sd


def held(fit: Fit, ages: np.ndarray, periods: np.ndarray) -> np.ndarray:
    """The forecast of Imada et al. (2023), periods x ages: the last P stays, and new cohorts take the last C."""
    return fit.link.rate(_held(fit, ages, periods))


def drifting(fit: Fit, ages: np.ndarray, periods: np.ndarray, drift_years: np.ndarray) -> np.ndarray:
    """Our own forecast, which no tie changes, periods x ages. It adds sc * (n - h) + (sp + sc) * D to `held`.

    h is the years past the last period, n the years past the last cohort, and sp and sc are the end-to-end slopes
    of P and C. `drift_years` is D for each period: h for the full drift, 0 for none, or `damped_years(h)`.
    """
    period, cohort = (finite_effects(fit, term) for term in ("period", "cohort"))
    sp, sc = end_to_end_slope(period), end_to_end_slope(cohort)
    change = sc * _n_less_h(fit, ages, periods) + (sp + sc) * drift_years[:, None]
    return fit.link.rate(_held(fit, ages, periods) + change)


def damped_years(horizons: np.ndarray) -> np.ndarray:
    """Years of drift after nordpred's cuts: five in full, five at 3/4, five at 1/2, the rest at 1/4."""
    return np.interp(horizons, [0, 5, 10, 15, 1015], [0, 5, 8.75, 11.25, 261.25])


def held_under_ties(fit: Fit, ages: np.ndarray, periods: np.ndarray) -> dict[tuple[int, int], np.ndarray]:
    """What `held` would give under each possible tie, without fitting again.

    Tying cohorts k and k' takes their slope b out of C and puts it into P, which adds b * (n - h) to the forecast.
    """
    cohort, shift = finite_effects(fit, "cohort"), _n_less_h(fit, ages, periods)
    predictor, step = _held(fit, ages, periods), fit.lexis.step
    return {
        (first, first + step): fit.link.rate(predictor + (cohort[first + step] - effect) / step * shift)
        for first, effect in zip(cohort.index, cohort, strict=True)
        if first + step in cohort.index
    }


def with_cohorts_shrunk(fit: Fit) -> Fit:
    """Pull each cohort toward its neighbours, the more the fewer events it rests on. Our own.

    The true effects are taken as a random walk with drift, seen with variance dispersion / events. Well-observed
    cohorts hardly move, the newest ones do, and those without events are filled in. No tie changes the result.
    """
    effect = fit.effects["cohort"]
    events = np.bincount(effect.index.get_indexer(fit.lexis.cohort), fit.cell_means)
    precision, known = events / fit.overdispersion, finite_effects(fit, "cohort")
    steps = np.diff(known) / np.diff(known.index) * fit.lexis.step
    step_variance = max(float(robust_sd(steps)) ** 2, 1e-6)
    differences = np.diff(np.eye(len(effect)), axis=0)
    differences -= differences.mean(axis=0)
    shrunk = np.linalg.solve(
        np.diag(precision) + differences.T @ differences / step_variance, precision * effect.where(events > 0, 0)
    )
    return replace(fit, effects=fit.effects | {"cohort": pd.Series(shrunk, effect.index)})


def finite_effects(fit: Fit, term: str) -> pd.Series:
    effect = fit.effects.get(term, pd.Series([0.0]))
    return effect[np.isfinite(effect)]


def end_to_end_slope(effect: pd.Series) -> float:
    return float((effect.iloc[-1] - effect.iloc[0]) / max(effect.index[-1] - effect.index[0], 1))


def _held(fit: Fit, ages: np.ndarray, periods: np.ndarray) -> np.ndarray:
    # A cohort without events takes its neighbours' effect: minus infinity would rule out its events for life.
    period, cohort = (finite_effects(fit, term) for term in ("period", "cohort"))
    return (
        fit.intercept
        + fit.effects["age"].reindex(ages, fill_value=-np.inf).to_numpy()
        + np.interp(periods, period.index, period)[:, None]
        + np.interp(periods[:, None] - ages, cohort.index, cohort)
    )


def _n_less_h(fit: Fit, ages: np.ndarray, periods: np.ndarray) -> np.ndarray:
    cohorts, born = finite_effects(fit, "cohort").index, periods[:, None] - ages
    return born - np.clip(born, cohorts[0], cohorts[-1]) - (periods - fit.lexis.period.max())[:, None]
