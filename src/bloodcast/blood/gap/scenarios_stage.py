"""Supply, need and effort under each scenario and each future of fertility."""

from dataclasses import fields, replace
from typing import Any

import numpy as np
import pandas as pd

from bloodcast.base.frames import membership
from bloodcast.base.terms import ALL, SEXES
from bloodcast.blood.demand.use import check_groups
from bloodcast.blood.gap.baseline import Baseline
from bloodcast.blood.gap.effort import finished, national_effort
from bloodcast.blood.gap.need import Need
from bloodcast.blood.gap.prospect import Prospect
from bloodcast.blood.gap.scenarios import check_scenario, need_errors, scenario_demand, scenario_supply
from bloodcast.config.scenarios import Scenario
from bloodcast.config.study import Study
from bloodcast.evaluation.backtest import last_tested, with_beyond_test
from bloodcast.population.grid import Grid

Cases = dict[str, tuple[Scenario, Prospect]]


def scenarios(
    study: Study, effort: pd.DataFrame, futures: pd.DataFrame | None, **tables: Any
) -> dict[str, pd.DataFrame]:
    """`effort` is the baseline's. `tables` are those of Baseline, and any that `swapped_prospect` needs."""
    of_baseline = {field.name for field in fields(Baseline)}
    baseline = Baseline(study, **{name: table for name, table in tables.items() if name in of_baseline})
    for_swapping = {name: table for name, table in tables.items() if name not in of_baseline}
    cases = _scenarios(baseline, for_swapping) | _futures(baseline.prospect, futures)
    made = {"supply": _supply(baseline, cases), "effort": _effort(baseline, cases, effort)}
    return made if baseline.need is None else made | {"need": _need(baseline.need, cases)}


def _scenarios(baseline: Baseline, for_swapping: dict[str, Any]) -> Cases:
    cases = {}
    for name, scenario in baseline.study.scenarios.items():
        prospect = baseline.prospect
        if scenario.population:
            from bloodcast.blood.gap.swapped import swapped_prospect  # it loads every model, which few studies need

            prospect = swapped_prospect(name, baseline, **for_swapping)
        check_scenario(name, scenario, prospect)
        cases[name] = scenario, prospect
    return cases


def _futures(own: Prospect, futures: pd.DataFrame | None) -> Cases:
    """Far beyond the forecast nothing can be rerun, so its rates are applied to each future's people."""
    cases = {}
    for name, future in [] if futures is None else futures.groupby("scenario", sort=False):
        grid = _future_population(future, own.grid, own.years)
        grid = grid if own.grid.sexes == SEXES else grid.without_sex()
        for rates in own.need.use.values() if isinstance(own.need, Need) else []:
            check_groups(list(rates.columns), grid, f"the population of the scenario {name}")
        cases[name] = Scenario(), replace(own, grid=grid, years=np.arange(own.years[0], grid.years[-1] + 1))
    return cases


def _future_population(future: pd.DataFrame, grid: Grid, years: np.ndarray) -> Grid:
    """One projected future (year, sex, age, population), after the study's own population for any years before it."""
    own = Grid.of(future)
    earlier = np.arange(years[0], own.years[0])
    if not len(earlier):
        return own
    bands = [*map(str, own.ages[:-1]), f"{own.ages[-1]}+"]
    before = grid.at(earlier).sum(axis=0, keepdims=True) @ membership(grid.ages, bands)
    return Grid([ALL], np.append(earlier, own.years), own.ages, np.concatenate([before, own.people], axis=1))


def _supply(baseline: Baseline, cases: Cases) -> pd.DataFrame:
    in_cases = [scenario_supply(name, *case, baseline.supply, baseline.past.groups) for name, case in cases.items()]
    return with_beyond_test(pd.concat([baseline.supply, *in_cases]), last_tested(baseline.supply))


def _need(need: pd.DataFrame, cases: Cases) -> pd.DataFrame:
    in_cases = [scenario_demand(name, *case, need) for name, case in cases.items()]
    return with_beyond_test(pd.concat([need.assign(scenario="baseline"), *in_cases]), last_tested(need), "method")


def _effort(baseline: Baseline, cases: Cases, own: pd.DataFrame) -> pd.DataFrame:
    errors = need_errors(baseline.prospect, baseline.need)
    in_cases = [national_effort(name, *case, errors) for name, case in cases.items()]
    rows = finished(pd.concat([own, *in_cases], ignore_index=True), baseline.supply, baseline.held_from)
    return with_beyond_test(rows, last_tested(baseline.supply, baseline.need))
