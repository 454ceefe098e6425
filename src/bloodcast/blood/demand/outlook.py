"""Units by every method, refitted at each origin; the recommended mean of them; intervals and the back-test."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import ratio, to_frame
from bloodcast.base.years import Span
from bloodcast.blood.demand.use import METHODS, Use, trend_limits
from bloodcast.config.demand import Demand
from bloodcast.evaluation.blend import Recipe, blend
from bloodcast.evaluation.breaks import warn_of_breaks
from bloodcast.evaluation.combine import with_recommended
from bloodcast.evaluation.intervals import Prior
from bloodcast.evaluation.rolling import from_each_origin
from bloodcast.population.grid import Grid

MEMBERS = ["constant", "damped", "steady"]
PRIOR = Prior(shock=0.0175, trend=0.0075)  # from the back-tests in benchmarks/accuracy.py
RECIPE = Recipe(package="demand", members=MEMBERS, fallback="constant", part="product", totalled=[], prior=PRIOR)


@dataclass(frozen=True)
class UnitForecasts:
    units: pd.DataFrame  # method, year, product, units, scale, df
    by_age: pd.DataFrame  # method, product, year, age_group, units, population, per_1000, glm_lo95, glm_hi95
    backtest: pd.DataFrame
    weights: pd.DataFrame
    last_tested: int


class UseAtOrigin(NamedTuple):
    """All that a demand method may know."""

    by_product: dict[str, Use]
    span: Span


def complete_years(units: pd.DataFrame, demand: Demand, key: str) -> np.ndarray:
    """The years with units of every product."""
    counted, converted = units.groupby("year").size(), demand.donations_per_unit
    if not (counted == len(converted)).any():
        raise InputError(f"{key}: no year has units of every product. Add the missing rows.")
    lacking = ", ".join(map(str, counted.index[counted < len(converted)]))
    if lacking:
        notes.warn("demand.products_lacking", key=key, years=lacking)
    return counted.index[counted == len(converted)].to_numpy()


def outlook(
    units: pd.DataFrame,
    shares: pd.DataFrame | None,
    grid: Grid,
    origins: np.ndarray,
    span: Span,
    shock_years: list[int],
    fit_until: int | None = None,
) -> UnitForecasts:
    """Forecast units (year, product, units) to the end of `span` from each of `origins` up to its own."""
    origins = origins[origins <= span.origin]

    def seen_at(origin: int) -> UseAtOrigin:
        # Shares may be newer than the last units. The forecast itself takes them, as far as fit_until allows.
        shares_until = fit_until if origin == span.origin else origin
        known = shares if shares is None or not shares_until else shares[shares["year"] <= shares_until]
        return UseAtOrigin(uses(units[units["year"] <= origin], known, grid, shock_years), Span(origin, span.end))

    tables, left_out = from_each_origin(origins, seen_at, {name: partial(_forecast, name) for name in METHODS})
    by_age, latest = pd.concat(tables, ignore_index=True), seen_at(span.origin)
    _note_assumptions(latest.by_product, grid)
    for method, reason in left_out.items():
        notes.warn("demand.method_left_out", method=method, reason=reason)

    observed = units.loc[units["year"] <= span.origin, ["year", "product", "units"]]
    observed = observed.rename(columns={"units": "observed"})
    by_year = observed[observed["year"].isin(origins)].pivot(index="year", columns="product", values="observed")
    warn_of_breaks(by_year, None, "demand.units", shock_years)

    by_product = by_age.groupby(["model", "origin", "year", "product"], as_index=False, sort=False)["forecast"].sum()
    found = blend(by_product, observed, origins, shock_years, RECIPE)

    observed_by_age = pd.concat(
        _by_age(use, use.units, use.years, "units", product=[product])
        for product, use in uses(units, shares, grid, []).items()
    )
    by_age = _shown(with_recommended(by_age, found.weights.assign(origin=span.origin)), observed_by_age, span.origin)
    by_age["per_1000"] = 1000 * ratio(by_age["units"].to_numpy(), by_age["population"].to_numpy())
    by_age = _with_glm_limits(by_age, latest)
    shown = _shown(found.forecasts, units, span.origin)
    return UnitForecasts(shown, by_age, found.backtest, found.weights, found.last_tested)


def uses(units: pd.DataFrame, shares: pd.DataFrame | None, grid: Grid, shock_years: list[int]) -> dict[str, Use]:
    def own(product: str) -> pd.DataFrame | None:
        return shares if shares is None or "product" not in shares else shares[shares["product"] == product]

    if shares is not None and "product" in shares and (odd := set(shares["product"]) - set(units["product"])):
        raise InputError(f"demand.age_shares: demand.units has no product '{min(odd)}'. Rename it under `values`.")
    return {name: Use.of(rows, own(name), grid, shock_years) for name, rows in units.groupby("product", sort=False)}


def _forecast(method: str, seen: UseAtOrigin) -> pd.DataFrame:
    origin, years = seen.span.origin, seen.span.future
    return pd.concat(
        _by_age(use, METHODS[method](use, years), years, "forecast", model=[method], origin=[origin], product=[product])
        for product, use in seen.by_product.items()
    )


def _shown(forecasts: pd.DataFrame, observed: pd.DataFrame, origin: int) -> pd.DataFrame:
    """Observed units, then the forecasts from `origin`, under the results' names."""
    ahead = forecasts[forecasts["origin"] == origin].drop(columns="origin")
    ahead = ahead.rename(columns={"model": "method", "forecast": "units"})
    return pd.concat([observed.assign(method="observed"), ahead], ignore_index=True)[ahead.columns]


def _with_glm_limits(by_age: pd.DataFrame, seen: UseAtOrigin) -> pd.DataFrame:
    """Add glm_lo95 and glm_hi95, which only the rows of `trend` have."""
    if not (by_age["method"] == "trend").any():
        return by_age.assign(glm_lo95=np.nan, glm_hi95=np.nan)
    years, limits = seen.span.future, []
    for product, use in seen.by_product.items():
        lower, upper = trend_limits(use, years)
        rows = to_frame(lower, "glm_lo95", method=["trend"], product=[product], year=years, age_group=use.groups)
        limits.append(rows.assign(glm_hi95=upper.ravel()))
    return by_age.merge(pd.concat(limits), how="left")


def _by_age(use: Use, units: np.ndarray, years: np.ndarray, value: str, **labels: list) -> pd.DataFrame:
    table = to_frame(units, value, **labels, year=years, age_group=use.groups)
    return table.assign(population=use.people(years).ravel())


def _note_assumptions(uses: dict[str, Use], grid: Grid) -> None:
    pooled = ", ".join(product for product, use in uses.items() if len(use.groups) == 1)
    if pooled:
        notes.note("demand.no_age_shares", products=pooled)
    if grid.ages[0] > 0:
        notes.warn("demand.young_left_out", age=grid.ages[0])
