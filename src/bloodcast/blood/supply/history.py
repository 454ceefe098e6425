"""All that a supply model may know."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self, TypeVar

import numpy as np
import pandas as pd

from bloodcast.base.errors import TooLittleData
from bloodcast.base.frames import membership, ratio, sexes_in
from bloodcast.base.terms import ALL, SEXES, UNKNOWN, band_limits
from bloodcast.base.years import ordinary_years
from bloodcast.blood.pieces import as_piece
from bloodcast.blood.supply.margins import Margin, filled_in
from bloodcast.models.lexis import Lexis
from bloodcast.population.grid import Grid

Kept = TypeVar("Kept")


class Split(NamedTuple):
    """Donations by region, type or blood group, in the years that have it."""

    levels: list[str]
    margins: dict[int, list[Margin]]
    donations: np.ndarray  # levels x years x sexes x ages, filled in

    @property
    def years(self) -> np.ndarray:
        return np.array(list(self.margins), int)


@dataclass(frozen=True)
class History:
    """Donations up to an origin, and the population before and after it.

    Sex, age group and the population's regions are axes, each of which may have the one level `all`. Donation types,
    blood groups, and regions without a population are mixes: shares of the nation's donations.
    `moves` is the register's table of donors by state. It and `counts` have all years: read them only up to `origin`.
    """

    counts: pd.DataFrame  # the pieces
    grid: Grid
    ages: np.ndarray
    groups: list[str]
    origin: int
    years: np.ndarray
    shock_years: list[int] = field(default_factory=list)
    moves: pd.DataFrame | None = None
    _kept: dict = field(default_factory=dict, repr=False)

    @classmethod
    def of(
        cls,
        counts: pd.DataFrame,
        population: pd.DataFrame,
        groups: list[str],
        shock_years: list[int] | None = None,
        moves: pd.DataFrame | None = None,
    ) -> Self:
        """From counts (year, donations, and any of region, sex, age_from with age_to, type and blood_group)."""
        counts, grid = as_piece(counts), Grid.of(population)
        grid = grid if sexes_in(counts) == SEXES else grid.without_sex()
        grid = grid if (counts["region"] != ALL).any() else grid.nation
        low, high = band_limits(groups[0])[0], band_limits(groups[-1])[1]
        by_age = ((counts["age_from"] > low) | (counts["age_to"] < high)).any()
        ages = np.arange(low, high + 1) if len(grid.ages) > 1 else grid.ages
        years = np.unique(counts["year"])
        return cls(counts, grid, ages, groups if by_age else [ALL], int(years[-1]), years, shock_years or [], moves)

    @property
    def sexes(self) -> tuple[str, ...]:
        """Both sexes, or the one level `all`."""
        return self.grid.sexes

    @cached_property
    def grouping(self) -> np.ndarray:
        """ages x groups."""
        return membership(self.ages, self.groups)

    @property
    def group_starts(self) -> np.ndarray:
        """The position of each group's first age."""
        return self.grouping.argmax(axis=0)

    def until(self, origin: int) -> Self:
        return replace(self, origin=min(origin, self.origin), years=self.years[self.years <= origin])

    @cached_property
    def without_shocks(self) -> Self:
        """The recent years that are not marked as shocks."""
        return replace(self, years=ordinary_years(self.years, self.shock_years))

    def once(self, key: Hashable, work: Callable[[], Kept]) -> Kept:
        """What `work` gives, kept for every origin and model that asks with the same key."""
        if key not in self._kept:
            self._kept[key] = work()
        return self._kept[key]

    def people(self, years: np.ndarray) -> np.ndarray:
        """The nation's people of donor age: years x sexes x ages."""
        return self.grid.nation.at(years, self.ages)[0]

    def levels(self, column: str) -> list[str]:
        """The regions, types or blood groups that any year has."""
        if column == "region" and self.grid.regions != [ALL]:
            return self.grid.regions
        return self.once(column, lambda: sorted(set(self.counts[column].unique()) - {ALL}) or [ALL])

    def knows(self, breakdown: str) -> bool:
        """Whether a table up to the origin has `region`, `sex` or `age`."""
        if breakdown == "region":
            return any(m.by_level for own in self.split("region").margins.values() for m in own)
        return any(m.by_sex if breakdown == "sex" else m.by_age for own in self.axes.margins.values() for m in own)

    @cached_property
    def axes(self) -> Split:
        """Donations by the population's regions, in every year up to the origin. No later table has a part in them."""

        def fill_in() -> Split:
            margins = self._margins("region", self.grid.regions)
            people = self.grid.at(np.array(list(margins)), self.ages)
            return Split(self.grid.regions, margins, filled_in(margins, people, self.group_starts, self.shock_years))

        return self.once(("axes", self.origin), fill_in)

    @cached_property
    def donations(self) -> np.ndarray:
        """years x sexes x ages, filled in where need be."""
        return self.axes.donations[:, np.searchsorted(self.axes.years, self.years)].sum(axis=0)

    def split(self, column: str) -> Split:
        """By `region`, `type` or `blood_group`. It has no years where no table has that column."""
        if column == "region" and self.levels(column) == self.grid.regions:
            return self.axes
        return self.once((column, self.origin), lambda: self._mix(column))

    def shares(self, column: str, years: np.ndarray) -> np.ndarray:
        """Each level's share of the donations to come: levels x years x sexes x groups.

        In every sex and age group it keeps its last rate relative to the others. Without a population of its own, that
        is its last share.
        """
        split = self.split(column)
        year = ordinary_years(split.years, self.shock_years)[-1:]
        last = split.donations[:, np.searchsorted(split.years, year)] @ self.grouping
        last[np.array(split.levels) == UNKNOWN] = 0
        if split.levels == self.grid.regions:
            then, people = (self.grid.at(when, self.ages) @ self.grouping for when in (year, years))
            expected, otherwise = ratio(last, then) * people, people
        else:
            expected, otherwise = last.repeat(len(years), axis=1), last.sum(axis=(2, 3), keepdims=True)
        expected = np.where(expected.sum(axis=0) > 0, expected, otherwise)
        return ratio(expected, expected.sum(axis=0), 1 / len(expected))

    def as_given(self) -> Self:
        """The years whose ages were given: by sex, or for both sexes together where most of them lack sex."""
        by_age = {year: [m for m in self.axes.margins[year] if m.by_age] for year in self.years}
        with_ages = np.array([year for year, own in by_age.items() if own], int)
        with_both = np.array([year for year, own in by_age.items() if any(m.by_sex for m in own)], int)
        if not len(with_ages):
            raise TooLittleData("They need donations by age in two years.")
        if len(self.sexes) == 1 or len(with_both) >= max(len(with_ages) / 2, min(len(with_ages), 2)):
            return replace(self, years=with_both if len(with_both) else with_ages)
        return replace(self, years=with_ages, grid=self.grid.without_sex(), _kept=self.once("sexless", dict))

    def bands(self, year: int) -> np.ndarray:
        """sexes x ages: whether a band starts there, in that year's finest table. Without ages, the groups."""
        finest = max(self.axes.margins[year], key=lambda margin: margin.starts.sum())
        groups = np.isin(np.arange(len(self.ages)), self.group_starts)
        return finest.starts if finest.by_age else np.tile(groups, (len(self.sexes), 1))

    @property
    def years_by_age(self) -> int:
        return sum(any(margin.by_age for margin in self.axes.margins[year]) for year in self.years)

    def lexis(self, sex: str) -> Lexis:
        """One observation for each year and band, filled in where need be. `as_given` leaves such years out."""
        own = self.sexes.index(sex)
        observation = np.cumsum([self.bands(year)[own] for year in self.years]) - 1
        events = np.bincount(observation, self.donations[:, own].ravel()).round(6)
        age, period = np.tile(self.ages, len(self.years)), self.years.repeat(len(self.ages))
        return Lexis(age, period, self.people(self.years)[:, own].ravel(), observation, events)

    def _mix(self, column: str) -> Split:
        levels, nation = self.levels(column), dict(zip(self.axes.years, self.axes.donations.sum(axis=0), strict=True))
        margins = {
            year: [by_level[0].as_totals(nation[year]), *by_level]
            for year, own in (self._margins(column, levels) if levels != [ALL] else {}).items()
            if (by_level := [margin for margin in own if margin.by_level])
        }
        shape = len(levels), len(margins), len(self.sexes), len(self.ages)
        totals = np.broadcast_to(np.reshape([nation[year] for year in margins], shape[1:]), shape)
        return Split(levels, margins, filled_in(margins, totals, self.group_starts, self.shock_years))

    def _margins(self, column: str, levels: list[str]) -> dict[int, list[Margin]]:
        def of_all_years() -> dict[int, list[Margin]]:
            found: dict[int, list[Margin]] = {}
            for (year, _), rows in self.counts.groupby(["year", "piece"]):
                found.setdefault(year, []).append(Margin.of(rows, column, levels, self.sexes, self.ages))
            return found

        margins = self.once(("margins", column, *levels), of_all_years)
        return {year: own for year, own in margins.items() if year <= self.origin}
