"""The published age-cohort and age-period-cohort models, each from every origin."""

from functools import partial

import pandas as pd

from bloodcast.base.years import Span
from bloodcast.blood.supply.diagnostics import describe
from bloodcast.blood.supply.forecast import published_model, rolling
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.model_stage import forecast_tables
from bloodcast.config.study import Study


def _fitted(
    model: str, study: Study, counts: pd.DataFrame, population: pd.DataFrame, span: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    years = Span.of(span)
    history = History.of(counts, population, study.age_groups).until(years.origin)
    described = describe(history, model, study.apc.tie, years.future)
    forecasts = rolling(history, {model: published_model(model, study.apc.tie)}, years.end)
    return described | forecast_tables(forecasts, years)


ac = partial(_fitted, "ac")
apc = partial(_fitted, "apc")
