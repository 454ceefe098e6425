"""From units of products to the donations that they require."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.frames import ratio, to_array, to_frame
from bloodcast.base.terms import ALL
from bloodcast.config.demand import Demand
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import Prior

SOURCE_PLASMA = "source_plasma"
# Between the log errors of two products. They share causes, such as the amount of surgery, but not all of them.
CORRELATION = 0.5
# An assumption, since no study has enough years of litres to test it. Japan's moved by 3% and 5% in a year.
LITRES_PRIOR = Prior(shock=0.03, trend=0.015)
_NUDGE = 1e-4


@dataclass(frozen=True)
class Conversion:
    """What turns units into donations: the config's factors as they were typed, or as anchoring left them."""

    demand: Demand
    per_unit: pd.DataFrame  # products x donation types
    plasma_factor: float = 1.0  # on source plasma
    as_given: dict[str, pd.Series] = field(default_factory=dict)  # by year, the types that no product draws on

    @classmethod
    def typed(cls, demand: Demand) -> Self:
        """A type that is listed without a factor has none yet."""
        factors = {
            product: takes if isinstance(takes, dict) else dict.fromkeys(takes, 0.0)
            for product, takes in demand.donations_per_unit.items()
        }
        kinds = list(dict.fromkeys(kind for takes in factors.values() for kind in takes))
        return cls(demand, pd.DataFrame(list(factors.values()), list(factors), kinds).fillna(0.0))

    @classmethod
    def of(cls, demand: Demand, table: pd.DataFrame) -> Self:
        """From `as_table`."""
        factors, given = table[table["field"] == "per_unit"], table[table["field"] == "as_given"]
        axes = {"product": list(demand.donations_per_unit), "type": list(factors["type"].unique())}
        per_unit = pd.DataFrame(to_array(factors, "value", **axes), axes["product"], axes["type"])
        by_year = given.astype({"year": int}).set_index("year")
        as_given = {kind: rows["value"] for kind, rows in by_year.groupby("type", sort=False)}
        return cls(demand, per_unit, table.loc[table["field"] == "plasma_factor", "value"].item(), as_given)

    def as_table(self) -> pd.DataFrame:
        """field, product, type, year, value: the form in which a stage hands it on."""
        rows: list[tuple] = [("plasma_factor", None, None, None, self.plasma_factor)]
        rows += [("per_unit", product, kind, None, factor) for (product, kind), factor in self.per_unit.stack().items()]
        for kind, by_year in self.as_given.items():
            rows += [("as_given", None, kind, year, donations) for year, donations in by_year.items()]
        return pd.DataFrame(rows, columns=["field", "product", "type", "year", "value"])

    @cached_property
    def products(self) -> list[str]:
        return list(self.per_unit.index)

    @property
    def variants(self) -> list[str]:
        return list(self.demand.source_plasma.litres) if self.demand.source_plasma else ["base"]

    @cached_property
    def types(self) -> list[str]:
        return [*self.per_unit, *self.as_given, *([SOURCE_PLASMA] if self.demand.source_plasma else []), ALL]

    def litres(self, years: np.ndarray) -> np.ndarray:
        """Of source plasma, as variants x years: on the line between the given years, and beyond them the nearest."""
        if not self.demand.source_plasma:
            return np.zeros((1, len(years)))
        given = [np.transpose(sorted(litres.items())) for litres in self.demand.source_plasma.litres.values()]
        return np.array([np.interp(years, *litres) for litres in given])

    def donations(self, units: np.ndarray, years: np.ndarray, litres: np.ndarray | None = None) -> np.ndarray:
        """From units as years x products to donations as variants x years x types.

        Source plasma donations = (litres needed - litres recovered from the other donations) / litres per donation,
        as in Tanaka et al., Table 1.
        """
        held = [np.interp(years, given.index, given) for given in self.as_given.values()]
        others = np.column_stack([units @ self.per_unit.to_numpy(), *held])
        donations = np.tile(others, (len(self.variants), 1, 1))
        if plasma := self.demand.source_plasma:
            lacking = (self.litres(years) if litres is None else litres) - self.recovered(others)
            source = self.plasma_factor * np.maximum(lacking, 0) / plasma.litres_per_donation
            donations = np.dstack([donations, source])
        return np.dstack([donations, donations.sum(axis=-1)])

    def recovered(self, donations: np.ndarray) -> np.ndarray:
        """The litres of source plasma that come with donations, whose last axis is the types."""
        each = self.demand.source_plasma.recovered_litres if self.demand.source_plasma else {}
        return donations @ np.array([each.get(kind, 0) for kind in self.types[: donations.shape[-1]]])

    def litres_error(self, years: np.ndarray, origin: int) -> np.ndarray:
        """On the log scale, as variants x years. It grows from the last litres that were known by `origin`."""
        given = self.demand.source_plasma.litres.values() if self.demand.source_plasma else [{}]
        known = np.array([max((year for year in litres if year <= origin), default=origin) for litres in given])
        return np.sqrt(LITRES_PRIOR.variance(np.maximum(years - known[:, None], 0)))


