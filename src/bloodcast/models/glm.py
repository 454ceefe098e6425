"""A rate's trend by a generalised linear model.

    E[events] = exposure * exp(a + b * year),    Var[events] = dispersion * E[events]

Tanaka et al. fit "a generalised linear model" to units per head, and give neither its family nor limits. The log
link, the offset and the quasi-Poisson errors are our reading.
"""

import warnings
from typing import NamedTuple

import numpy as np
from scipy import special

from bloodcast.base.errors import TooLittleData


class RateTrend(NamedTuple):
    """The fitted rate in some years, and its confidence limits. They are NaN where the data cannot give them."""

    rate: np.ndarray
    lo95: np.ndarray
    hi95: np.ndarray


def log_linear_trend(events: np.ndarray, exposure: np.ndarray, years: np.ndarray, later: np.ndarray) -> RateTrend:
    """Fit the rates of `years`, and carry the line on to `later` ones.

    The limits are exp(log rate -+ t * se), with t on n - 2 degrees of freedom and the dispersion in se from Pearson's
    chi-square. They say how well the line is known, and not how far a year may stray from it.
    """
    # Importing statsmodels takes longer than most stages do, so only those that fit this model pay for it.
    from statsmodels.genmod.families import Poisson
    from statsmodels.genmod.generalized_linear_model import GLM
    from statsmodels.tools.sm_exceptions import PerfectSeparationWarning

    exposed, unknown = exposure > 0, np.full(len(later), np.nan)
    events, exposure, years = events[exposed], exposure[exposed], years[exposed]
    # With events at one end only, the best slope is infinite.
    if events.any() and not events[:-1].any():
        raise TooLittleData("A trend needs counts above zero before the last year.")
    if not events[1:].any():
        return RateTrend(np.zeros(len(later)), unknown, unknown)

    design, design_later = (np.vander(when - years.mean(), 2, increasing=True) for when in (years, later))
    # A line through every point, as with two years, is no fault here.
    with warnings.catch_warnings(), np.errstate(divide="ignore", invalid="ignore"):
        warnings.simplefilter("ignore", PerfectSeparationWarning)
        fit = GLM(events, design, Poisson(), exposure=exposure).fit(tol_criterion="params", tol=1e-10)
    log_rate = design_later @ fit.params
    if not fit.df_resid:
        return RateTrend(np.exp(log_rate), unknown, unknown)

    covariance = fit.cov_params() * fit.pearson_chi2 / fit.df_resid
    se = np.sqrt(((design_later @ covariance) * design_later).sum(axis=1))
    margin = special.stdtrit(fit.df_resid, 0.975) * se
    with np.errstate(over="ignore"):
        return RateTrend(np.exp(log_rate), np.exp(log_rate - margin), np.exp(log_rate + margin))
