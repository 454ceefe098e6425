"""The published Markov model, from every origin."""

import pandas as pd

from bloodcast.base.years import Span
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.markov_tables import markov_tables
from bloodcast.blood.supply.model_stage import forecast_tables
from bloodcast.config.study import Study


def markov(
    study: Study, counts: pd.DataFrame, population: pd.DataFrame, span: pd.DataFrame, moves: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    years, basis = Span.of(span), "simulated" if study.donations.simulate else "real"
    history = History.of(counts, population, study.age_groups, moves=moves).until(years.origin)
    forecasts, by_type, transitions = markov_tables(history, study.markov, years.end, basis)
    return forecast_tables(forecasts, years, basis) | {"markov_types": by_type, "transitions": transitions}
