"""Supply models that need only counts. Each gives the nation's donations as years x sexes x ages.

All but `published` are our own.
"""

import numpy as np

from bloodcast.base.errors import TooLittleData
from bloodcast.base.frames import ratio
from bloodcast.blood.supply.history import History
from bloodcast.models.apc import Fit, fit_apc
from bloodcast.models.apc_forecast import drifting, held, with_cohorts_shrunk
from bloodcast.models.trend import drift, faded_years

# The share of the last year's departure from the AC fit that is still there a year later.
PERSISTENCE = 0.7


def fits(history: History, model: str, tie: tuple[int, int] | None = None, smooth: bool = False) -> list[Fit]:
    """One fit for each sex."""
    if "c" in model and history.years_by_age < 2:
        raise TooLittleData("They need donations by age in two years.")
    key = "fits", history.origin, tuple(history.years), model, tie, smooth
    return history.once(key, lambda: [fit_apc(history.lexis(sex), model, tie, smooth=smooth) for sex in history.sexes])


def published(history: History, years: np.ndarray, model: str, tie: tuple[int, int] | None = None) -> np.ndarray:
    """`ac` (Tanaka et al.) or `apc` (Imada et al. 2023): the last period and cohort effects are held.

    They are fitted to given figures only. Where those lack sex, the forecast is split as the last rates would be.
    """
    given = history.as_given()
    rates = [held(fit, given.ages, years) for fit in fits(given, model, tie)]
    donations = np.stack(rates, axis=1) * given.people(years)
    if given.sexes == history.sexes:
        return donations
    by_sex = naive(history, years)
    return donations * ratio(by_sex, by_sex.sum(axis=1, keepdims=True), 1 / len(history.sexes))


def naive(history: History, years: np.ndarray) -> np.ndarray:
    """The last rates, times the projected population."""
    past = history.without_shocks
    return ratio(past.donations[-1], past.people(past.years[-1:])) * past.people(years)


def trend(history: History, years: np.ndarray) -> np.ndarray:
    """The last rates, moved by a damped trend for each sex and age group."""
    past = history.without_shocks
    if len(past.years) < 2:
        raise TooLittleData("A trend needs two years.")
    given, people = past.donations @ past.grouping, past.people(past.years) @ past.grouping
    slopes = drift(given, people, past.years)
    change = faded_years(years - past.years[-1])[:, None, None] * slopes
    return naive(history, years) * (np.exp(change) @ past.grouping.T)


def cohort(history: History, years: np.ndarray) -> np.ndarray:
    """AC with the newest cohorts shrunk. It starts from the last observed rates and returns to the fitted ones.

    The effects are smoothed even on single ages: in a small or short register, noise would add up along cohorts.
    """
    past = history.without_shocks
    periods = np.append(past.years[-1], years)
    rates = [held(with_cohorts_shrunk(fit), past.ages, periods) for fit in fits(past, "ac", smooth=True)]
    return from_last_observed(past, np.stack(rates, axis=1) * past.people(periods), PERSISTENCE ** (years - periods[0]))


def apc_invariant(history: History, years: np.ndarray) -> np.ndarray:
    """APC with a damped net drift and the newest cohorts shrunk, from the last observed rates. No tie changes it."""
    past = history.without_shocks
    periods = np.append(past.years[-1], years)
    drift_years = faded_years(periods - periods[0])
    rates = [
        drifting(with_cohorts_shrunk(fit), past.ages, periods, drift_years) for fit in fits(past, "apc", smooth=True)
    ]
    return from_last_observed(past, np.stack(rates, axis=1) * past.people(periods), np.ones(len(years)))


def steady(history: History, years: np.ndarray) -> np.ndarray:
    """The last total, shared among sexes and ages as in `cohort`: a service that keeps recruiting to its orders."""
    past = history.without_shocks
    lacks_ages = past.years_by_age < 2 <= len(past.years)
    shape = naive(history, years) if lacks_ages else cohort(history, years)
    return shape * ratio(past.donations[-1].sum(), shape.sum(axis=(1, 2), keepdims=True))


def from_last_observed(history: History, donations: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """Rescale a forecast whose first year is the last observed one, by sex and age group, and drop that year.

    `kept` is the share of the correction that applies in each later year.
    """
    correction = ratio(history.donations[-1] @ history.grouping + 0.5, donations[0] @ history.grouping + 0.5)
    return donations[1:] * ((1 + kept[:, None, None] * (correction - 1)) @ history.grouping.T)
