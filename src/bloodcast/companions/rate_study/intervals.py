"""Prediction intervals for a rate study, from each model's errors at earlier cut-offs."""

import numpy as np
import pandas as pd

from bloodcast.evaluation.backtest import against_observed
from bloodcast.evaluation.intervals import BANDS, Prior, Priors, bands

# Before a series has shown its own errors: a trend that is wrong by 1% a year in total, and by twice that at one age.
TOTAL = Prior(shock=0.02, trend=0.01)
ONE_AGE = Prior(shock=0.04, trend=0.02)
PRIORS = Priors(TOTAL, ONE_AGE, split_by=("age_group",))

_SERIES = ["model", "sex", "age_group"]

# The tie sets the trend of `apc`, and `apc_zero_drift` has none by assumption. A few earlier errors say little about
# either, so their distance from the damped forecast counts as error too.
_SET_THEIR_OWN_TREND = ("apc", "apc_zero_drift")
_ANCHOR = "apc_damped"
_WIDEST = 3.0


def with_intervals(predictions: pd.DataFrame, origin: int) -> pd.DataFrame:
    """The rows from `origin`, with lo80, hi80, lo95 and hi95 on those past it.

    `predictions`: model, sex, age_group, origin, year, predicted, observed, from that origin and from earlier ones.
    """
    rows = predictions.assign(forecast=predictions["predicted"])
    earlier, current = rows[rows["origin"] < origin], rows[rows["origin"] == origin]
    ahead = current[current["year"] > origin]
    if ahead.empty:
        return current.assign(**dict.fromkeys(BANDS, np.nan))
    observed = current.loc[current["model"] == "apc", ["sex", "age_group", "year", "observed"]]
    past = against_observed(earlier.drop(columns="observed"), observed, longest=np.inf)
    scaled = PRIORS.spread(ahead, past, _SERIES)
    scaled["shifted"] = scaled["predicted"] + 0.5  # keeps the limits apart where next to no events are expected

    keys = ["sex", "age_group", "year"]
    anchor = scaled[keys].join(scaled[scaled["model"] == _ANCHOR].set_index(keys)[["shifted", "scale"]], on=keys)
    doubt = np.hypot(anchor["scale"], np.log(scaled["shifted"] / anchor["shifted"])).clip(upper=_WIDEST)
    scaled["scale"] = np.fmax(scaled["scale"], doubt.where(scaled["model"].isin(_SET_THEIR_OWN_TREND)))
    limits = bands(scaled, "shifted")[list(BANDS)] - 0.5
    return current.join(limits.clip(lower=0))
