"""Populations other than the study's own projection."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import membership
from bloodcast.base.terms import ALL
from bloodcast.blood.pieces import has
from bloodcast.config.study import Population
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import check_ages, timeline


def scenario_population(
    name: str,
    given: pd.DataFrame,
    projection: pd.DataFrame,
    config: Population,
    ages: tuple[int, int],
    years: np.ndarray,
) -> pd.DataFrame:
    """The observed rows of `given`, continued by a scenario's projection in the same way as by the study's own."""
    swapped = pd.concat([given[~given["projected"]], projection.drop(columns="scenario").assign(projected=True)])
    try:
        with notes.collected() as found:
            if has(swapped, "age"):
                check_ages(swapped, ages)
            population = timeline(swapped, config.rebase, config.check_scale)
            Grid.of(population).at(years)
    except InputError as error:
        raise InputError(f"With scenarios.{name}.population as the projection: {error}") from None
    for warning in found:
        if warning.level == "warning":
            notes.warn("gap.in_scenario", name=name, warning=warning)
    return population


def future_population(future: pd.DataFrame, grid: Grid, years: np.ndarray) -> Grid:
    """One projected future (year, sex, age, population), after the study's own population for any years before it."""
    own = Grid.of(future)
    earlier = np.arange(years[0], own.years[0])
    if not len(earlier):
        return own
    bands = [*map(str, own.ages[:-1]), f"{own.ages[-1]}+"]
    before = grid.at(earlier).sum(axis=0, keepdims=True) @ membership(grid.ages, bands)
    return Grid([ALL], np.append(earlier, own.years), own.ages, np.concatenate([before, own.people], axis=1))
