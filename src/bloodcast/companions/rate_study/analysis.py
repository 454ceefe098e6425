"""The whole rate study, from a grid to its result tables."""

from contextlib import suppress

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.companions.rate_study.config import Nordpred, RateStudy
from bloodcast.companions.rate_study.forecasts import choose_nordpred, cohort_fits, cohort_rates, nordpred_rates
from bloodcast.companions.rate_study.grid import KEY, RateGrid
from bloodcast.companions.rate_study.intervals import with_intervals
from bloodcast.evaluation.intervals import BANDS
from bloodcast.models import nordpred
from bloodcast.models.apc import Fit, fit_apc
from bloodcast.models.apc_forecast import held_under_ties

_EARLIER_ORIGINS = 12
_FEWEST_PERIODS = 3
_JAPANESE = {"female": "女性", "male": "男性", ALL: "男女計"}
_COLUMNS = ["model", "sex", "origin", "year", "age", "predicted", "observed", "exposure"]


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
            predictions += _predicted(later, grid.origin, rates) + _earlier_forecasts(past, list(rates), settings)
            ties += _ties(fits["apc"], later)

    table = with_intervals(_with_totals(pd.concat(predictions), grid.labels), grid.origin)
    table.insert(1, "stage", np.where(table["year"] > grid.origin, "forecast", "fitted"))
    first = ["model", "year", "sex", "age_group", "predicted", "observed"]
    return {
        "rate_study": table[[*first, *BANDS, "exposure", "stage"]],
        "effects": pd.concat(effects)[["model", "sex", "term", "level", "estimate", "se", "lo95", "hi95"]],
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
        notes.warn(
            f"Rate study (sex {sex}): nordpred is left out, since the periods have gaps or too few events.",
            f"率の分析（{_JAPANESE[sex]}）：期間に欠けがあるか件数が少ないため、nordpredは省略しました。",
        )
        return {}
    (fit_from, use_from), base = choice.ages, choice.base
    notes.note(
        f"Rate study (sex {sex}): nordpred fits the last {base.periods} periods from age {fit_from}, and extends the "
        f"{'recent' if base.recent else 'average'} trend. Ages under {use_from} keep the mean of their last two rates.",
        f"率の分析（{_JAPANESE[sex]}）：nordpredは{fit_from}歳以上の直近{base.periods}期間に当てはめ、"
        f"{'最近の' if base.recent else '平均の'}傾向を延長しました。{use_from}歳未満は直近2期間の率の平均としました。",
    )
    return rates


def _earlier_forecasts(past: pd.DataFrame, models: list[str], settings: RateStudy) -> list[pd.DataFrame]:
    """The same models from each earlier cut-off that can be fitted, to learn how far off they tend to be."""
    options, rows = settings.nordpred or Nordpred(), []
    for origin in past["period"].unique()[_FEWEST_PERIODS - 1 : -1][-_EARLIER_ORIGINS:]:
        before, after = _split(past, origin)
        periods = after["period"].unique()
        rates: dict[str, np.ndarray] = {}
        with suppress(InputError):
            try:
                fits = cohort_fits(before, settings.tie)
            except InputError:  # the tied cohorts had not been seen yet
                fits = cohort_fits(before, None)
            rates |= cohort_rates(fits, periods)
            if "nordpred_log" in models:
                rates |= nordpred_rates(before, periods, choose_nordpred(before, options), options)
        rows += _predicted(after, origin, rates)
    return rows


def _predicted(cells: pd.DataFrame, origin: int, rates: dict[str, np.ndarray]) -> list[pd.DataFrame]:
    return [_rows(cells, origin, model, rate.ravel() * cells["exposure"].to_numpy()) for model, rate in rates.items()]


def _rows(cells: pd.DataFrame, origin: int, model: str, predicted: np.ndarray) -> pd.DataFrame:
    named = cells.rename(columns={"period": "year", "events": "observed"})
    return named.assign(model=model, origin=origin, predicted=predicted)[_COLUMNS]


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
