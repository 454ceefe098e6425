"""Population as an array."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.frames import sexes_in, to_array
from bloodcast.base.terms import ALL, SEXES


@dataclass(frozen=True)
class Grid:
    """People by region, year, sex and single age. The top age is open. Region and sex may have the one level `all`."""

    regions: list[str]
    years: np.ndarray
    ages: np.ndarray
    people: np.ndarray

    @classmethod
    def of(cls, population: pd.DataFrame) -> Self:
        """From a table with every year: [region,] year, sex, age, population."""
        if "region" not in population:
            population = population.assign(region=ALL)
        regions, years, ages = (np.sort(np.asarray(population[name].unique())) for name in ("region", "year", "age"))
        people = to_array(population, "population", region=regions, year=years, sex=sexes_in(population), age=ages)
        return cls(list(regions), years, ages, people)

    @property
    def sexes(self) -> tuple[str, ...]:
        return SEXES if self.people.shape[2] == len(SEXES) else (ALL,)

    def without_sex(self) -> Self:
        return replace(self, people=self.people.sum(axis=2, keepdims=True))

    @cached_property
    def nation(self) -> Self:
        """With the regions added up."""
        return replace(self, regions=[ALL], people=self.people.sum(axis=0, keepdims=True))

    def everyone(self, years: np.ndarray) -> np.ndarray:
        """years x ages, over all regions and sexes."""
        return self.nation.at(years)[0].sum(axis=1)

    def at(self, years: np.ndarray, ages: np.ndarray | None = None) -> np.ndarray:
        """regions x years x sexes x ages. An age past the top is given the top's population."""
        missing = np.unique(years[(years < self.years[0]) | (years > self.years[-1])])
        if len(missing):
            raise InputError(
                f"There is no population for {', '.join(map(str, missing))}: it runs from {self.years[0]} to "
                f"{self.years[-1]}. Add those years to population.observed or population.projected in config.yaml, "
                "or leave them out with `where` or an earlier forecast_until."
            )
        people = self.people[:, years - self.years[0]]
        return people if ages is None else people[..., np.clip(ages - self.ages[0], 0, len(self.ages) - 1)]
