"""Add up donors' histories into the register's two tables, which hold no ids."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from bloodcast.base.terms import MEMORY, STATES
from bloodcast.register import days
from bloodcast.register.histories import Histories
from bloodcast.register.rules import RecordRules

# The pairs of (away, previous) that can occur. Only a donor of last year has a previous state.
_PASTS = np.array(
    [(0, 0), *((1, state) for state in range(1, len(STATES))), *((away, 0) for away in range(2, MEMORY + 1))]
)
_PAST = np.zeros((MEMORY + 1, len(STATES)), np.int32)
_PAST[_PASTS[:, 0], _PASTS[:, 1]] = np.arange(len(_PASTS))
_MOST_VALUES = 180_000_000  # of four bytes each


class Tally:
    """Running totals on a grid of year x region x sex x age. Sums of integers, so the order of adding is immaterial."""

    def __init__(self, years: list[int], regions: list[str], rules: RecordRules) -> None:
        ages, self._sexes, self._types = rules.ages, rules.sexes, tuple(rules.types)
        self._values = ("donors", *self._types, "before_birthday")
        self.years, self.regions, self.youngest = np.array(years), np.array(regions, object), ages[0]
        self._grid = (len(years), len(regions), len(self._sexes), ages[1] - ages[0] + 2)
        self._counts = np.zeros((*self._grid, len(self._types)), np.int32)
        self._moves = np.zeros((*self._grid, len(_PASTS), len(STATES), len(self._values)), np.int32)
        self._lapses = np.zeros((*self._grid, len(STATES), MEMORY + 1), np.int32)
        self._year_index = year_index(years)

    @staticmethod
    def most_regions(years: list[int], rules: RecordRules) -> int:
        places = len(years) * len(rules.sexes) * (rules.ages[1] - rules.ages[0] + 2)
        return _MOST_VALUES // (places * len(_PASTS) * len(STATES) * (len(rules.types) + 2))

    def add(self, found: Histories) -> None:
        visits, years = found.visits, found.years
        donations, early = visits["donations"], np.flatnonzero(visits["early"])
        on_the_day = self._cell(visits["gave"] >> days.BITS, visits)
        add_at(self._counts, on_the_day * len(self._types) + visits["type"], donations)

        cell = self._cell(years["year"], years)
        add_at(self._lapses, (cell * len(STATES) + years["state"]) * (MEMORY + 1) + years["lapse"], 1)
        past = _PAST.take(years["away"] * len(STATES) + years["previous"])
        move = ((cell * len(_PASTS) + past) * len(STATES) + years["state"]) * len(self._values)
        add_at(self._moves, move, 1)
        move = move.take(visits["row"])
        add_at(self._moves, move + 1 + visits["type"], donations)
        add_at(self._moves, move.take(early) + len(self._values) - 1, donations.take(early))

    def tables(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """record_counts and moves. Call it once, after the last `add`."""
        self._add_absent()
        found = np.flatnonzero(self._counts)
        cell, kind = np.divmod(found, len(self._types))
        counts = self._labels(cell, _as_text) | {
            "type": _as_text(self._types, kind),
            "donations": self._counts.take(found).astype(int),
        }

        totals = self._moves.reshape(-1, len(self._values))
        found = np.flatnonzero(totals[:, 0] > 0)
        cell, pair = np.divmod(found, len(_PASTS) * len(STATES))
        away, previous = _PASTS.repeat(len(STATES), axis=0).T
        moves = self._labels(cell, _as_category) | {
            "away": away.take(pair),
            "previous": _as_category(STATES, previous)[pair],
            "state": _as_category(STATES, np.tile(np.arange(len(STATES)), len(_PASTS)))[pair],
        }
        values = totals.take(found, axis=0).T.astype(int, order="C")
        moves |= dict(zip(self._values, values, strict=True))
        return pd.DataFrame(counts, copy=False), pd.DataFrame(moves, copy=False)

    def _add_absent(self) -> None:
        """Count donors in the years after their last donation: older, in the same region, and in the state `none`."""
        for away in range(1, MEMORY + 1):
            absent = reduce(np.add, [self._lapses[..., :-away, :, lapse] for lapse in range(away, MEMORY + 1)])
            for source, year in enumerate(self.years):
                if year + away in self.years:
                    donors = self._moves[self._year_index[year + away], :, :, away:, :, 0, 0]
                    if away == 1:
                        donors[..., _PAST[1, 1:]] += absent[source, ..., 1:]
                    else:
                        donors[..., _PAST[away, 0]] += absent[source].sum(axis=-1)

    def _cell(self, year: np.ndarray, rows: dict[str, np.ndarray]) -> np.ndarray:
        _, regions, sexes, ages = self._grid
        place = (self._year_index.take(year) * regions + rows["region"]) * sexes + rows["sex"]
        return place * ages + (rows["age"] - self.youngest)

    def _labels(self, cells: np.ndarray, named: Callable[[Sequence[str], np.ndarray], Any]) -> dict[str, Any]:
        year, region, sex, age = np.indices(self._grid).reshape(len(self._grid), -1)
        of_all_cells = {
            "year": self.years[year],
            "region": named(tuple(self.regions), region),
            "sex": named(self._sexes, sex),
            "age": age + self.youngest,
        }
        return {name: labels.take(cells) for name, labels in of_all_cells.items()}


def year_index(years: list[int]) -> np.ndarray:
    """`[year]` is its position among these."""
    index = np.zeros(years[-1] + 1, np.int32)
    index[years] = np.arange(len(years))
    return index


def add_at(totals: np.ndarray, cells: np.ndarray, amounts: np.ndarray | int) -> None:
    np.add.at(totals.reshape(-1), cells, np.asarray(amounts, totals.dtype))


def _as_text(names: Sequence[str], positions: np.ndarray) -> pd.Index:
    return pd.Index(names, dtype="str").take(positions)


def _as_category(names: Sequence[str], positions: np.ndarray) -> pd.Categorical:
    """As text, a national register's millions of rows would take a gigabyte."""
    return pd.Categorical.from_codes(positions, names)
