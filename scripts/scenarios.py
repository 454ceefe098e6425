import numpy as np
import pandas as pd

from bloodcast.blood.gap.levers import levers
from bloodcast.blood.gap.populations import future_population, scenario_population
from bloodcast.blood.gap.recommended import baseline_of, last_moves
from bloodcast.blood.gap.scenarios import scenario_demand, scenario_supply
from bloodcast.blood.supply.tables import COLUMNS
from bloodcast.config.scenarios import Scenario
from bloodcast.population.grid import Grid
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study, supply, demand = job.study, job.read("supply"), job.optional("demand")
    grid, (origin, target) = Grid.of(job.read("rates/population")), job.read("years").iloc[0]
    moves = last_moves(job.optional("moves"), origin, study.shock_years)
    loyalty = study.assumed_retention if moves is None else moves
    baseline = baseline_of(
        supply, job.read("age_profile"), grid, study.age_groups, loyalty, study.demand, job.optional("units_by_age")
    )

    cases = []
    for name, scenario in study.scenarios.items():
        people = grid
        if scenario.population:
            given = job.read("ingest_population/population"), job.read("projections").query("scenario == @name")
            people = scenario_population(name, *given, study.population, study.ages, baseline.years)
        cases.append((name, scenario, people, baseline.years))
    futures = job.optional("futures")
    for name, future in [] if futures is None else futures.groupby("scenario", sort=False):
        people = future_population(future, grid, baseline.years)
        cases.append((name, Scenario(), people, np.arange(baseline.years[0], people.years[-1] + 1)))

    parts = [
        scenario_supply(name, each, baseline, people, years, supply, study.age_groups)
        for name, each, people, years in cases
    ]
    job.write("scenarios/supply", pd.concat([supply, *parts]))
    job.write("tables/supply", pd.concat([supply, *parts])[COLUMNS])
    if demand is not None:
        parts = [scenario_demand(name, each, baseline, people, years, demand) for name, each, people, years in cases]
        job.write("demand", pd.concat([demand.assign(scenario="baseline"), *parts]))
        job.write("levers", levers(baseline, grid, target, study.targets.covered_by))


run(main)
