"""The years and ages within which a register's donors are followed."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.frames import membership, sexes_in, to_columns
from bloodcast.base.terms import band_limits

_DATED = 0.9  # of a year's donors, for its first-time donors to be told by their dates
_UNSETTLED = 2  # years in which many of the first seen have given before
_FOLLOWED = 30  # years, at least


@dataclass(frozen=True)
class Window:
    """Ages are those on the year's last day. They may reach one past the limit, which counts in the last group."""

    years: list[int]  # those that the records cover
    dated: list[int]  # those of them whose records give first donations
    shock_years: list[int]
    sexes: tuple[str, ...]
    ages: np.ndarray
    groups: list[str]

    @classmethod
    def of(cls, returns: pd.DataFrame, groups: list[str], shock_years: list[int]) -> Self:
        by_year = returns.groupby("year")[["donors", "dated"]].sum()
        dated = by_year.index[by_year["dated"] >= _DATED * by_year["donors"]]
        ages = np.arange(band_limits(groups[0])[0], max(band_limits(groups[-1])[1], returns["age"].max()) + 1)
        return cls(by_year.index.tolist(), dated.tolist(), shock_years, sexes_in(returns), ages, groups)

    def until(self, last: int | None) -> Self:
        return replace(self, years=[year for year in self.years if not last or year <= last])

    def covers(self, first: int, last: int) -> bool:
        return set(range(first, last + 1)) <= set(self.years)

    @property
    def settled(self) -> list[int]:
        """The years whose first-time donors can be taken as such."""
        return [year for year in self.years if year in self.dated or self.covers(year - _UNSETTLED, year)]

    def ordinary(self, years: list[int]) -> list[int]:
        """Those that are no shock, unless all are."""
        return [year for year in years if year not in self.shock_years] or years

    @property
    def years_since(self) -> np.ndarray:
        return np.arange(max(_FOLLOWED + 1, len(self.ages)))

    @property
    def members(self) -> np.ndarray:
        """ages x groups."""
        return membership(np.minimum(self.ages, self._limit), self.groups)

    def group_of(self, ages: pd.Series) -> pd.Categorical:
        later_starts = [band_limits(group)[0] for group in self.groups[1:]]
        return pd.Categorical.from_codes(np.searchsorted(later_starts, ages, "right"), self.groups)

    def may_give(self, ages: np.ndarray) -> np.ndarray:
        """The share of the year that someone of each age spends within the limit."""
        return np.where(ages <= self._limit, 1, 0.5 * (ages <= self.ages[-1]))

    def table(self, values: dict[str, np.ndarray], **axes: object) -> pd.DataFrame:
        """From arrays that broadcast to sexes x groups x `axes`, with age_from and age_to for the groups."""
        arrays = dict(zip(values, np.broadcast_arrays(*values.values()), strict=True))
        table = to_columns(arrays, sex=self.sexes, age_group=self.groups, **axes)
        limits = np.array([band_limits(group) for group in table.pop("age_group")])
        table.insert(1, "age_from", limits[:, 0])
        table.insert(2, "age_to", limits[:, 1])
        return table

    @property
    def _limit(self) -> int:
        return band_limits(self.groups[-1])[1]


def shrunk(count: np.ndarray, size: np.ndarray, usual: np.ndarray | float) -> np.ndarray:
    """count / size, as if twenty more had behaved as `usual`, so that a thin group takes after a wider one."""
    return (count + 20 * usual) / (size + 20)
