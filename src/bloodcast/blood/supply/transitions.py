"""The Markov model's transition matrices and mean donations, from a register's moves.

A donor's age is that on the last day of the year, so the chain runs one age past the upper limit: people give until
the birthday that takes them over it.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.frames import positions, ratio
from bloodcast.base.terms import ALL, MEMORY, STATES
from bloodcast.population.grid import Grid
from bloodcast.register.rules import MOVE_COLUMNS

NONE = STATES.index("none")  # the first state
THIN = 5  # a row with fewer donors is topped up to this many from its neighbours
REACH = 5  # how many ages each way count as neighbours
_LONGEST_LAPSE = MEMORY - 1


class YearOfMoves(NamedTuple):
    """One year's rows, added up. The states are STATES, and then every lapse that can be remembered."""

    donors: np.ndarray  # regions x sexes x ages x states (from) x states (to)
    arrived: np.ndarray  # the same, added up over the states moved from
    donations: np.ndarray  # sexes x ages x types x states (to)
    before_birthday: np.ndarray  # sexes x ages


@dataclass(frozen=True)
class Moves:
    """A register's moves as arrays. With a `memory` of k, donors lapsed for 1..k years have states of their own."""

    table: pd.DataFrame
    grid: Grid
    ages: np.ndarray  # lowest limit .. highest limit + 1
    memory: int = 0
    _by_year: dict[int, YearOfMoves] = field(default_factory=dict, repr=False)  # shared by every origin and memory
    _counted: dict[tuple[int, int], np.ndarray] = field(default_factory=dict, repr=False)  # by year and memory

    @property
    def states(self) -> list[str]:
        return [*STATES, *(f"lapsed_{years}" for years in range(1, self.memory + 1))]

    @property
    def types(self) -> list[str]:
        """The service's donation types, or `all`: each has a column of donations."""
        return [name for name in self.table if name not in MOVE_COLUMNS]

    def stock(self, year: int) -> np.ndarray:
        """People as regions x sexes x ages x states."""
        stock = self._remembered(self._in(year).arrived)
        stock[..., NONE] = self._non_donors(year, stock[..., NONE + 1 :].sum(axis=-1), self.people(year))
        return stock

    def people(self, year: int, older: int = 0) -> np.ndarray:
        return self.grid.at(np.array([year]), np.maximum(self.ages + older, self.ages[0]))[:, 0]

    def counts(self, years: list[int]) -> np.ndarray:
        """Moves into these years as regions x sexes x ages (arrived at) x states (from) x states (to)."""
        return sum(map(self._counts_into, years[1:]), self._counts_into(years[0]))

    def means(self, years: list[int]) -> np.ndarray:
        """Mean donations as sexes x ages x states x types."""
        arrived = np.sum([self._in(year).arrived.sum(axis=0) for year in years], axis=0)
        donors = self._remembered(arrived)[..., None]
        given = self._remembered(np.sum([self._in(year).donations for year in years], axis=0)).swapaxes(-1, -2)
        means = ratio(given, donors)
        for pool in (_with_neighbours, _over_ages, _over_ages_and_sexes):
            means = np.where(means.any(axis=-1, keepdims=True), means, ratio(pool(given), pool(donors)))
        return means

    def before_birthday(self, years: list[int]) -> np.ndarray:
        """The share of each sex and age's donations that is given at the age before."""
        given = np.sum([self._in(year).donations for year in years], axis=(0, -2, -1))
        share = ratio(np.sum([self._in(year).before_birthday for year in years], axis=0), given)
        share[:, 0], share[:, -1] = 0, 1
        return share

    def _counts_into(self, year: int) -> np.ndarray:
        if (year, self.memory) not in self._counted:
            counts = self._remembered(self._remembered(self._in(year).donors).swapaxes(-1, -2)).swapaxes(-1, -2).copy()
            people = self.people(year - 1, older=-1)
            people[..., 0] = self.people(year)[..., 0]  # the youngest all enter from `none`
            counts[..., NONE, NONE] = 0
            counts[..., NONE, NONE] = self._non_donors(year, counts.sum(axis=(-1, -2)), people)
            self._counted[year, self.memory] = counts
        return self._counted[year, self.memory]

    def _in(self, year: int) -> YearOfMoves:
        if year not in self._by_year:
            self._by_year[year] = self._added_up(self.table[self.table["year"] == year])
        return self._by_year[year]

    def _added_up(self, rows: pd.DataFrame) -> YearOfMoves:
        rows = rows[rows["age"].between(self.ages[0], self.ages[-1])]
        away = rows["away"].to_numpy()  # years since the last donation before this year; 0 where none is known
        last_year, this_year = positions(rows["previous"], STATES), positions(rows["state"], STATES)
        moved_from = np.where(away == 1, last_year, _lapsed_state(np.maximum(away - 1, 0)))
        moved_to = np.where(this_year > NONE, this_year, _lapsed_state(away))
        region, sex = positions(rows["region"], self.grid.regions), positions(rows["sex"], self.grid.sexes)
        age, states = rows["age"].to_numpy() - self.ages[0], len(STATES) + _LONGEST_LAPSE
        people = len(self.grid.sexes), len(self.ages)

        def summed(values: list[str], cell: tuple[np.ndarray, ...], shape: tuple[int, ...]) -> list[np.ndarray]:
            cells = np.ravel_multi_index(cell, shape)
            return [np.bincount(cells, rows[value].to_numpy(), np.prod(shape)).reshape(shape) for value in values]

        every_move = len(self.grid.regions), *people, states, states
        (donors,) = summed(["donors"], (region, sex, age, moved_from, moved_to), every_move)
        (before_birthday,) = summed(["before_birthday"], (sex, age), people)
        donations = np.stack(summed(self.types, (sex, age, moved_to), (*people, states)), axis=-2)
        return YearOfMoves(donors, donors.sum(axis=-2), donations, before_birthday)

    def _remembered(self, by_state: np.ndarray) -> np.ndarray:
        """Along the last axis, those who lapsed longer ago than `memory` join the state `none`."""
        kept = by_state[..., : len(self.states)].copy()
        kept[..., NONE] += by_state[..., len(self.states) :].sum(axis=-1)
        return kept

    def _non_donors(self, year: int, donors: np.ndarray, people: np.ndarray) -> np.ndarray:
        for region, sex, age in np.argwhere(donors > people + 0.5)[:1]:
            place = "" if self.grid.regions[region] == ALL else f" in {self.grid.regions[region]}"
            who = "donors" if self.grid.sexes[sex] == ALL else f"{self.grid.sexes[sex]} donors"
            raise InputError(
                f"donations.records: there are more donors than people: {donors[region, sex, age]:,.0f} {who} "
                f"aged {self.ages[age]} around {year}{place}, in a population of "
                f"{people[region, sex, age]:,.0f}. Check the population's unit and area, and the donors' birth dates."
            )
        return np.maximum(people - donors, 0)


