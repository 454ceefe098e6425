"""From every model's rolling forecasts to the recommended one, intervals and the back-test."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import ALL, UNKNOWN
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.observed import observed
from bloodcast.evaluation.blend import Outlook, Recipe, blend
from bloodcast.evaluation.breaks import warn_of_breaks
from bloodcast.evaluation.intervals import Prior

MEMBERS = ["trend", "cohort", "steady", "markov_pooled"]
SERIES = ["region", "sex", "age_group"]
PRIOR = Prior(shock=0.03, trend=0.007, years=8)  # from the back-tests in benchmarks/accuracy.py
RECIPE = Recipe(package="supply", members=MEMBERS, fallback="naive", part="age_group", totalled=SERIES, prior=PRIOR)


def outlook(history: History, forecasts: pd.DataFrame) -> Outlook:
    """Blend the rolling forecasts of `history`. Only given figures are scored."""
    given = observed(history).query("basis == 'real'").drop(columns="basis")
    found = blend(forecasts, given, history.years, history.shock_years, RECIPE)
    _note_shocks(history)
    return found


def warn_of_jumps(history: History) -> None:
    """In the total, an age group or a donation type."""
    groups = pd.DataFrame(history.donations.sum(axis=1) @ history.grouping, history.years, history.groups)
    typed = history.split("type")
    types = pd.DataFrame(typed.donations.sum(axis=(2, 3)).T, typed.years, typed.levels)
    parts = pd.concat([groups, types], axis=1).drop(columns=[ALL, UNKNOWN], errors="ignore")
    warn_of_breaks(groups.sum(axis=1).to_frame(ALL), parts, "donations", history.shock_years)


def _note_shocks(history: History) -> None:
    shocks = ", ".join(map(str, np.intersect1d(history.shock_years, history.years)))
    if shocks:
        notes.note("supply.shock_years", years=shocks)
