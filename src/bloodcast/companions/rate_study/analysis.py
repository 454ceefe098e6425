"""The whole rate study, from a grid to its result tables."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.companions.rate_study.config import Nordpred, RateStudy
from bloodcast.companions.rate_study.forecasts import choose_nordpred, cohort_fits, cohort_rates, nordpred_rates
from bloodcast.companions.rate_study.grid import KEY, RateGrid
from bloodcast.companions.rate_study.intervals import with_intervals
from bloodcast.companions.rate_study.rates import RATES, with_rates
from bloodcast.evaluation.intervals import BANDS
from bloodcast.evaluation.rolling import from_each_origin
from bloodcast.models import nordpred
from bloodcast.models.apc import EFFECT_COLUMNS, Fit, fit_apc
from bloodcast.models.apc_forecast import held_under_ties

_EARLIER_ORIGINS = 12
_FEWEST_PERIODS = 3


class _CutOff(NamedTuple):
    """All that a model may know at an earlier origin: the cells up to it, and the exposure after it."""

    origin: int
    before: pd.DataFrame
    after: pd.DataFrame


def analyse(grid: RateGrid, settings: RateStudy) -> dict[str, pd.DataFrame]:
    """The tables rate_study, effects, fit and rate_study_ties."""
    predictions, effects, statistics, ties = [], [], [], []
    for sex, cells in grid.cells.groupby("sex"):
        past, later = _split(cells, grid.origin)
        if not past["events"].any():
            raise InputError(f"{KEY}.counts has no events to fit for sex {sex}. Leave that sex out with `where`.")
        fits = cohort_fits(past, settings.tie)
        simpler = {model: fit_apc(fits["apc"].lexis, model) for model in ("a", "ap")}
        statistics += [{"model": model, "sex": sex} | fit.statistics() for model, fit in (simpler | fits).items()]
        for model, fit in fits.items():
            effects.append(fit.effects_table().assign(model=model, sex=sex))
            predictions.append(_rows(past, grid.origin, model, fit.fitted))
        if len(later):
            rates = cohort_rates(fits, later["period"].unique()) | _nordpred(past, later, grid.step, settings)
            predictions += [_predicted(later, grid.origin, rates), *_earlier_forecasts(past, list(rates), settings)]
            ties += _ties(fits["apc"], later)

    table = with_intervals(_with_totals(pd.concat(predictions), grid.labels), grid.origin)
    table.insert(1, "stage", np.where(table["year"] > grid.origin, "forecast", "fitted"))
    first = ["model", "year", "sex", "age_group", "predicted", "observed"]
    return {
        "rate_study": with_rates(table, grid.origin)[[*first, *BANDS, "exposure", "stage", *RATES]],
        "effects": pd.concat(effects)[["model", "sex", *EFFECT_COLUMNS]],
        "fit": pd.DataFrame(statistics),
        "rate_study_ties": pd.DataFrame(ties, columns=["sex", "tie_1", "tie_2", "year", "predicted"]),
    }


def _split(cells: pd.DataFrame, origin: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    return cells[cells["period"] <= origin], cells[cells["period"] > origin]


def _nordpred(past: pd.DataFrame, later: pd.DataFrame, step: int, settings: RateStudy) -> dict[str, np.ndarray]:
    """Nordpred's rates where its method applies. Only a study that asks for it by name stops if it cannot run."""
    if step != nordpred.STEP and not settings.nordpred:
        return {}
    options, sex = settings.nordpred or Nordpred(), past["sex"].iloc[0]
    try:
        choice = choose_nordpred(past, options)
        rates = nordpred_rates(past, later["period"].unique(), choice, options)
    except InputError:
        if settings.nordpred:
            raise
        notes.warn("rate_study.nordpred_left_out", sex=sex)
        return {}
    (fit_from, use_from), base = choice.ages, choice.base
    notes.note(
        "rate_study.nordpred_choice",
        sex=sex,
        periods=base.periods,
        fit_from=fit_from,
        trend="recent" if base.recent else "average",
        use_from=use_from,
    )
    return rates


def _earlier_forecasts(past: pd.DataFrame, models: list[str], settings: RateStudy) -> list[pd.DataFrame]:
    """The same models from each earlier cut-off that can be fitted, to learn how far off they tend to be."""
    options = settings.nordpred or Nordpred()

    def seen_at(origin: int) -> _CutOff:
        before, after = _split(past, origin)
        return _CutOff(origin, before, after.assign(events=np.nan))

    def cohort_models(seen: _CutOff) -> pd.DataFrame:
        try:
            fits = cohort_fits(seen.before, settings.tie)
        except InputError:  # the tied cohorts had not been seen yet
            fits = cohort_fits(seen.before, None)
        return _predicted(seen.after, seen.origin, cohort_rates(fits, seen.after["period"].unique()))

    def nordpred_models(seen: _CutOff) -> pd.DataFrame:
        choice = choose_nordpred(seen.before, options)
        rates = nordpred_rates(seen.before, seen.after["period"].unique(), choice, options)
        return _predicted(seen.after, seen.origin, rates)

    families = {"cohort": cohort_models} | ({"nordpred": nordpred_models} if "nordpred_log" in models else {})
    origins = past["period"].unique()[_FEWEST_PERIODS - 1 : -1][-_EARLIER_ORIGINS:]
    return from_each_origin(origins, seen_at, families, excused=InputError)[0]


def _predicted(cells: pd.DataFrame, origin: int, rates: dict[str, np.ndarray]) -> pd.DataFrame:
    exposure = cells["exposure"].to_numpy()
    return pd.concat(_rows(cells, origin, model, rate.ravel() * exposure) for model, rate in rates.items())


def _rows(cells: pd.DataFrame, origin: int, model: str, predicted: np.ndarray) -> pd.DataFrame:
    keys = {"model": model, "sex": cells["sex"], "origin": origin, "year": cells["period"], "age": cells["age"]}
    return pd.DataFrame(keys | {"predicted": predicted, "observed": cells["events"], "exposure": cells["exposure"]})


def _with_totals(rows: pd.DataFrame, labels: dict[int, str]) -> pd.DataFrame:
    table = rows.assign(age_group=rows["age"].map(labels)).drop(columns="age")
    keys = ["model", "origin", "year", "sex", "age_group"]
    for column in ("age_group", "sex"):
        if (parts := table[column].nunique()) > 1:
            total = table.assign(**{column: ALL}).groupby(keys, sort=False, as_index=False).sum(min_count=parts)
            table = pd.concat([table, total.dropna(subset="predicted")], ignore_index=True)
    return table.sort_values(["model", "year", "sex"], kind="stable", ignore_index=True)


def _ties(fit: Fit, later: pd.DataFrame) -> list[tuple[str, int, int, int, float]]:
    exposure = later.pivot(index="period", columns="age", values="exposure")
    return [
        (later["sex"].iloc[0], *tie, year, total)
        for tie, rates in held_under_ties(fit, exposure.columns.to_numpy(), exposure.index.to_numpy()).items()
        for year, total in (rates * exposure).sum(axis=1).items()
    ]
