"""Units by every method, and the donations that they require."""

import pandas as pd

from bloodcast.base import years as calendar
from bloodcast.blood.demand.outlook import complete_years, national_units, outlook, regional_shares
from bloodcast.blood.demand.required import demand_table
from bloodcast.blood.gap.shortfall import warn_of_mismatch
from bloodcast.blood.supply.counts import yearly_totals
from bloodcast.config.study import Study
from bloodcast.evaluation.intervals import bands
from bloodcast.population.grid import Grid


def demand(
    study: Study,
    units: pd.DataFrame,
    population: pd.DataFrame,
    age_shares: pd.DataFrame | None,
    published_units: pd.DataFrame | None,
    span: pd.DataFrame | None,
    counts: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    """`span` and `counts` are those of supply, in a study that has any."""
    assert study.demand
    units = national_units(units)
    grid, origins = Grid.of(population), complete_years(units, study.demand, "demand.units")
    own = calendar.span(origins, grid.years[-1], study.fit_until, study.forecast_until, "demand")
    leading = own if span is None else calendar.Span.of(span)
    years = own.alongside(leading.shown(study.forecast_until, study.targets.year))
    found = outlook(units, age_shares, grid, origins, years, study.shock_years, study.fit_until)

    every_method = found.units
    if published_units is not None:
        complete_years(published_units, study.demand, "published.units")
        every_method = pd.concat([every_method, published_units.assign(method="published")], ignore_index=True)
    need = demand_table(study.demand, every_method)
    if counts is not None:
        warn_of_mismatch(yearly_totals(counts), need)
    return {
        "units": bands(every_method, "units"),
        "units_by_age": found.by_age,
        "need": need,
        "demand": bands(need, "donations"),
        "regional_shares": regional_shares(found.by_age, grid, study.demand),
        "backtest": found.backtest,
        "weights": found.weights,
    }
