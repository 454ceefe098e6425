"""From every model's rolling forecasts to the recommended one, intervals and the back-test."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import to_frame, with_totals
from bloodcast.base.terms import ALL
from bloodcast.blood.supply.history import History
from bloodcast.evaluation.blend import Outlook, Recipe, blend
from bloodcast.evaluation.breaks import warn_of_breaks
from bloodcast.evaluation.intervals import Prior, Priors

MEMBERS = ["trend", "cohort", "steady", "markov_pooled"]
SERIES = ["region", "sex", "age_group"]
TOTAL_PRIOR = Prior(shock=0.025, trend=0.01)
PART_PRIOR = Prior(shock=0.04, trend=0.015)
RECIPE = Recipe(
    package="supply",
    members=MEMBERS,
    fallback="naive",
    part="age_group",
    totalled=SERIES,
    priors=Priors(TOTAL_PRIOR, PART_PRIOR, split_by=("region", "age_group")),
)


def outlook(history: History, forecasts: pd.DataFrame) -> Outlook:
    """Blend the rolling forecasts of `history`."""
    found = blend(forecasts, observed(history), history.years, history.shock_years, RECIPE)
    _note_shocks(history)
    return found


def observed(history: History) -> pd.DataFrame:
    """region, year, sex, age_group, observed, with totals."""
    axes = {"region": history.grid.regions, "year": history.years, "sex": history.sexes, "age_group": history.groups}
    # Sharing a band among its ages and adding them up again must give back whole numbers.
    return with_totals(
        to_frame((history.regional @ history.grouping).round(6), "observed", **axes), SERIES, ["observed"]
    )


def warn_of_jumps(counts: pd.DataFrame, history: History) -> None:
    """In the total, an age group or a donation type."""
    groups = pd.DataFrame(history.donations.sum(axis=1) @ history.grouping, history.years, history.groups)
    typed = counts[(counts["type"] != ALL) & counts["year"].isin(history.years)]
    types = typed.groupby(["year", "type"])["donations"].sum().unstack(fill_value=0)
    warn_of_breaks(groups.sum(axis=1).to_frame(ALL), groups.join(types), "donations", history.shock_years)


def _note_shocks(history: History) -> None:
    shocks = ", ".join(map(str, np.intersect1d(history.shock_years, history.years)))
    if shocks:
        notes.note("supply.shock_years", years=shocks)
