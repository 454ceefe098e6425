"""All that a supply model may know."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.frames import membership, ratio, sexes_in, to_array
from bloodcast.base.terms import SEXES, band_limits
from bloodcast.base.years import ordinary_years
from bloodcast.blood.supply.rates import filled
from bloodcast.models.lexis import Lexis
from bloodcast.population.grid import Grid


@dataclass(frozen=True)
class History:
    """Donations up to an origin, and the population before and after it.

    `rates` is the rate table's rows for the grid's regions. `moves` is the register's table of donors by state.
    """

    rates: pd.DataFrame
    grid: Grid
    groups: list[str]
    shock_years: list[int] = field(default_factory=list)
    moves: pd.DataFrame | None = None

    @classmethod
    def of(
        cls,
        counts: pd.DataFrame,
        population: pd.DataFrame,
        groups: list[str],
        shock_years: list[int] | None = None,
        moves: pd.DataFrame | None = None,
    ) -> Self:
        """From counts (region, year, sex, age_from, age_to, donations) and population by the same regions."""
        grid = Grid.of(population)
        grid = grid if sexes_in(counts) == SEXES else grid.without_sex()
        limits = band_limits(groups[0])[0], band_limits(groups[-1])[1]
        return cls(filled(counts, grid.regions, limits), grid, groups, shock_years or [], moves)

    @property
    def sexes(self) -> tuple[str, ...]:
        """Both sexes, or the one level `all`."""
        return self.grid.sexes

    @cached_property
    def years(self) -> np.ndarray:
        return np.unique(self.rates["year"])

    @cached_property
    def ages(self) -> np.ndarray:
        return np.arange(band_limits(self.groups[0])[0], band_limits(self.groups[-1])[1] + 1)

    @cached_property
    def grouping(self) -> np.ndarray:
        """ages x groups."""
        return membership(self.ages, self.groups)

    def until(self, origin: int) -> Self:
        moves = None if self.moves is None else self.moves[self.moves["year"] <= origin]
        return replace(self, rates=self.rates[self.rates["year"] <= origin], moves=moves)

    @cached_property
    def without_shocks(self) -> Self:
        """The recent years that are not marked as shocks."""
        return replace(self, rates=self.rates[self.rates["year"].isin(ordinary_years(self.years, self.shock_years))])

    def people(self, years: np.ndarray) -> np.ndarray:
        """The nation's people of donor age: years x sexes x ages."""
        return self.grid.at(years, self.ages).sum(axis=0)

    @cached_property
    def regional(self) -> np.ndarray:
        """Donations as regions x years x sexes x ages. A band's are shared among its ages by population."""
        cells = self._cells(self.rates)
        axes = {"region": self.grid.regions, "year": self.years, "sex": self.sexes, "age": self.ages}
        band = to_array(cells, "band", **axes).astype(int)
        people = self.grid.at(self.years, self.ages)
        rates = ratio(self.rates["donations"].to_numpy(), np.bincount(band.ravel(), people.ravel()))
        return rates[band] * people

    @cached_property
    def donations(self) -> np.ndarray:
        """years x sexes x ages."""
        return self.regional.sum(axis=0)

    def lexis(self, sex: str) -> Lexis:
        bands = self.rates[self.rates["sex"] == sex].groupby(["year", "age_from", "age_to"], as_index=False)
        counts = bands["donations"].sum()
        cells = self._cells(counts)
        age, period = cells["age"].to_numpy(), cells["year"].to_numpy()
        exposure = self.people(self.years)[
            np.searchsorted(self.years, period), self.sexes.index(sex), age - self.ages[0]
        ]
        return Lexis(age, period, exposure, cells["band"].to_numpy(), counts["donations"].to_numpy(float))

    @staticmethod
    def _cells(bands: pd.DataFrame) -> pd.DataFrame:
        """One row per single age, with its band's position in `band`."""
        widths = (bands["age_to"] - bands["age_from"] + 1).to_numpy()
        band = np.arange(len(bands)).repeat(widths)
        within = np.arange(len(band)) - (widths.cumsum() - widths)[band]
        return bands.iloc[band].assign(band=band, age=bands["age_from"].to_numpy()[band] + within)
