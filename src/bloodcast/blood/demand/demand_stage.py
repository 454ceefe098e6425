"""Units by every method, and the donations that they require."""

import pandas as pd

from bloodcast.base import years as calendar
from bloodcast.blood.demand.anchor import conversion_of
from bloodcast.blood.demand.outlook import complete_years, outlook
from bloodcast.blood.demand.plasma import litres_table
from bloodcast.blood.demand.required import demand_table, need_backtest
from bloodcast.blood.demand.shares import Sharing
from bloodcast.blood.pieces import PER_PRODUCT, yearly_totals
from bloodcast.config.study import Study
from bloodcast.evaluation.backtest import with_beyond_test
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
    grid, national = Grid.of(population), yearly_totals(units, "units", PER_PRODUCT).reset_index()
    origins = complete_years(national, study.demand, "demand.units")
    own = calendar.span(origins, grid.years[-1], study.fit_until, study.forecast_until, "demand")
    leading = own if span is None else calendar.Span.of(span)
    years = own.alongside(leading.shown(study.forecast_until, study.targets.year))
    found = outlook(national, age_shares, grid, origins, years, study.shock_years, study.fit_until)

    every_method = found.units
    if published_units is not None:
        complete_years(published_units, study.demand, "published.units")
        every_method = pd.concat([every_method, published_units.assign(method="published")], ignore_index=True)
    conversion, compared = conversion_of(study.demand, national, counts, study.shock_years, study.fit_until)
    last_known = max(own.origin, leading.origin)
    need = with_beyond_test(demand_table(conversion, every_method, last_known), found.last_tested, "method")
    factors = conversion.per_unit.rename_axis(index="product", columns="type").stack()
    tables = {
        "units": with_beyond_test(bands(every_method, "units"), found.last_tested, "method"),
        "units_by_age": found.by_age,
        "need": need,
        "demand": bands(need[need["known"]], "donations"),
        "factors": factors[factors > 0].reset_index(name="donations_per_unit"),
        "conversion": conversion.as_table(),
        "anchors": compared,
        "backtest": found.backtest,
        "weights": found.weights,
    }
    if study.demand.source_plasma:
        tables["source_plasma"] = litres_table(conversion, need, last_known)
    if counts is not None:
        sharing = Sharing(
            conversion,
            need,
            found.by_age,
            units,
            counts,
            grid,
            study.fit_until,
            study.shock_years,
            study.suppress_below,
        )
        tables["need_backtest"] = need_backtest(conversion, found.backtest, need)
        tables |= {"regional_shares": sharing.among("region"), "group_shares": sharing.among("blood_group")}
    return tables
