"""The forecast of need as rates of use, so that levers and other populations can be applied to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.frames import membership, nearest_rows
from bloodcast.base.years import ordinary_years
from bloodcast.blood.demand.required import Conversion
from bloodcast.blood.gap.giving import acts
from bloodcast.config.scenarios import Change, Scenario
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.population.grid import Grid

UseRates = dict[str, pd.DataFrame]
"""Per product, units per person: years x age groups."""


@dataclass(frozen=True)
class Need:
    conversion: Conversion
    use: UseRates  # as recommended
    todays_use: UseRates  # as in the last ordinary year
    last_year: int  # that year
    last_units: np.ndarray  # by product
    known_until: int = 0  # no lever changes use that has been observed

    @classmethod
    def of(cls, conversion: Conversion, by_age: pd.DataFrame, shock_years: list[int]) -> Self:
        """From the table of units by age."""
        known_until = by_age.loc[by_age["method"] == RECOMMENDED, "year"].min() - 1
        seen = by_age[(by_age["method"] == "observed") & (by_age["year"] <= known_until)]
        units = seen.groupby(["year", "product"])["units"].sum().unstack()[conversion.products].dropna()
        year = int(ordinary_years(units.index.to_numpy(), shock_years)[-1])
        use, todays_use = (_use_rates(by_age, method) for method in (RECOMMENDED, "constant"))
        return cls(conversion, use, todays_use, year, units.loc[year].to_numpy(), known_until)

    @property
    def variants(self) -> list[str]:
        return self.conversion.variants

    def donations(self, scenario: Scenario, grid: Grid, years: np.ndarray) -> np.ndarray:
        """variants x years x types."""
        units = self._units(self.use, grid, years)
        for place, product in enumerate(self.conversion.products):
            changes = [change for change in scenario.clinical_use if change.product in (None, product)]
            units[:, place] *= np.where(years > self.known_until, _factor(changes, years), 1)
        litres = self.conversion.litres(years) * _factor(scenario.source_plasma, years)
        return self.conversion.donations(units, years, litres)

    def total(self, scenario: Scenario, grid: Grid, years: np.ndarray) -> np.ndarray:
        """variants x years."""
        return self.donations(scenario, grid, years)[..., -1]

    def steps(self, grid: Grid, years: np.ndarray) -> list[np.ndarray]:
        """Need as it last was, then with these years' people, then with their use too, then with their litres too."""
        last_litres = self.conversion.litres(np.full(len(years), self.last_year))
        units = [
            np.tile(self.last_units, (len(years), 1)),
            *(self._units(use, grid, years) for use in (self.todays_use, self.use)),
        ]
        steps = [self.conversion.donations(amounts, years, last_litres)[..., -1] for amounts in units]
        return [*steps, self.total(Scenario(), grid, years)]

    def _units(self, use: UseRates, grid: Grid, years: np.ndarray) -> np.ndarray:
        """years x products."""
        people, units = grid.everyone(years), []
        for product in self.conversion.products:
            rates = use[product]
            by_group = people @ membership(grid.ages, rates.columns)
            units.append((nearest_rows(rates, years) * by_group).sum(axis=1))
        return np.transpose(units)


@dataclass(frozen=True)
class TodaysTotal:
    """What a study without demand aims at: to go on collecting as many donations as it last did."""

    donations: float
    last_year: int

    @property
    def variants(self) -> list[str]:
        return ["todays_total"]

    def total(self, scenario: Scenario, grid: Grid, years: np.ndarray) -> np.ndarray:
        return np.full((1, len(years)), self.donations)

    def steps(self, grid: Grid, years: np.ndarray) -> list[np.ndarray]:
        return [self.total(Scenario(), grid, years)] * 4


def _factor(changes: Sequence[Change], years: np.ndarray) -> np.ndarray:
    return np.prod([np.ones(len(years)), *(1 + change.change * acts(change, years) for change in changes)], axis=0)


def _use_rates(by_age: pd.DataFrame, method: str) -> UseRates:
    """In the groups of the forecast, and for observed years too."""
    known, found = pd.concat(by_age[by_age["method"] == name] for name in (method, "observed")), {}
    for product, rows in known.groupby("product"):
        groups = rows.loc[rows["method"] == method, "age_group"].unique()
        rates = rows.drop_duplicates(["year", "age_group"]).pivot(index="year", columns="age_group", values="per_1000")
        found[product] = rates[groups].dropna() / 1000
    return found
