"""The nation's supply and demand under a scenario."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import membership, to_frame, totals_of, with_totals
from bloodcast.base.terms import ALL, band_label, band_limits
from bloodcast.blood.demand.required import types, variants
from bloodcast.blood.demand.use import check_groups
from bloodcast.blood.gap.baseline import Baseline
from bloodcast.blood.supply.tables import finished
from bloodcast.config.scenarios import Scenario
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import CERTAIN
from bloodcast.population.grid import Grid


def scenario_supply(
    name: str,
    scenario: Scenario,
    baseline: Baseline,
    grid: Grid,
    years: np.ndarray,
    supply: pd.DataFrame,
    groups: list[str],
) -> pd.DataFrame:
    """Rows for the supply table. They take the baseline's relative intervals, and have none past its last year."""
    _check(name, scenario, baseline, grid, years)
    ages, donations = baseline.donations(scenario, grid, years)
    beyond = [(ages[0], baseline.ages[0] - 1), (baseline.ages[-1] + 1, ages[-1])]
    if groups != [ALL]:
        groups = sorted([*groups, *(band_label(*band) for band in beyond if band[0] <= band[1])], key=band_limits)
    grouping = membership(ages, groups)
    table = to_frame(donations @ grouping, "donations", year=years, sex=grid.sexes, age_group=groups)
    people = grid.at(years, ages).sum(axis=0) * baseline.allowed(scenario, years, ages)
    table["population"] = (people @ grouping).ravel()
    table = with_totals(table, ["sex", "age_group"], ["donations", "population"])
    spreads = totals_of(supply[supply["model"] == RECOMMENDED], "region")[["year", "sex", "age_group", "scale", "df"]]
    return finished(table.merge(spreads, how="left").assign(model=RECOMMENDED, scenario=name, region=ALL, basis="real"))


def scenario_demand(
    name: str, scenario: Scenario, baseline: Baseline, grid: Grid, years: np.ndarray, demand: pd.DataFrame
) -> pd.DataFrame:
    """Rows for the demand table."""
    config = baseline.demand
    assert config
    axes = {"variant": variants(config), "year": years, "type": types(config)}
    table = to_frame(
        baseline.required(scenario, grid, years), "donations", scenario=[name], method=[RECOMMENDED], **axes
    )
    table = table.merge(demand[["method", *axes, "scale", "df"]], how="left")
    table.loc[table["year"] <= baseline.use_known_until, list(CERTAIN)] = list(CERTAIN.values())
    return table


def _check(name: str, scenario: Scenario, baseline: Baseline, grid: Grid, years: np.ndarray) -> None:
    limits, donors = scenario.age_limits, [*scenario.recruitment, *scenario.retention, *scenario.frequency]
    if limits and (limits.ages[0] < grid.ages[0] or limits.ages[1] >= max(grid.ages[-1], baseline.ages[-1] + 1)):
        raise InputError(
            f"config.yaml, scenarios.{name}.age_limits: the population tells ages apart only from {grid.ages[0]} to "
            f"{grid.ages[-1] - 1}. Give a finer population, or narrow these ages."
        )
    for rates in (baseline.use or {}).values():
        check_groups(list(rates.columns), grid, f"the population of the scenario {name}")
    for lever in filter(None, [limits, *donors, *scenario.clinical_use]):
        if lever.start and not years[0] <= lever.start <= years[-1]:
            notes.warn("gap.change_outside_forecast", name=name, start=lever.start, first=years[0], last=years[-1])
    if limits and (limits.ages[0] < baseline.ages[0] or limits.ages[1] > baseline.ages[-1]):
        notes.note("gap.new_ages", name=name, decline=limits.yearly_decline)
