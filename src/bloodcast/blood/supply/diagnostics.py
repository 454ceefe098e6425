"""What the age, period and cohort fits say, and how far they can be trusted."""

import numpy as np
import pandas as pd
from scipy import special

from bloodcast.base import notes
from bloodcast.base.errors import TooLittleData
from bloodcast.base.frames import ratio
from bloodcast.base.terms import ALL
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.rate_models import fits
from bloodcast.models.apc import EFFECT_COLUMNS, Fit
from bloodcast.models.apc_forecast import held_under_ties

WIDE_SPREAD = 0.1  # of the middle half of the ties' forecasts, over their median

COLUMNS = {
    "effects": ["model", "sex", *EFFECT_COLUMNS],
    "fit": ["model", "sex", "deviance", "df", "dispersion", "aic", "r2_cor"],
    "fitted": [
        "model", "sex", "year", "age_from", "age_to", "observed", "fitted", "observed_rate", "fitted_rate", "residual",
    ],
    "drift": ["sex", "age_group", "drift", "lo95", "hi95"],
    "ties": ["tie_1", "tie_2", "year", "donations"],
}  # fmt: skip


def describe(history: History, model: str, tie: tuple[int, int] | None, years: np.ndarray) -> dict[str, pd.DataFrame]:
    """The tables of COLUMNS for `ac` or `apc`, empty where the data cannot support it.

    Only `apc` has drift and ties, and its fit table holds the simpler A and AP models too.
    """
    origin = history.years[-1]
    try:
        history = history.as_given()
        by_sex = fits(history, model, tie)
    except TooLittleData:
        return {name: pd.DataFrame(columns=columns) for name, columns in COLUMNS.items()}
    _note_limits(by_sex)
    if history.years[-1] < origin:
        notes.note("supply.published_end_early", year=history.years[-1])
    compared = {name: fits(history, name) for name in ("a", "ap") if model == "apc"} | {model: by_sex}
    tables = {
        "effects": _by_sex(history, [fit.effects_table() for fit in by_sex]).assign(model=model),
        "fitted": _by_sex(history, list(map(_fitted, by_sex))).assign(model=model),
        "fit": pd.concat(
            pd.DataFrame([fit.statistics() for fit in pair]).assign(model=name, sex=history.sexes)
            for name, pair in compared.items()
        ),
    }
    if model == "apc":
        tables |= {"drift": _by_sex(history, list(map(drifts, by_sex))), "ties": _ties(history, by_sex, years)}
    return {name: table[COLUMNS[name]] for name, table in tables.items()}


def drifts(fit: Fit) -> pd.DataFrame:
    """The yearly change in the rate at each age (local drift) and overall (net drift). No tie changes either."""
    lexis, period, cohort = fit.lexis, fit.effects["period"], fit.effects["cohort"]
    theta = np.concatenate([[fit.intercept], *fit.effects.values()])
    p = fit.positions("period").start + period.index.get_indexer(lexis.period)
    c = fit.positions("cohort").start + cohort.index.get_indexer(lexis.cohort)
    alive = fit.cell_means > 0

    def slope(cells: np.ndarray, x: np.ndarray, positions: np.ndarray) -> np.ndarray:
        """The weights on the effects that give their least-squares slope over these cells."""
        centred = x[cells] - x[cells].mean()
        return np.bincount(positions[cells], ratio(centred, centred @ centred), len(theta))

    contrasts = {ALL: slope(alive, lexis.period, p) + slope(alive, lexis.cohort, c)}
    for age in np.unique(lexis.age[alive]):
        cells = alive & (lexis.age == age)
        if cells.sum() > 1:
            contrasts[str(age)] = slope(cells, lexis.period, p) + slope(cells, lexis.period, c)
    weights = np.array(list(contrasts.values()))
    estimate = weights @ np.where(np.isfinite(theta), theta, 0)
    margin = special.ndtri(0.975) * np.sqrt(fit.overdispersion * ((weights @ fit.covariance) * weights).sum(axis=1))
    limits = {"drift": estimate, "lo95": estimate - margin, "hi95": estimate + margin}
    return pd.DataFrame({"age_group": list(contrasts), **{name: np.expm1(log) for name, log in limits.items()}})


def _by_sex(history: History, tables: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(table.assign(sex=sex) for sex, table in zip(history.sexes, tables, strict=True))


def _fitted(fit: Fit) -> pd.DataFrame:
    lexis = fit.lexis
    cells = pd.DataFrame({"year": lexis.period, "age": lexis.age}).groupby(lexis.observation)
    exposure = lexis.observed(lexis.exposure)
    return cells.agg(year=("year", "first"), age_from=("age", "min"), age_to=("age", "max")).assign(
        observed=lexis.events,
        fitted=fit.fitted,
        observed_rate=ratio(lexis.events, exposure),
        fitted_rate=ratio(fit.fitted, exposure),
        residual=fit.residuals / np.sqrt(fit.overdispersion),
    )


def _ties(history: History, by_sex: list[Fit], years: np.ndarray) -> pd.DataFrame:
    people = history.people(years)
    rates = [held_under_ties(fit, history.ages, years) for fit in by_sex]
    rows = [
        (*tie, year, total)
        for tie in rates[0]
        if all(tie in own for own in rates)
        for year, total in zip(years, (np.stack([own[tie] for own in rates], 1) * people).sum(axis=(1, 2)), strict=True)
    ]
    table = pd.DataFrame(rows, columns=COLUMNS["ties"])
    year = years[:5][-1]
    totals = table.loc[table["year"] == year, "donations"]
    if totals.quantile(0.75) - totals.quantile(0.25) > WIDE_SPREAD * totals.median():
        notes.warn("supply.tie_matters", year=year, lowest=totals.min(), highest=totals.max())
    return table


def _note_limits(by_sex: list[Fit]) -> None:
    if any(fit.penalised for fit in by_sex):
        notes.note("supply.effects_smoothed")
    if any(np.isinf(fit.effects["cohort"]).any() for fit in by_sex):
        notes.note("supply.empty_cohorts")
