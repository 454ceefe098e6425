"""Units by every method, refitted at each origin; the recommended mean of them; intervals and the back-test."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.frames import membership, ratio, to_frame
from bloodcast.base.terms import band_limits
from bloodcast.base.years import Span, ordinary_spans
from bloodcast.blood.demand.use import METHODS, Use
from bloodcast.config.demand import Demand
from bloodcast.evaluation.backtest import against_observed, reported, representative
from bloodcast.evaluation.breaks import warn_of_breaks
from bloodcast.evaluation.combine import weights, with_recommended
from bloodcast.evaluation.intervals import BANDS, Prior, bands, spread
from bloodcast.population.grid import Grid

MEMBERS = ["constant", "damped", "steady"]
PRIOR = Prior(shock=0.02, trend=0.01)


@dataclass(frozen=True)
class Outlook:
    units: pd.DataFrame  # method, year, product, units, scale, df
    by_age: pd.DataFrame  # method, year, product, age_group, units, population, per_1000
    backtest: pd.DataFrame
    weights: pd.DataFrame


def complete_years(units: pd.DataFrame, demand: Demand, key: str) -> np.ndarray:
    """The years with units of every product. A product that is not converted to donations is an error."""
    found, converted = set(units["product"]), set(demand.donations_per_unit)
    if found != converted:
        raise InputError(
            f"{key} has the products {', '.join(sorted(found))}, but demand.donations_per_unit in config.yaml has "
            f"{', '.join(sorted(converted))}. Make them agree: add the product, rename it under `values`, or leave it "
            "out with `where`."
        )
    counted = units.groupby("year").size()
    if not (counted == len(converted)).any():
        raise InputError(f"{key}: no year has units of every product. Add the missing rows.")
    partial = ", ".join(map(str, counted.index[counted < len(converted)]))
    if partial:
        notes.warn(
            f"{key} lacks some products in {partial}. Those years have no total, and no forecast starts from them.",
            f"{key} の{partial}年は一部の製剤の値を欠くため、合計を算出せず、推計の起点にも用いていません。",
        )
    return counted.index[counted == len(converted)].to_numpy()


def outlook(
    units: pd.DataFrame,
    shares: pd.DataFrame | None,
    grid: Grid,
    origins: np.ndarray,
    span: Span,
    shock_years: list[int],
    fit_until: int | None = None,
) -> Outlook:
    """Forecast units (year, product, units) to the end of `span` from each of `origins` up to its own."""
    origins, tables = origins[origins <= span.origin], []
    for origin in origins:
        final = origin == span.origin
        known = (
            shares
            if shares is None or (final and not fit_until)
            else shares[shares["year"] <= (fit_until if final else origin)]
        )
        by_product = uses(units[units["year"] <= origin], known, grid, shock_years)
        if final:
            _note_assumptions(by_product, grid)
        tables += _forecasts(by_product, Span(origin, span.end), final)
    by_age = pd.concat(tables, ignore_index=True)

    def summed(table: pd.DataFrame) -> pd.DataFrame:
        return table.groupby(["model", "origin", "year", "product"], as_index=False, sort=False)["forecast"].sum()

    happened = units.loc[units["year"] <= span.origin, ["year", "product", "units"]].rename(
        columns={"units": "observed"}
    )
    by_year = happened[happened["year"].isin(origins)].pivot(index="year", columns="product", values="observed")
    warn_of_breaks(by_year, None, "demand.units", shock_years)
    calm = against_observed(summed(by_age), happened[~happened["year"].isin(shock_years)])
    spans = ordinary_spans(origins, shock_years)
    weight = weights(by_age, calm, MEMBERS, "constant", spans)
    by_age = with_recommended(by_age, weight)
    forecasts = summed(by_age)
    past = representative(against_observed(forecasts, happened), origins)
    forecasts = spread(forecasts, past, ["model", "product"], PRIOR, spans)
    PRIOR.state("units of each product", "各製剤の使用量")
    backtest = reported(bands(against_observed(forecasts, happened)), origins, "demand", "需要")

    def shown(table: pd.DataFrame, observed: pd.DataFrame) -> pd.DataFrame:
        ahead = table[table["origin"] == span.origin].drop(columns="origin")
        ahead = ahead.rename(columns={"model": "method", "forecast": "units"})
        return pd.concat([observed.assign(method="observed"), ahead], ignore_index=True)[ahead.columns]

    seen = [
        _by_age(use, use.units, use.years, "units", product=[name])
        for name, use in uses(units, shares, grid, []).items()
    ]
    by_age = shown(by_age, pd.concat(seen))
    return Outlook(
        units=shown(forecasts, units),
        by_age=by_age.assign(per_1000=1000 * ratio(by_age["units"].to_numpy(), by_age["population"].to_numpy())),
        backtest=backtest[["model", "origin", "year", "product", "forecast", "observed", *BANDS]],
        weights=weight.loc[weight["origin"] == span.origin, ["model", "weight"]],
    )


def regional_shares(by_age: pd.DataFrame, grid: Grid, demand: Demand) -> pd.DataFrame:
    """method, year, region, share: each region's part of the donations required, at the nation's rates of use."""
    years, groups = np.unique(by_age["year"]), sorted(by_age["age_group"].unique(), key=band_limits)
    people = grid.at(years).sum(axis=2) @ membership(grid.ages, groups)
    rows = by_age.merge(
        to_frame(ratio(people, people.sum(axis=0)), "share", region=grid.regions, year=years, age_group=groups)
    )
    per_unit = {product: sum(takes.values()) for product, takes in demand.donations_per_unit.items()}
    rows["share"] *= rows["units"] * rows["product"].map(per_unit)
    shares = rows.groupby(["method", "year", "region"])["share"].sum()
    return (shares / shares.groupby(["method", "year"]).transform("sum")).reset_index()


def uses(units: pd.DataFrame, shares: pd.DataFrame | None, grid: Grid, shock_years: list[int]) -> dict[str, Use]:
    def own(product: str) -> pd.DataFrame | None:
        return shares if shares is None or "product" not in shares else shares[shares["product"] == product]

    if shares is not None and "product" in shares and (odd := set(shares["product"]) - set(units["product"])):
        raise InputError(f"demand.age_shares: demand.units has no product '{min(odd)}'. Rename it under `values`.")
    return {name: Use.of(rows, own(name), grid, shock_years) for name, rows in units.groupby("product", sort=False)}


def _forecasts(uses: dict[str, Use], span: Span, final: bool) -> list[pd.DataFrame]:
    tables = []
    for name, method in METHODS.items():
        try:
            tables += [
                _by_age(
                    use,
                    method(use, span.future),
                    span.future,
                    "forecast",
                    model=[name],
                    origin=[span.origin],
                    product=[product],
                )
                for product, use in uses.items()
            ]
        except TooLittleData as reason:
            if final:
                notes.warn(
                    f"The demand method {name} was left out. {reason}",
                    f"データ不足のため、需要の手法 {name} は計算していません。",
                )
    return tables


def _by_age(use: Use, units: np.ndarray, years: np.ndarray, value: str, **labels: list) -> pd.DataFrame:
    table = to_frame(units, value, **labels, year=years, age_group=use.groups)
    return table.assign(population=use.people(years).ravel())


def _note_assumptions(uses: dict[str, Use], grid: Grid) -> None:
    pooled = ", ".join(product for product, use in uses.items() if len(use.groups) == 1)
    if pooled:
        notes.note(
            f"Without age shares for the fitted years, use of {pooled} is forecast per head of the whole population, "
            "and ageing does not raise it.",
            f"{pooled} は年齢別の使用割合がないため総人口あたりで推計しており、高齢化の影響を含みません。",
        )
    if grid.ages[0] > 0:
        notes.warn(
            f"The population starts at age {grid.ages[0]}, so rates of use leave younger people out.",
            f"人口が{grid.ages[0]}歳から始まるため、使用率の分母にはそれ未満の年齢を含みません。",
        )
