"""A scenario with a projection of its own: supply and use are forecast again on those people."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import SEXES
from bloodcast.base.years import Span
from bloodcast.blood.demand.outlook import complete_years, outlook
from bloodcast.blood.gap.baseline import Baseline
from bloodcast.blood.gap.need import Need
from bloodcast.blood.gap.prospect import Prospect
from bloodcast.blood.pieces import PER_PRODUCT, has, yearly_totals
from bloodcast.blood.supply import forecast
from bloodcast.blood.supply.history import History
from bloodcast.config.study import Study
from bloodcast.evaluation.combine import RECOMMENDED, with_recommended
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import check_ages, check_sexes, timeline


def swapped_prospect(
    name: str,
    baseline: Baseline,
    given: pd.DataFrame,
    projections: pd.DataFrame,
    weights: pd.DataFrame,
    moves: pd.DataFrame | None,
    units: pd.DataFrame | None,
    age_shares: pd.DataFrame | None,
) -> Prospect:
    """`given` is the study's population as read, which the scenario's rows of `projections` continue."""
    projection, years = projections[projections["scenario"] == name], baseline.prospect.years
    if baseline.past.sexes == SEXES:
        check_sexes(projection, f"scenarios.{name}")
    past = baseline.past_with(_population(name, given, projection, baseline.study, years), moves)
    recommended, profile = _recommended(past, weights, years[-1]), forecast.age_profile(past, years[-1])
    return baseline.prospect_with(past, recommended, profile, _units_by_age(baseline, past.grid, units, age_shares))


def _population(
    name: str, given: pd.DataFrame, projection: pd.DataFrame, study: Study, years: np.ndarray
) -> pd.DataFrame:
    """The observed rows of `given`, continued by a scenario's projection in the same way as by the study's own."""
    swapped = pd.concat([given[~given["projected"]], projection.drop(columns="scenario").assign(projected=True)])
    try:
        with notes.collected() as found:
            if has(swapped, "age"):
                check_ages(swapped, study.ages)
            population = timeline(swapped, study.population.rebase, study.population.check_scale)
            Grid.of(population).at(years)
    except InputError as error:
        raise InputError(f"With scenarios.{name}.population as the projection: {error}") from None
    for warning in found:
        if warning.level == "warning":
            notes.warn("gap.in_scenario", name=name, warning=warning)
    return population


def _recommended(past: History, weights: pd.DataFrame, end: int) -> pd.DataFrame:
    """With the members weighed as before."""
    members = {name: forecast.MODELS[name] for name in weights["model"]}
    rows = with_recommended(forecast.rolling(past, members, end, back_test=False), weights.assign(origin=past.origin))
    return rows[rows["model"] == RECOMMENDED].rename(columns={"forecast": "donations"})


def _units_by_age(
    baseline: Baseline, grid: Grid, units: pd.DataFrame | None, age_shares: pd.DataFrame | None
) -> pd.DataFrame | None:
    """Not every method follows the people, so rates of use cannot just be carried over."""
    study, need = baseline.study, baseline.prospect.need
    if not study.demand or units is None or not isinstance(need, Need):
        return None
    national = yearly_totals(units, "units", PER_PRODUCT).reset_index()
    span = Span(need.known_until, max(baseline.prospect.years[-1], need.known_until + 1))
    with notes.collected():  # the demand stage has said all this
        origins = complete_years(national, study.demand, "demand.units")
        return outlook(national, age_shares, grid, origins, span, study.shock_years, study.fit_until).by_age