def _lapsed_state(away: np.ndarray) -> np.ndarray:
    """The state of those who gave nothing in a year, and last gave `away` years before it."""
    return np.where((away >= 1) & (away <= _LONGEST_LAPSE), len(STATES) - 1 + away, NONE)


def probabilities(counts: np.ndarray) -> np.ndarray:
    """Each row over its sum (Tanaka et al.).

    By our own rule, a thin row borrows from neighbouring ages, then from the nation; at worst all lapse.
    The first and last ages stand apart, since only part of their year lies within the age limits.
    """
    nation = counts.sum(axis=0, keepdims=True)
    inner_ages = np.zeros((counts.shape[2], 1, 1))
    inner_ages[1:-1] = 1
    ever_wider_pools = [
        _with_neighbours(counts * inner_ages) * inner_ages,
        nation,
        _with_neighbours(nation * inner_ages) * inner_ages,
        _over_ages(nation * inner_ages) * inner_ages,
    ]
    rows, sizes = counts.astype(float), _row_sums(counts)
    for pool in ever_wider_pools:
        pool_sizes = _row_sums(pool)
        borrowed = np.maximum(THIN - sizes, 0) * (pool_sizes >= THIN)
        rows += pool * ratio(borrowed, pool_sizes)
        sizes += borrowed
    rows[..., [NONE]] += sizes == 0
    return rows / _row_sums(rows)


def _row_sums(counts: np.ndarray) -> np.ndarray:
    """Several times as fast as `sum`, on an axis this short."""
    return np.einsum("...j->...", counts, dtype=float)[..., None]


# Ages are the third axis from the end, and sexes the fourth, in both counts and means.
def _with_neighbours(values: np.ndarray) -> np.ndarray:
    ages = np.arange(values.shape[-3])
    by_age = values.reshape(*values.shape[:-2], -1)
    return ((abs(ages[:, None] - ages) <= REACH).astype(float) @ by_age).reshape(values.shape)


def _over_ages(values: np.ndarray) -> np.ndarray:
    return values.sum(axis=-3, keepdims=True)


def _over_ages_and_sexes(values: np.ndarray) -> np.ndarray:
    return values.sum(axis=(-4, -3), keepdims=True)
