"""Add up when donors start, stay away and come back, and their blood groups. As in tally.py, no table holds an id."""

from typing import Any

import numpy as np
import pandas as pd

from bloodcast.base.terms import SEGMENTS
from bloodcast.register import days, traits
from bloodcast.register.histories import Histories
from bloodcast.register.rules import RecordRules
from bloodcast.register.tally import add_at, year_index


class Careers:
    """Running totals over donors' years. Ages are those on the year's last day."""

    def __init__(self, years: list[int], regions: list[str], rules: RecordRules) -> None:
        self._years, self._youngest = np.array(years), rules.ages[0]
        self._regions, self._types = regions, tuple(rules.types)
        self._sexes, self._ages = rules.sexes, np.arange(rules.ages[0], rules.ages[1] + 2)
        self._year_index = year_index(years)
        people = (len(self._sexes), len(self._ages))
        self._donations = np.zeros((len(years), len(regions), *people, len(SEGMENTS)), np.int32)
        self._donors = np.zeros((*self._donations.shape, 2, 2), np.int32)  # whether twice or more, and back next year
        # By the place of the next year with a donation, where 0 is none, and by whether the first date is given.
        self._returns = np.zeros((len(years), *people, len(SEGMENTS), len(years), 2), np.int32)
        # Donors, and their donations. Those who gave before the records began go to a last cohort, which is not shown.
        self._cohorts = np.zeros((2, len(years) + 1, *people, len(years)), np.int32)
        self._groups = np.zeros((len(years), len(regions), len(self._types), len(traits.GROUPS)), np.int32)

    def add(self, found: Histories) -> None:
        rows, (years, regions, sexes, ages, _) = found.years, self._donations.shape
        year, total, new = self._year_index.take(rows["year"]), rows["total"], rows["new"]
        first_time, kept = new & ~rows["gave_before"], rows["away"] == 1
        segment = 1 + kept.view(np.int8) - first_time.view(np.int8)  # positions in SEGMENTS
        person = rows["sex"] * ages + (rows["age"] - self._youngest)

        cell = ((year * regions + rows["region"]) * (sexes * ages) + person) * len(SEGMENTS) + segment
        add_at(self._donations, cell, total)
        add_at(self._donors, (cell * 2 + (total > 1)) * 2 + np.roll(kept, -1), 1)

        entry = year * (sexes * ages) + person
        next_year = np.roll(year * ~new, -1)
        add_at(self._returns, ((entry * len(SEGMENTS) + segment) * years + next_year) * 2 + rows["dated"], 1)

        starts = np.flatnonzero(new)
        recruited_as = np.where(first_time.take(starts), entry.take(starts), years * sexes * ages)
        cell = (recruited_as * years).repeat(np.diff(starts, append=len(new))) + year
        add_at(self._cohorts[0], cell, 1)
        add_at(self._cohorts[1], cell, total)

        if "traits" in (visits := found.visits):
            place = self._year_index.take(visits["gave"] >> days.BITS) * regions + visits["region"]
            cell = (place * len(self._types) + visits["type"]) * len(traits.GROUPS) + traits.group_of(visits["traits"])
            add_at(self._groups, cell, visits["donations"])

    def tables(self) -> dict[str, pd.DataFrame]:
        """By name, as in docs/records.md."""
        people = {"sex": self._sexes, "age": self._ages}
        donor_years = _rows(
            {"year": self._years, "region": self._regions, **people, "segment": SEGMENTS},
            donors=self._donors.sum(axis=(-2, -1)),
            donations=self._donations,
            twice_or_more=self._donors[..., 1, :].sum(axis=-1),
            came_back=self._donors[..., 1].sum(axis=-1),
        )
        returns = _rows(
            {"year": self._years, **people, "segment": SEGMENTS, "next_year": np.append(0, self._years[1:])},
            donors=self._returns.sum(axis=-1),
            dated=self._returns[..., 1],
        )
        donors, donations = self._cohorts[:, :-1]
        cohorts = _rows({"cohort": self._years, **people, "year": self._years}, donors=donors, donations=donations)
        groups = _rows(
            {"year": self._years, "region": self._regions, "type": self._types, "blood_group": traits.GROUPS},
            donations=self._groups * self._groups[..., 1:].any(),
        )
        return {"donor_years": donor_years, "returns": returns, "cohorts": cohorts, "blood_group_counts": groups}


def _rows(axes: dict[str, Any], **values: np.ndarray) -> pd.DataFrame:
    """The cells in which the first of the values is not zero."""
    cells = np.nonzero(next(iter(values.values())))
    labels = {name: pd.Index(axes[name]).take(positions) for name, positions in zip(axes, cells, strict=True)}
    return pd.DataFrame(labels | {name: totals[cells].astype(int) for name, totals in values.items()})
