"""The forecast of the R package nordpred: an APC fit to the last five-year periods, with its drift cut over time.

    rate = g(A[age] + D * period + P[period] + C[cohort]),    g(x) = x ** 5 or exp(x)

Nordpred sets the first and last of P and of C to zero, which makes the drift D the sum of the end-to-end slopes of
the period and cohort effects under any tie. So the ordinary APC fit serves.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from bloodcast.models.apc import Fit, fit_apc
from bloodcast.models.apc_forecast import end_to_end_slope, finite_effects
from bloodcast.models.lexis import Lexis
from bloodcast.models.links import LinkName

STEP = 5
_POOR_FIT = 0.01
_CURVED = 0.05


@dataclass(frozen=True)
class Base:
    """What a forecast rests on: the number of periods, and whether it takes the recent drift."""

    periods: int
    recent: bool


def choose_base(cells: pd.DataFrame, periods: Sequence[int] = (4, 5, 6), recent: bool | None = None) -> Base:
    """Drop early periods while the power-5 model fits poorly, then test the trend for curvature.

    `cells` has age, period, events and exposure, for the ages to fit.
    """
    candidates = sorted({min(count, cells["period"].nunique()) for count in periods})
    while len(candidates) > 1:
        fit = fit_apc(_last(cells, candidates[-1]), link="power5")
        if special.chdtrc(fit.df, fit.deviance) >= _POOR_FIT:
            break
        candidates.pop()
    if recent is None:
        # Cohort effects hold a linear trend already, so AC is the model with drift alone.
        lexis = _last(cells, candidates[-1])
        gain = fit_apc(lexis, "ac").deviance - fit_apc(lexis, period_degree=2).deviance
        recent = bool(special.chdtrc(1, max(gain, 0)) < _CURVED)
    return Base(candidates[-1], recent)


def forecast(
    cells: pd.DataFrame,
    periods: np.ndarray,
    base: Base,
    ages: tuple[int, int],
    link: LinkName = "power5",
    cut_trend: Sequence[float] = (0, 0.25, 0.5, 0.75),
) -> np.ndarray:
    """Rates in later `periods` for every age in `cells`: periods x ages.

    `ages` are the youngest to fit and the youngest to forecast by the model. Younger ones keep the mean of their
    last two rates.
    """
    fit_from, use_from = ages
    rates = cells.assign(rate=cells["events"] / cells["exposure"]).pivot(index="period", columns="age", values="rate")
    result = np.tile(rates.iloc[-2:].mean().to_numpy(), (len(periods), 1))
    fit = fit_apc(_last(cells[cells["age"] >= fit_from], base.periods), link=link)
    modelled = rates.columns >= use_from
    result[:, modelled] = _extrapolate(fit, rates.columns[modelled].to_numpy(), periods, base.recent, cut_trend)
    return result


def _extrapolate(fit: Fit, ages: np.ndarray, periods: np.ndarray, recent: bool, cuts: Sequence[float]) -> np.ndarray:
    period, cohort = finite_effects(fit, "period"), finite_effects(fit, "cohort")
    sc = end_to_end_slope(cohort)
    drift = sc + end_to_end_slope(period.iloc[-2:] if recent else period)

    last = fit.lexis.period.max()
    ahead = periods - last
    kept = 1 - np.pad(np.array(cuts, float), (0, ahead.max() // STEP + 1), mode="edge")
    drift_years = np.interp(ahead, STEP * np.arange(len(kept) + 1), STEP * np.append(0, kept.cumsum()))

    # Cohorts too young to have been seen at these ages take the departure from the trend of the last one that was.
    born = periods[:, None] - ages
    departure = np.interp(np.minimum(born, last - ages[0]), cohort.index, cohort - sc * cohort.index)
    level = fit.intercept + fit.effects["age"][ages].to_numpy() + period.iloc[-1] + sc * (last - ages)
    return fit.link.rate(level + departure + drift * drift_years[:, None])


def _last(cells: pd.DataFrame, count: int) -> Lexis:
    return Lexis.of(cells[cells["period"].isin(np.unique(cells["period"])[-count:])])
