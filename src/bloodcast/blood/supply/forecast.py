"""The one forecast table: model, origin, region, year, sex, age_group, forecast.

A model is refitted at every year of the data in turn, seeing nothing later. The last origin is the forecast, and the
others are its back-test.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.frames import to_frame
from bloodcast.base.terms import ALL
from bloodcast.blood.supply import markov, rate_models
from bloodcast.blood.supply.history import History
from bloodcast.evaluation.backtest import POOLED_HORIZON
from bloodcast.evaluation.rolling import from_each_origin

Model = Callable[[History, np.ndarray], np.ndarray]

MODELS: dict[str, Model] = {
    "naive": rate_models.naive,
    "trend": rate_models.trend,
    "cohort": rate_models.cohort,
    "steady": rate_models.steady,
    "apc_invariant": rate_models.apc_invariant,
    "markov_pooled": markov.pooled,
}


def further_models(history: History, end: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rolling forecasts of MODELS, and the age profile."""
    models = {name: model for name, model in MODELS.items() if name != "markov_pooled" or history.moves is not None}
    return rolling(history, models, end), age_profile(history, end)


def age_profile(history: History, end: int) -> pd.DataFrame:
    """year, sex, age, donations, held: the best guide to donations by single age, and `naive` spread as it suggests."""
    years = np.arange(history.years[-1] + 1, end + 1)
    held = rate_models.naive(history, years)
    try:
        by_age = rate_models.cohort(history, years)
    except TooLittleData:
        by_age = held.copy()
    for sex, starts in enumerate(history.bands(history.without_shocks.years[-1])):
        same_band = np.cumsum(starts)[:, None] == np.cumsum(starts)
        shape = by_age[:, sex] + 1e-9
        held[:, sex] = shape * (held[:, sex] @ same_band) / (shape @ same_band)
    return to_frame(by_age, "donations", year=years, sex=history.sexes, age=history.ages).assign(held=held.ravel())


def rolling(history: History, models: dict[str, Model], end: int, back_test: bool = True) -> pd.DataFrame:
    """Forecasts to the year `end` from each origin. A model is left out at origins with too little data for it."""

    def forecast(name: str, past: History) -> pd.DataFrame:
        years = np.arange(past.years[-1] + 1, end + 1)
        donations = models[name](past, years)
        if past.origin == history.origin:
            return forecast_table(name, past, donations, years)
        if not past.knows("region"):
            return _as_known(forecast_table(name, past, donations, years), past)
        # Regions make many rows, and from an earlier origin only their first years are scored.
        near, far = slice(POOLED_HORIZON), slice(POOLED_HORIZON, None)
        by_region = forecast_table(name, past, donations[..., near, :, :], years[near])
        nation = forecast_table(name, past, donations[..., far, :, :], years[far], by_region=False)
        return _as_known(pd.concat([by_region, nation]), past)

    origins = history.years if back_test else history.years[-1:]
    tables, left_out = from_each_origin(origins, history.until, {name: partial(forecast, name) for name in models})
    for reason in dict.fromkeys(left_out.values()):
        names = [name for name in left_out if left_out[name] == reason]
        level = "left_out" if history.groups == [ALL] else "warning"  # no surprise, in a study without ages
        notes.tell(notes.worded(level, "supply.models_left_out", models=", ".join(names), reason=reason))
    if not tables:  # the columns, with their types
        return forecast_table("", history, history.donations[:0], history.years[:0])
    return pd.concat(tables, ignore_index=True)


def published_model(name: str, tie: tuple[int, int] | None) -> Model:
    """`ac` or `apc`. An early origin may not have the tied cohorts yet, and then takes the middle pair."""

    def model(history: History, years: np.ndarray) -> np.ndarray:
        try:
            return rate_models.published(history, years, name, tie)
        except InputError:
            return rate_models.published(history, years, name)

    return model


def forecast_table(
    model: str, history: History, donations: np.ndarray, years: np.ndarray, by_region: bool = True
) -> pd.DataFrame:
    """From donations as [regions x] years x sexes x ages. Regions are forecast only once a table has had them."""
    grouped = donations @ history.grouping
    grouped, regions = grouped if grouped.ndim == 4 else grouped[None], history.levels("region")
    if not by_region or not history.knows("region"):
        grouped, regions = grouped.sum(axis=0, keepdims=True), [ALL]
    elif len(grouped) != len(regions):
        grouped = grouped * history.shares("region", years)
    axes = {"region": regions, "year": years, "sex": history.sexes, "age_group": history.groups}
    return to_frame(grouped, "forecast", model=[model], origin=history.years[-1:], **axes)


def _as_known(forecasts: pd.DataFrame, past: History) -> pd.DataFrame:
    """Without the sexes or ages that only later tables have. Flat rates there are no forecast, and are not scored."""
    unknown = {column: ALL for name, column in (("sex", "sex"), ("age", "age_group")) if not past.knows(name)}
    if not unknown or (forecasts[list(unknown)] == ALL).all(axis=None):
        return forecasts
    keys = list(forecasts.columns.drop("forecast"))
    return forecasts.assign(**unknown).groupby(keys, as_index=False, sort=False)[["forecast"]].sum()
