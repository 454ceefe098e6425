"""All that follows from one population: the donations expected, those at today's rates, and the need."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import ratio, sexes_in, to_array
from bloodcast.base.terms import ALL
from bloodcast.blood.gap.giving import Giving
from bloodcast.blood.gap.need import Need, TodaysTotal
from bloodcast.blood.gap.pools import Pool
from bloodcast.blood.supply.history import History
from bloodcast.population.grid import Grid


@dataclass(frozen=True)
class Prospect:
    grid: Grid
    years: np.ndarray
    expected: Giving
    held: Giving
    need: Need | TodaysTotal
    last_total: float  # the donations of the year whose rates are held


def giving_of(
    past: History,
    recommended: pd.DataFrame,
    profile: pd.DataFrame,
    last_moves: pd.DataFrame | None,
    retention: float,
    pools: dict[str, Pool],
) -> tuple[Giving, Giving]:
    """The expected and the held. Each group's recommended donations are spread over its ages as in `profile`.

    `retention` is assumed where there are no `last_moves` of a register to tell it.
    """
    years, grouping = np.unique(recommended["year"]), past.grouping
    axes, people = {"year": years, "sex": past.sexes}, past.people(years)
    shape = to_array(profile, "donations", **axes, age=past.ages) + 1e-9
    scaling = to_array(recommended, "donations", **axes, age_group=past.groups) / (shape @ grouping)
    shares = _returning_and_retention(past, last_moves, retention)
    expected = Giving(years, past.ages, ratio(shape * (scaling @ grouping.T), people), *shares, pools)
    return expected, replace(expected, rates=ratio(to_array(profile, "held", **axes, age=past.ages), people))


def _returning_and_retention(
    past: History, moves: pd.DataFrame | None, assumed: float
) -> tuple[np.ndarray, np.ndarray]:
    """The two shares that Giving defines, each as sexes x ages."""
    sexes = past.sexes
    if moves is not None and len(moves):
        if ALL in (*sexes, *sexes_in(moves)):
            moves = pd.concat(moves.assign(sex=sex) for sex in sexes)
        now, before = moves["state"] != "none", moves["away"] == 1
        both, giving, gave = (
            to_array(moves[rows], "donors", sex=sexes, age=past.ages) @ past.grouping @ past.grouping.T
            for rows in (now & before, now, before)
        )
        returning, retention = ratio(both, giving), ratio(both, gave)
    else:
        returning, retention = np.full((2, len(sexes), len(past.ages)), assumed)
        notes.note("gap.assumed_retention", share=assumed)
    if len(past.ages) > 1:
        returning[:, 0] = 0
    return returning, retention