def required(demand: Demand, units: np.ndarray, years: np.ndarray) -> np.ndarray:
    """From units as years x products to donations as variants x years x types, by the factors that were typed."""
    return Conversion.typed(demand).donations(units, years)


def demand_table(conversion: Conversion, units: pd.DataFrame, origin: int | None) -> pd.DataFrame:
    """method, variant, year, type, donations, scale, df, for the years in which a method has every product.

    The errors of the products (`scale`) and of the litres are carried through by the delta method. `known` is false
    for the source plasma and the total of an observed year before the first given litres. Without an `origin`,
    the litres are taken as known.
    """
    products, tables = conversion.products, []
    for method, rows in units.groupby("method", sort=False):
        counted = rows.groupby("year").size()
        years = counted.index[counted == len(products)].to_numpy()
        amounts, scales, dfs = (to_array(rows, name, year=years, product=products) for name in ("units", "scale", "df"))
        donations = conversion.donations(amounts, years)
        nudged = [conversion.donations(amounts * (1 + _NUDGE * one), years) for one in np.eye(len(products))]
        errors = (np.array(nudged) - donations) / _NUDGE * scales.T[:, None, :, None]
        more_plasma = conversion.donations(amounts, years, conversion.litres(years) * (1 + _NUDGE))
        litres_error = 0 if origin is None else conversion.litres_error(years, origin)[..., None]
        plasma_error = (more_plasma - donations) / _NUDGE * litres_error
        variance = CORRELATION * errors.sum(axis=0) ** 2 + (1 - CORRELATION) * (errors**2).sum(axis=0) + plasma_error**2
        axes = {"method": [method], "variant": conversion.variants, "year": years, "type": conversion.types}
        table = to_frame(donations, "donations", **axes)
        table["scale"] = np.where(np.isnan(variance), np.nan, ratio(np.sqrt(variance), donations)).clip(max=2).ravel()
        tables.append(table.assign(df=table["year"].map(dict(zip(years, dfs.min(axis=1), strict=True)))))
    table = pd.concat(tables, ignore_index=True)
    plasma = conversion.demand.source_plasma
    first_litres = table["variant"].map({name: min(litres) for name, litres in plasma.litres.items()}) if plasma else 0
    too_early = (table["method"] == "observed") & (table["year"] < first_litres)
    return table.assign(known=~(too_early & table["type"].isin([SOURCE_PLASMA, ALL])))


def need_backtest(conversion: Conversion, backtest: pd.DataFrame, need: pd.DataFrame) -> pd.DataFrame:
    """variant, origin, year, required, scale, df, needed: earlier forecasts of units, and outcomes, as donations.

    The factors and the litres are taken as known, as the population is.
    """
    units = backtest[backtest["model"] == RECOMMENDED].rename(columns={"forecast": "units"})
    complete = units.groupby(["origin", "year"])["product"].transform("size") == len(conversion.products)
    if not complete.any():
        return pd.DataFrame(columns=["variant", "origin", "year", "required", "scale", "df", "needed"])
    forecast = demand_table(conversion, units[complete].assign(method=units["origin"]), None)
    forecast = forecast[forecast["type"] == ALL].rename(columns={"method": "origin", "donations": "required"})
    happened = need[(need["method"] == "observed") & (need["type"] == ALL) & need["known"]]
    happened = happened[["variant", "year", "donations"]].rename(columns={"donations": "needed"})
    return forecast[["variant", "origin", "year", "required", "scale", "df"]].merge(happened)
