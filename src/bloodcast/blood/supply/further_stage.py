"""Our own supply models, from every origin."""

import pandas as pd

from bloodcast.base.years import Span
from bloodcast.blood.supply import forecast
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.markov import last_moves
from bloodcast.config.study import Study


def further_models(
    study: Study, counts: pd.DataFrame, population: pd.DataFrame, span: pd.DataFrame, moves: pd.DataFrame | None
) -> dict[str, pd.DataFrame]:
    years, history = Span.of(span), History.of(counts, population, study.age_groups, study.shock_years, moves)
    forecasts, profile = forecast.further_models(history.until(years.origin), years.end)
    tables = {"forecasts": forecasts, "age_profile": profile}
    return tables if moves is None else tables | {"last_moves": last_moves(moves, years.origin, study.shock_years)}
