"""What a recruit gives in each year after their first donation.

The curve is that of the Finnish Red Cross Blood Service. With d the donations per member of a cohort in its year x,

    log d = a[cohort] + b log x + g [x = 1].

Our own steps: it is fitted by Poisson likelihood to the members who are still within the age limit, and each sex and
age group has factors of its own, so that the years that were seen come out as they were seen.
"""

import numpy as np
import pandas as pd
from scipy import optimize, special

from bloodcast.base.errors import TooLittleData
from bloodcast.base.frames import ratio, to_array
from bloodcast.blood.donors.window import Window, shrunk

_RECENT = 3  # cohorts that set today's level, and years of a curve that set how it goes on
_POOLED = 5  # calendar years behind each group's factors


def recruit_yields(cohorts: pd.DataFrame, window: Window) -> pd.DataFrame:
    """The table RECRUIT_YIELDS, from the register's `cohorts`."""
    usable, since = np.array(window.ordinary(window.settled), int), window.years_since
    calendar = usable[:, None] + since
    seen = np.isin(calendar, window.ordinary(window.years))  # cohorts x years_since
    rows = cohorts.assign(since=cohorts["year"] - cohorts["cohort"])
    axes = {"cohort": usable, "sex": window.sexes, "age": window.ages}
    if not seen[:, 1:].any():
        raise TooLittleData("No cohort of first-time donors has been followed for a year.")
    recruits = to_array(rows[rows["since"] == 0], "donors", **axes)
    within = window.may_give(window.ages[:, None] + since)  # ages x years_since
    within[:, 0] = 1

    # cohorts x sexes x groups x years_since
    given = np.einsum("csax,ag,cx->csgx", to_array(rows, "donations", **axes, since=since), window.members, seen)
    exposure = np.einsum("csa,ax,ag,cx->csgx", recruits, within, window.members, seen)
    if not exposure[..., 1:].any():
        raise TooLittleData("The records have no first-time donors to follow.")
    levels, curve = finnish_curve(given.sum(axis=(1, 2)), exposure.sum(axis=(1, 2)))
    expected = exposure * levels[:, None, None, None] * curve
    level = levels[exposure[..., 1:].any(axis=(1, 2, 3))][-_RECENT:].mean()
    recent = (calendar >= window.ordinary(window.years)[-_POOLED:][0])[:, None, None]
    factors = _factors((given * recent).sum(axis=0), (expected * recent).sum(axis=0))

    by_age = recruits[-_RECENT:].sum(axis=0) + 1e-9  # a group without recruits has its ages evenly
    still_within = np.einsum("sa,ax,ag->sgx", by_age, within, window.members) / (by_age @ window.members)[..., None]
    values = {"donations_per_recruit": level * curve * factors * still_within}
    return window.table(values | {"recruits": (recruits[-1] @ window.members)[..., None]}, years_since=since)


def finnish_curve(given: np.ndarray, exposure: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """exp(a) for each cohort, and exp(b log x + g [x = 1]) for each year, from two arrays of cohorts x years.

    Where only two years of any cohort are seen, g is zero. The curve never rises after its second year.
    """
    x = np.arange(1, given.shape[1] + 1)

    def fitted(parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        b, g = parameters
        curve = np.exp(b * np.log(x) + g * (x == 1))
        return ratio(given.sum(axis=1), exposure @ curve), curve

    def misfit(parameters: np.ndarray) -> float:
        # The best level of each cohort gives its total, so this is all that is left of the likelihood.
        return float(-special.xlogy(given, np.outer(*fitted(parameters))).sum() / given.sum())

    widest_g = 10 if exposure.any(axis=0).sum() > 2 else 0
    bounds = [(-10, 0), (-widest_g, widest_g)]
    return fitted(optimize.minimize(misfit, [-0.5, 0], bounds=bounds, options={"ftol": 1e-14, "gtol": 1e-9}).x)


def _factors(given: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """Observed over expected, as sexes x groups x years_since. Unseen years go on like the last seen ones."""
    last = np.flatnonzero(expected[..., 1:].any(axis=(0, 1)))[-_RECENT:] + 1
    usual = np.ones_like(given)
    usual[..., 1:] = shrunk(given[..., last].sum(axis=-1), expected[..., last].sum(axis=-1), 1)[..., None]
    return shrunk(given, expected, usual)
