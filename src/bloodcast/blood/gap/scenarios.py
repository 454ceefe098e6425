"""The nation's supply and demand under a scenario."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import membership, to_frame, totals_of, with_totals
from bloodcast.base.terms import ALL, band_label, band_limits
from bloodcast.blood.gap.need import Need
from bloodcast.blood.gap.pools import IN_PEOPLE
from bloodcast.blood.gap.prospect import Prospect
from bloodcast.blood.supply.tables import finished
from bloodcast.config.scenarios import Scenario
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import CERTAIN


def scenario_supply(
    name: str, scenario: Scenario, prospect: Prospect, supply: pd.DataFrame, groups: list[str]
) -> pd.DataFrame:
    """Rows for the supply table. They take the baseline's relative intervals, and have none past its last year."""
    giving, grid, years = prospect.expected, prospect.grid, prospect.years
    ages, donations = giving.donations(scenario, grid, years)
    beyond = [(ages[0], giving.ages[0] - 1), (giving.ages[-1] + 1, ages[-1])]
    if groups != [ALL]:
        groups = sorted([*groups, *(band_label(*band) for band in beyond if band[0] <= band[1])], key=band_limits)
    grouping = membership(ages, groups)
    table = to_frame(donations @ grouping, "donations", year=years, sex=grid.sexes, age_group=groups)
    people = grid.nation.at(years, ages)[0] * giving.allowed(scenario, years, ages)
    table["population"] = (people @ grouping).ravel()
    table = with_totals(table, ["sex", "age_group"], ["donations", "population"])
    baseline = totals_of(supply[supply["model"] == RECOMMENDED], "region")
    table = table.merge(baseline[["year", "sex", "age_group", "scale", "df"]], how="left")
    table = table.merge(baseline[["sex", "age_group", "basis"]].drop_duplicates(), how="left").fillna({"basis": "real"})
    return finished(table.assign(model=RECOMMENDED, scenario=name, region=ALL))


def scenario_demand(name: str, scenario: Scenario, prospect: Prospect, demand: pd.DataFrame) -> pd.DataFrame:
    """Rows for the demand table."""
    need = prospect.need
    assert isinstance(need, Need)
    axes = {"variant": need.variants, "year": prospect.years, "type": need.conversion.types}
    donations = need.donations(scenario, prospect.grid, prospect.years)
    table = to_frame(donations, "donations", scenario=[name], method=[RECOMMENDED], **axes)
    table = table.merge(demand[["method", *axes, "scale", "df"]], how="left")
    table.loc[table["year"] <= need.known_until, list(CERTAIN)] = list(CERTAIN.values())
    return table.assign(known=True)


def need_errors(prospect: Prospect, demand: pd.DataFrame | None) -> pd.DataFrame | None:
    """variant, year, and the `scale` and `df` of the baseline's total need."""
    if demand is None:
        return None
    totals = totals_of(scenario_demand("baseline", Scenario(), prospect, demand), "type")
    return totals[["variant", "year", "scale", "df"]]


def check_scenario(name: str, scenario: Scenario, prospect: Prospect) -> None:
    """Stop or warn where a lever cannot do what it says."""
    giving, grid, years, limits = prospect.held, prospect.grid, prospect.years, scenario.age_limits
    if len(giving.ages) == 1 and (limits or any(lever.ages for lever in scenario.on_donors)):
        raise InputError(
            f"config.yaml, scenarios.{name}: it names ages, but the population has none. Give the population by age, "
            "or leave the ages out."
        )
    if limits and (limits.ages[0] < grid.ages[0] or limits.ages[1] >= max(grid.ages[-1], giving.ages[-1] + 1)):
        raise InputError(
            f"config.yaml, scenarios.{name}.age_limits: the population tells ages apart only from {grid.ages[0]} to "
            f"{grid.ages[-1] - 1}. Give a finer population, or narrow these ages."
        )
    for lever in filter(None, [limits, *scenario.on_donors, *scenario.clinical_use, *scenario.source_plasma]):
        if lever.start and not years[0] <= lever.start <= years[-1]:
            notes.warn("gap.change_outside_forecast", name=name, start=lever.start, first=years[0], last=years[-1])
        elif lever.until and lever.until < years[0]:
            notes.warn("gap.change_is_over", name=name, until=lever.until, first=years[0])
    if limits and (limits.ages[0] < giving.ages[0] or limits.ages[1] > giving.ages[-1]):
        notes.note("gap.new_ages", name=name, decline=limits.yearly_decline)
    people = grid.nation.at(years[:1], giving.ages)[0]
    for kind in IN_PEOPLE:
        pool = giving.pools[kind]
        more = np.sum([pool.more(lever, people, giving.ages) for lever in getattr(scenario, kind)])
        today = (pool.rates * people).sum()
        if not -today <= more <= pool.most * today * (1 + 1e-6):
            notes.warn("gap.too_many_people", name=name, lever=kind, more=more, today=today)
