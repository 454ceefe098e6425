"""Supply, need and effort under each scenario and each future of fertility, and the levers that would close the gap."""

from dataclasses import replace

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import totals_of
from bloodcast.base.terms import ALL, SEXES
from bloodcast.base.years import Span
from bloodcast.blood.demand.anchor import conversion_of
from bloodcast.blood.demand.outlook import complete_years, national_units, outlook
from bloodcast.blood.demand.use import check_groups
from bloodcast.blood.gap import effort, levers
from bloodcast.blood.gap.need import Need, TodaysTotal
from bloodcast.blood.gap.pools import pools
from bloodcast.blood.gap.populations import future_population, scenario_population
from bloodcast.blood.gap.prospect import Prospect, giving_of
from bloodcast.blood.gap.scenarios import check_scenario, scenario_demand, scenario_supply
from bloodcast.blood.supply import forecast
from bloodcast.blood.supply.history import History
from bloodcast.config.scenarios import Scenario
from bloodcast.config.study import Study
from bloodcast.evaluation.backtest import last_tested, with_beyond_test
from bloodcast.evaluation.combine import RECOMMENDED, with_recommended
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import check_sexes


def scenarios(
    study: Study,
    supply: pd.DataFrame,
    years: pd.DataFrame,
    age_profile: pd.DataFrame,
    weights: pd.DataFrame,
    counts: pd.DataFrame,
    population: pd.DataFrame,
    moves: pd.DataFrame | None,
    recruit_yields: pd.DataFrame | None,
    segment_yields: pd.DataFrame | None,
    need: pd.DataFrame | None,
    units: pd.DataFrame | None,
    age_shares: pd.DataFrame | None,
    units_by_age: pd.DataFrame | None,
    regional_shares: pd.DataFrame | None,
    given: pd.DataFrame | None,
    projections: pd.DataFrame | None,
    futures: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    """`given` is the study's population as read, which a scenario's own projection continues."""
    origin, target = years.iloc[0]
    units = None if units is None else national_units(units)

    def history(people: pd.DataFrame) -> History:
        return History.of(counts, people, study.age_groups, study.shock_years, moves).until(origin)

    def prospect(past: History, recommended: pd.DataFrame, profile: pd.DataFrame, use: pd.DataFrame | None) -> Prospect:
        donors = pools(past, recruit_yields, segment_yields, study.assumed_donors, study.assumed_retention)
        expected, held = giving_of(past, recommended, profile, study.assumed_retention, donors)
        last_total = past.without_shocks.donations[-1].sum()
        aim: Need | TodaysTotal = TodaysTotal(last_total, past.without_shocks.years[-1])
        if study.demand and units is not None and use is not None:
            with notes.collected():  # the demand stage has said all this
                conversion, _ = conversion_of(study.demand, units, counts, study.shock_years, study.fit_until)
            aim = Need.of(conversion, use, study.shock_years)
        return Prospect(past.grid, expected.years, expected, held, aim, last_total)

    past = history(population)
    recommended = totals_of(supply[supply["model"] == RECOMMENDED], "region")
    baseline, cases = prospect(past, recommended, age_profile, units_by_age), {}
    for name, scenario in study.scenarios.items():
        own = baseline
        if scenario.population:
            assert given is not None and projections is not None
            rows = projections[projections["scenario"] == name]
            if past.sexes == SEXES:
                check_sexes(rows, f"scenarios.{name}")
            other = history(scenario_population(name, given, rows, study.population, study.ages, baseline.years))
            own = prospect(
                other, *_rerun_supply(other, baseline, weights), _rerun_use(study, other, baseline, units, age_shares)
            )
        check_scenario(name, scenario, own)
        cases[name] = scenario, own
    for name, future in [] if futures is None else futures.groupby("scenario", sort=False):
        cases[name] = Scenario(), _in_future(name, baseline, future_population(future, past.grid, baseline.years))

    given_in = [scenario_supply(name, *case, supply, past.groups) for name, case in cases.items()]
    tables = {"supply": with_beyond_test(pd.concat([supply, *given_in]), last_tested(supply))}
    errors = None
    if need is not None:
        needed_in = [scenario_demand(name, *case, need) for name, case in cases.items()]
        every_need = pd.concat([need.assign(scenario="baseline"), *needed_in])
        tables["need"] = with_beyond_test(every_need, last_tested(need), "method")
        tables["levers"] = levers.levers(
            baseline, baseline.expected, list(levers.RELEASED), target, study.targets.covered_by
        )
        errors = totals_of(scenario_demand("baseline", Scenario(), baseline, need), "type")[
            ["variant", "year", "scale", "df"]
        ]
    covered_by = study.targets.covered_by if past.groups != [ALL] else [ALL]
    held_from = past.without_shocks.years[-1]
    nation = effort.national_effort("baseline", Scenario(), baseline, errors)
    regions = effort.regional_effort(nation, supply, regional_shares, held_from, baseline.need.last_year)
    under_cases = [effort.national_effort(name, *case, errors) for name, case in cases.items()]
    efforts = effort.finished(pd.concat([nation, regions, *under_cases], ignore_index=True), supply, held_from)
    return tables | {
        "effort": with_beyond_test(efforts, last_tested(supply, need)),
        "effort_levers": levers.effort_levers(baseline, target, covered_by),
        "recruits": levers.recruits(baseline, target, past.groups),
        "plans": levers.plans(baseline, target),
    }


def _rerun_supply(past: History, baseline: Prospect, weights: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The recommended forecast and the age profile on another population, with the members weighed as before."""
    members, end = {name: forecast.MODELS[name] for name in weights["model"]}, baseline.years[-1]
    rows = with_recommended(forecast.rolling(past, members, end, back_test=False), weights.assign(origin=past.origin))
    return rows[rows["model"] == RECOMMENDED].rename(columns={"forecast": "donations"}), forecast.age_profile(past, end)


def _rerun_use(
    study: Study, past: History, baseline: Prospect, units: pd.DataFrame | None, age_shares: pd.DataFrame | None
) -> pd.DataFrame | None:
    """Units by age on another population. Not every method follows the people, so rates cannot just be carried over."""
    if not study.demand or units is None or not isinstance(baseline.need, Need):
        return None
    span = Span(baseline.need.known_until, max(baseline.years[-1], baseline.need.known_until + 1))
    with notes.collected():
        origins = complete_years(units, study.demand, "demand.units")
        return outlook(units, age_shares, past.grid, origins, span, study.shock_years, study.fit_until).by_age


def _in_future(name: str, baseline: Prospect, grid: Grid) -> Prospect:
    """Far beyond the forecast nothing can be rerun, so its rates are applied to that future's people."""
    grid = grid if baseline.grid.sexes == SEXES else grid.without_sex()
    for rates in baseline.need.use.values() if isinstance(baseline.need, Need) else []:
        check_groups(list(rates.columns), grid, f"the population of the scenario {name}")
    return replace(baseline, grid=grid, years=np.arange(baseline.years[0], grid.years[-1] + 1))
