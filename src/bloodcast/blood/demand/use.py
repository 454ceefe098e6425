"""The use of one product by age group, and the methods that forecast it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.frames import membership, nearest_rows, ratio
from bloodcast.base.terms import OPEN_AGE, band_label
from bloodcast.base.years import ordinary_years
from bloodcast.models.glm import RateTrend, log_linear_trend
from bloodcast.models.trend import drift, faded_years
from bloodcast.population.grid import Grid

SHARE_TOLERANCE = 0.02


@dataclass(frozen=True)
class Use:
    years: np.ndarray
    groups: list[str]
    units: np.ndarray  # years x groups
    grid: Grid
    shock_years: list[int]

    @classmethod
    def of(cls, units: pd.DataFrame, shares: pd.DataFrame | None, grid: Grid, shock_years: list[int]) -> Self:
        """Split one product's units (year, units) by the nearest year's shares (year, age_from, age_to, share)."""
        units = units.sort_values("year")
        years, totals = units["year"].to_numpy(int), units[["units"]].to_numpy(float)
        if shares is None or shares.empty:
            return cls(years, [band_label(0, OPEN_AGE)], totals, grid, shock_years)
        table = shares.pivot(index="year", columns=["age_from", "age_to"], values="share").sort_index(axis=1)
        _check_shares(table, grid)
        nearest = nearest_rows(table, years)
        groups = [band_label(*band) for band in table.columns]
        return cls(years, groups, totals * nearest / nearest.sum(axis=1, keepdims=True), grid, shock_years)

    def people(self, years: np.ndarray) -> np.ndarray:
        """The whole population, whatever the donors' age limits: years x groups."""
        return self.grid.everyone(years) @ membership(self.grid.ages, self.groups)

    def without_shocks(self) -> Self:
        """The recent years that are not marked as shocks."""
        kept = np.isin(self.years, ordinary_years(self.years, self.shock_years))
        return replace(self, years=self.years[kept], units=self.units[kept])


def trend(use: Use, years: np.ndarray) -> np.ndarray:
    """A GLM in the year for each group's rate, times the projected population (Tanaka et al., methods 1, step 2)."""
    return np.transpose([group.rate for group in _glms(use, years)]) * use.people(years)


def trend_limits(use: Use, years: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The 95% quasi-Poisson confidence limits of `trend`, each as years x groups."""
    groups, people = _glms(use, years), use.people(years)
    lower, upper = np.transpose([group.lo95 for group in groups]), np.transpose([group.hi95 for group in groups])
    return lower * people, upper * people


def constant(use: Use, years: np.ndarray) -> np.ndarray:
    """The last rates, times the projected population."""
    past = use.without_shocks()
    return ratio(past.units[-1], past.people(past.years[-1:])) * past.people(years)


def damped(use: Use, years: np.ndarray) -> np.ndarray:
    """The last rates, moved by a trend that fades. Our own."""
    past = use.without_shocks()
    _need_two_years(past)
    slopes = drift(past.units, past.people(past.years), past.years)
    return constant(use, years) * np.exp(faded_years(years - past.years[-1])[:, None] * slopes)


def steady(use: Use, years: np.ndarray) -> np.ndarray:
    """The last total: changes in clinical practice offset those in the population. Our own."""
    shape = constant(use, years)
    return shape * ratio(use.without_shocks().units[-1].sum(), shape.sum(axis=1, keepdims=True))


METHODS: dict[str, Callable[[Use, np.ndarray], np.ndarray]] = {
    "trend": trend,
    "constant": constant,
    "damped": damped,
    "steady": steady,
}


def _glms(use: Use, years: np.ndarray) -> list[RateTrend]:
    _need_two_years(use)
    by_group = zip(use.units.T, use.people(use.years).T, strict=True)
    return [log_linear_trend(units, people, use.years, years) for units, people in by_group]


def _need_two_years(use: Use) -> None:
    if len(use.years) < 2:
        raise TooLittleData("A trend needs two years of units.")


def _check_shares(table: pd.DataFrame, grid: Grid) -> None:
    if table.isna().any(axis=None):
        raise InputError("demand.age_shares: the age bands differ between years. Merge them into one set of bands.")
    for year, total in table.sum(axis=1).items():
        if min(abs(total - 1), abs(total / 100 - 1)) > SHARE_TOLERANCE:
            raise InputError(
                f"demand.age_shares: the shares of {year} add up to {total:g}, not to 1 or 100. Give every age its "
                "share, for each product."
            )
    check_groups([band_label(*band) for band in table.columns], grid, "the population")


def check_groups(groups: list[str], grid: Grid, population: str) -> None:
    """A group without people would lose its units."""
    for group in groups:
        if not membership(grid.ages, [group]).any():
            raise InputError(
                f"demand.age_shares has the band {group}, but {population} runs from {grid.ages[0]} to "
                f"{grid.ages[-1]}+. Merge that band with its neighbour, or give a fuller population."
            )
