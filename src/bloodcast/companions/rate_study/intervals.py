"""Prediction intervals for a rate study, from how its trend has varied and from each model's earlier errors."""

import numpy as np
import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.evaluation.backtest import against_observed
from bloodcast.evaluation.intervals import BANDS, Prior, Priors, bands

# For a series whose trend has never changed: one that is wrong by 1% a year in total, and by twice that at one age.
TOTAL = Prior(shock=0.01, trend=0.01)
ONE_AGE = Prior(shock=0.04, trend=0.02)
SLOPE_YEARS = 5

_SERIES = ["model", "sex", "age_group"]

# The tie sets the trend of `apc`, and `apc_zero_drift` has none by assumption. A few earlier errors say little about
# either, so their distance from the damped forecast counts as error too.
_SET_THEIR_OWN_TREND = ("apc", "apc_zero_drift")
_ANCHOR = "apc_damped"
_WIDEST = 3.0


def with_intervals(predictions: pd.DataFrame, origin: int) -> pd.DataFrame:
    """The rows from `origin`, with lo80, hi80, lo95 and hi95 on those past it.

    `predictions`: model, sex, age_group, origin, year, predicted, observed, exposure, from that and earlier origins.
    """
    rows = predictions.assign(forecast=predictions["predicted"])
    earlier, current = rows[rows["origin"] < origin], rows[rows["origin"] == origin]
    ahead = current[current["year"] > origin]
    if ahead.empty:
        return current.assign(**dict.fromkeys(BANDS, np.nan))
    observed = current.loc[current["model"] == "apc", ["sex", "age_group", "year", "observed"]]
    past = against_observed(earlier.drop(columns="observed"), observed, longest=np.inf)
    fitted = current[(current["model"] == "apc") & (current["year"] <= origin) & (current["age_group"] != ALL)]
    scaled = pd.concat(
        _priors(trend_changes(fitted[fitted["sex"] == sex])).spread(own, past, _SERIES)
        for sex, own in ahead.groupby("sex")
    )
    scaled["shifted"] = scaled["predicted"] + 0.5  # keeps the limits apart where next to no events are expected

    keys = ["sex", "age_group", "year"]
    anchor = scaled[keys].join(scaled[scaled["model"] == _ANCHOR].set_index(keys)[["shifted", "scale"]], on=keys)
    doubt = np.hypot(anchor["scale"], np.log(scaled["shifted"] / anchor["shifted"])).clip(upper=_WIDEST)
    scaled["scale"] = np.fmax(scaled["scale"], doubt.where(scaled["model"].isin(_SET_THEIR_OWN_TREND)))
    limits = bands(scaled, "shifted")[list(BANDS)] - 0.5
    return current.join(limits.clip(lower=0))


def trend_changes(cells: pd.DataFrame) -> float:
    """The standard deviation of the yearly trend, from one stretch of SLOPE_YEARS to another, beyond Poisson noise.

    `cells`: year, age_group, observed, exposure. The trend is that of the indirectly standardised log rate.
    """
    events, exposure = (cells.pivot(index="year", columns="age_group", values=v) for v in ("observed", "exposure"))
    years, observed = events.index.to_numpy(), events.sum(axis=1).to_numpy() + 0.5
    level = np.log(observed / (exposure @ (events.sum() / exposure.sum())).to_numpy())
    steps = int(np.clip(round(SLOPE_YEARS / np.median(np.diff(years))), 1, len(years) // 2))
    apart = years[steps:] - years[:-steps]
    slopes = (level[steps:] - level[:-steps]) / apart
    noise = (1 / observed[steps:] + 1 / observed[:-steps]) / apart**2
    return float(np.sqrt(max(slopes.var(ddof=1) - noise.mean(), 0)))


def _priors(changes: float) -> Priors:
    """A trend that has changed before may change as much again, which a few earlier forecasts are too slow to show."""
    trend = float(np.hypot(TOTAL.trend, changes))
    return Priors(Prior(TOTAL.shock, trend), Prior(ONE_AGE.shock, max(ONE_AGE.trend, trend)), split_by=("age_group",))
