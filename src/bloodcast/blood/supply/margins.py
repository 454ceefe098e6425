"""Each given table as a margin of one unseen table, and that table filled in.

The unseen table is levels x years x sexes x ages, where the levels are regions, donation types or blood groups. A year
that lacks a breakdown starts from the rates of the nearest years that have it, and is raked to all that it does give
(the iterative proportional fitting of Deming and Stephan).
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from bloodcast.base.frames import positions, ratio
from bloodcast.base.terms import ALL

Detail = tuple[bool, bool, int]
"""Something that a margin tells: by level or not, by sex or not, and an age at which it starts a band."""

_ROUNDS = 200
_TRACE = 1e-9  # keeps a cell open to raking where one table or the nearest year has nothing in it


@dataclass(frozen=True)
class Margin:
    """One piece in one year. `figures[cell[level, sex, age]]` is the given figure that a finest cell is part of."""

    cell: np.ndarray
    figures: np.ndarray
    by_level: bool = False
    by_sex: bool = False
    rough: str = ""  # the breakdowns that rest on a large unknown share

    @classmethod
    def of(cls, rows: pd.DataFrame, column: str, levels: list[str], sexes: Sequence[str], ages: np.ndarray) -> Self:
        """From rows with `column`, sex, age_from, age_to and donations. An age that has no row has no donations."""
        by_level = levels != [ALL] and bool((rows[column] != ALL).any())
        by_sex = len(sexes) > 1 and bool((rows["sex"] != ALL).any())
        level = positions(rows[column], levels) if by_level else np.zeros(len(rows), int)
        sex = positions(rows["sex"], sexes) if by_sex else np.zeros(len(rows), int)
        first, last = ((rows[name].to_numpy(int) - ages[0]).clip(0, len(ages) - 1) for name in ("age_from", "age_to"))

        continues = np.zeros((len(sexes) if by_sex else 1, len(ages)), bool)  # the age is in the band of the one before
        for own, start, end in np.unique(np.transpose([sex, first, last])[last > first], axis=0):
            continues[own, start + 1 : end + 1] = True
        band = np.cumsum(~continues).reshape(continues.shape) - 1
        cell = np.arange(len(levels) if by_level else 1)[:, None, None] * (band.max() + 1) + band
        figures = np.bincount(cell[level, sex, first], rows["donations"].to_numpy(float), cell.max() + 1)
        rough = rows["rough"].iloc[0].replace(column, "level")
        return cls(np.broadcast_to(cell, (len(levels), len(sexes), len(ages))), figures, by_level, by_sex, rough)

    @cached_property
    def starts(self) -> np.ndarray:
        """sexes x ages: whether a band starts there."""
        return np.diff(self.cell[0], prepend=-1) != 0

    @cached_property
    def by_age(self) -> bool:
        return bool(self.starts[:, 1:].any())

    def sums(self, table: np.ndarray) -> np.ndarray:
        return np.bincount(self.cell.ravel(), table.ravel(), len(self.figures))

    def details(self, group_starts: np.ndarray) -> set[Detail]:
        """All that it tells apart, as far as the age groups that start at these positions need."""
        edges = group_starts[self.starts[:, group_starts].all(axis=0)]
        return {
            (level, sex, edge) for level in {False, self.by_level} for sex in {False, self.by_sex} for edge in edges
        }

    def gives(self, group_starts: np.ndarray) -> np.ndarray:
        """Which figures it gives: (by level, all levels) x (by sex, both) x (each age group, then all ages)."""
        edges = np.append(self.starts[:, group_starts].all(axis=0), True)
        groups = np.append(edges[:-1] & edges[1:] & ("age" not in self.rough), True)
        levels = np.array([self.by_level and "level" not in self.rough, True])
        sexes = np.array([self.by_sex and "sex" not in self.rough, True])
        return levels[:, None, None] & sexes[:, None] & groups

    def as_totals(self, table: np.ndarray) -> Self:
        """A margin of the same shape that holds the levels together to `table`, which is sexes x ages."""
        cell = np.broadcast_to(np.arange(table.size).reshape(table.shape), self.cell.shape)
        return replace(self, cell=cell, figures=table.ravel(), by_level=False, by_sex=False, rough="")


def raked(seed: np.ndarray, margins: Sequence[Margin]) -> np.ndarray:
    """`seed`, scaled to each margin in turn until it meets them all. The first is met exactly."""
    table = seed + _TRACE
    for _ in range(_ROUNDS):
        before = table
        for margin in reversed(margins):
            figures = margin.figures + (0 if margin is margins[0] else _TRACE)
            table = (table + (0 if margin is margins[0] else _TRACE**2)).clip(min=0)
            table = table * ratio(figures, margin.sums(table))[margin.cell]
        if len(margins) == 1 or abs(table - before).sum() <= 1e-11 * table.sum():
            break
    return table


def filled_in(
    margins: Mapping[int, Sequence[Margin]], exposure: np.ndarray, group_starts: np.ndarray, shock_years: list[int]
) -> np.ndarray:
    """The unseen table for the years of `margins`. `exposure`, of the same shape, is what its rates apply to.

    A year learns from those that tell apart something which it does not, and from shock years only for want of others.
    Two years may each have what the other lacks, so all are filled twice.
    """
    years = np.array(list(margins))
    details = [set[Detail]().union(*(margin.details(group_starts) for margin in own)) for own in margins.values()]
    table, done = np.zeros(exposure.shape), np.zeros(len(years), bool)
    richest_first = sorted(range(len(years)), key=lambda place: -len(details[place]))
    for place in richest_first * 2:
        guides = done & np.array([bool(other - details[place]) for other in details])
        if done[place] and not guides.any():
            continue
        ordinary = guides & ~np.isin(years, shock_years)
        guides = ordinary if ordinary.any() else guides
        rates = _between(ratio(table[:, guides], exposure[:, guides]), years[guides], years[place])
        table[:, place], done[place] = raked(rates * exposure[:, place], margins[years[place]]), True
    return table


def _between(rates: np.ndarray, years: np.ndarray, year: int) -> np.ndarray | float:
    """On the line between the nearest years before and after, or as in the nearest. Without any, rates are flat."""
    if not len(years):
        return 1.0
    weights = np.array([np.interp(year, years, one) for one in np.eye(len(years))])
    return np.einsum("lysa,y->lsa", rates, weights)
