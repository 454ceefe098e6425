"""Supply and need under each scenario and each future of fertility, and the levers that would close the gap."""

import numpy as np
import pandas as pd

from bloodcast.base.frames import sexes_in
from bloodcast.base.terms import ALL, SEXES
from bloodcast.blood.gap.levers import levers
from bloodcast.blood.gap.populations import future_population, scenario_population
from bloodcast.blood.gap.recommended import baseline_of, last_moves
from bloodcast.blood.gap.scenarios import scenario_demand, scenario_supply
from bloodcast.config.scenarios import Scenario
from bloodcast.config.study import Study
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import check_sexes


def scenarios(
    study: Study,
    supply: pd.DataFrame,
    years: pd.DataFrame,
    age_profile: pd.DataFrame,
    population: pd.DataFrame,
    moves: pd.DataFrame | None,
    need: pd.DataFrame | None,
    units_by_age: pd.DataFrame | None,
    given: pd.DataFrame | None,
    projections: pd.DataFrame | None,
    futures: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    """`given` is the study's population as read, which a scenario's own projection continues."""
    grid, (origin, target) = Grid.of(population), years.iloc[0]
    by_sex = sexes_in(age_profile) == SEXES
    grid = grid if by_sex else grid.without_sex()
    groups = study.age_groups if (supply["age_group"] != ALL).any() else [ALL]
    moves = last_moves(moves, origin, study.shock_years)
    returning = study.assumed_retention if moves is None else moves
    baseline = baseline_of(supply, age_profile, grid, groups, returning, study.demand, units_by_age)

    cases = []  # name, levers, population, years
    for name, scenario in study.scenarios.items():
        people = grid
        if scenario.population:
            assert given is not None and projections is not None
            own = projections[projections["scenario"] == name]
            if by_sex:
                check_sexes(own, f"scenarios.{name}")
            people = scenario_population(name, given, own, study.population, study.ages, baseline.years)
        cases.append((name, scenario, people, baseline.years))
    for name, future in [] if futures is None else futures.groupby("scenario", sort=False):
        people = future_population(future, grid, baseline.years)
        cases.append((name, Scenario(), people, np.arange(baseline.years[0], people.years[-1] + 1)))

    cases = [(name, case, people if by_sex else people.without_sex(), span) for name, case, people, span in cases]

    given_in = [
        scenario_supply(name, scenario, baseline, people, span, supply, groups)
        for name, scenario, people, span in cases
    ]
    tables = {"supply": pd.concat([supply, *given_in])}
    if need is not None:
        needed_in = [
            scenario_demand(name, scenario, baseline, people, span, need) for name, scenario, people, span in cases
        ]
        tables["need"] = pd.concat([need.assign(scenario="baseline"), *needed_in])
        tables["levers"] = levers(baseline, grid, target, study.targets.covered_by)
    return tables
