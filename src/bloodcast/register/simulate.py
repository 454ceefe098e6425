"""A seeded register of made-up donors, of any size, one year at a time.

Only people who gave within MEMORY years are held as individuals, so memory hardly grows with the number of years.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from bloodcast.base.frames import to_columns
from bloodcast.base.terms import DEFAULT_TYPES, MEMORY, SEXES, TYPES, TypeKind
from bloodcast.register import behaviour
from bloodcast.register.visits import joined, only

_WARM_UP = 8  # unrecorded years, so that the first recorded one has its regular and lapsed donors
_OLDEST = 100

People = dict[str, np.ndarray]
# (year, donations of known donors, expected donations of newcomers) -> a factor on newcomers; all sexes x ages.
Recruitment = Callable[[int, np.ndarray, np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Simulation:
    """A country of about `people` people of all ages, whose register runs from `first_year` to `last_year`."""

    people: float = 200_000
    first_year: int = 2011
    last_year: int = 2020
    ages: tuple[int, int] = (16, 69)
    regions: int = 3
    year_start_month: int = 1
    seed: int = 1
    birth_dates: bool = True  # otherwise birth years
    types: Mapping[str, TypeKind] = field(default_factory=lambda: DEFAULT_TYPES)
    # Neither of these columns changes any other.
    blood_groups: Mapping[str, float] | None = None  # their shares among donors, such as behaviour.GROUP_SHARES
    first_dates: bool = False

    def with_rows(self, rows: float) -> Self:
        """The same country, resized so that its register has about `rows` rows in all."""
        pilot = replace(self, people=min(max(rows / 5, 100_000), 3_000_000))
        made = sum(int(donors["given"].sum()) for _, donors in pilot._donors(None))
        return replace(self, people=pilot.people * rows / made)

    @property
    def region_names(self) -> list[str]:
        return [f"Area{number + 1:02}" for number in range(self.regions)]

    def population(self, years: range) -> pd.DataFrame:
        """region, year, sex, age, population: the people from whom the donors are drawn."""
        axes = {"region": self.region_names, "year": years, "sex": SEXES, "age": range(_OLDEST + 1)}
        table = to_columns({}, **axes)
        share = behaviour.share_of_people(table["year"], table["sex"] == "male", table["age"])
        in_region = np.repeat(self._region_shares, len(table) // self.regions)
        return table.assign(population=np.ceil(self.people * share * in_region).astype(int))

    def records(self, recruitment: Recruitment | None = None) -> Iterator[tuple[int, pa.Table]]:
        """Each year with its visits in order of date: donor_id, sex, birth_date, donation_date, type, region.

        Then blood_group and first_donation_date, if they are asked for.
        """
        first_days = np.zeros(0, np.int32)  # by donor's number
        for year, donors in self._donors(recruitment):
            visits, who = self._visits(year, donors)
            if self.blood_groups:
                shares = np.cumsum(list(self.blood_groups.values()))
                groups = np.searchsorted(shares / shares[-1], _evenly(donors["number"], 5))
                visits = visits.append_column("blood_group", pa.array(list(self.blood_groups)).take(groups[who]))
            if self.first_dates:
                first_days = np.pad(first_days, (0, max(donors["number"].max(initial=0) + 1 - len(first_days), 0)))
                self._note_first_days(first_days, year, donors, visits, who)
                first = pa.array(first_days[donors["number"][who]], pa.date32())
                visits = visits.append_column("first_donation_date", first)
            yield year, visits

    @property
    def _region_shares(self) -> np.ndarray:
        sizes = 1 / np.sqrt(np.arange(1, self.regions + 1))
        return sizes / sizes.sum()

    def _donors(self, recruitment: Recruitment | None) -> Iterator[tuple[int, People]]:
        """Each recorded year with those who give in it."""
        rng = np.random.default_rng(self.seed)
        low, high = self.ages
        # Age is that on the year's last day, so someone may give while still `high` and end the year one older.
        oldest = high + self.birth_dates
        ages, male = np.arange(oldest + 1), np.array([[0], [1]])
        open_share = np.where(ages < low, 0, np.where(np.isin(ages, (low, oldest)) & self.birth_dates, 0.5, 1))
        per_newcomer = behaviour.draw_donations(behaviour.draw_states(np.zeros(9999, int), rng), rng).sum() / 9999

        known, issued = self._newcomers(np.zeros((2, 1), int), 0, 0, rng), 0
        for year in range(self.first_year - _WARM_UP, self.last_year + 1):
            known["away"] = np.where(known["state"] > 0, 1, known["away"] + 1).astype(np.int8)
            known = only(known, (known["away"] <= MEMORY) & (year - known["cohort"] <= oldest))
            age = year - known["cohort"]
            movers = rng.choice(len(age), rng.binomial(len(age), behaviour.MOVES_REGION))
            known["region"][movers] = rng.choice(self.regions, len(movers), p=self._region_shares)
            chance = behaviour.chance_of_giving(known["male"], age, known["state"], known["away"])
            returning = self._give(known, rng.random(len(age), np.float32) < chance, year, rng)

            others = self.people * behaviour.share_of_people(np.array(year), male, ages) - _tally(known, year, oldest)
            starting = np.maximum(others, 0) * behaviour.chance_of_starting(male, ages) * open_share
            if recruitment:
                given = _tally(returning, year, oldest, returning["given"].sum(axis=1))
                starting = starting * recruitment(year, given, starting * per_newcomer)
            new = self._newcomers(rng.poisson(starting), year, issued, rng)
            issued += len(new["number"])
            first_timers = self._give(new, np.ones(len(new["number"]), bool), year, rng)
            known = joined(known, only(new, new["state"] > 0))
            if year >= self.first_year:
                yield year, joined(returning, first_timers)

    def _newcomers(self, numbers: np.ndarray, year: int, issued: int, rng: np.random.Generator) -> People:
        """New individuals, from their numbers by sex and age."""
        male, age = np.divmod(np.repeat(np.arange(numbers.size), numbers.ravel()), numbers.shape[1])
        return {
            "number": issued + np.arange(len(age)),
            "joined": np.full(len(age), year, np.int16),
            "male": male.astype(np.int8),
            "cohort": (year - age).astype(np.int16),
            "birthday": rng.integers(365, size=len(age), dtype=np.int16),  # in days from the start of the year
            "region": rng.choice(self.regions, len(age), p=self._region_shares).astype(np.int16),
            "state": np.zeros(len(age), np.int8),
            "away": np.zeros(len(age), np.int8),
        }

    def _give(self, people: People, willing: np.ndarray, year: int, rng: np.random.Generator) -> People:
        """Move `people` to this year's states, and return those who give."""
        opens, closes = self._open_days(people, year)
        gives = np.flatnonzero(willing & (closes - opens >= behaviour.MOST_DONATIONS))
        states = behaviour.draw_states(people["state"][gives], rng)
        people["state"][:] = 0
        people["state"][gives] = states
        return only(people, gives) | {"given": behaviour.draw_donations(states, rng)}

    def _open_days(self, people: People, year: int) -> tuple[np.ndarray, np.ndarray]:
        """The days of the year between which each person is within the age limits, with a day to spare for leaps."""
        age, days = year - people["cohort"], np.diff(self._first_day(np.array([year, year + 1]))).astype(np.int16)
        opens = np.where((age == self.ages[0]) & self.birth_dates, people["birthday"] + 2, 0)
        return opens, np.where(age > self.ages[1], people["birthday"] - 2, days)

    def _first_day(self, year: np.ndarray) -> np.ndarray:
        """In days since 1970."""
        months = (year.astype(int) - 1970) * 12 + self.year_start_month - 1
        return months.astype("datetime64[M]").astype("datetime64[D]").astype(np.int32)

    def _visits(self, year: int, donors: People) -> tuple[pa.Table, np.ndarray]:
        """The year's records, and the position of each one's donor."""
        rng = np.random.default_rng([self.seed, year])
        who, kind = np.divmod(np.repeat(np.arange(donors["given"].size), donors["given"].ravel()), len(TYPES))
        totals = donors["given"].sum(axis=1)
        turn, turns = np.arange(len(who)) - (totals.cumsum() - totals)[who], totals[who]
        # Each of a donor's visits has its own stretch of the year, so that no two fall on one day.
        opens, closes = (days[who].astype(np.int32) for days in self._open_days(donors, year))
        day = rng.integers(*(opens + (closes - opens) * part // turns for part in (turn, turn + 1)))
        order = np.argsort(day.astype(np.int16), kind="stable")

        # The multiplier shares no factor with the modulus: ids are distinct, and do not show the order of joining.
        ids = pc.utf8_lpad(pa.array((donors["number"] + 1) * 387_420_489 % 10**10).cast(pa.string()), 10, "0")
        born = pa.array(self._first_day(donors["cohort"]) + donors["birthday"], pa.date32())
        who = who[order]
        visits = pa.table(
            {
                "donor_id": ids.take(who),
                "sex": pa.array(SEXES).take(donors["male"][who]),
                **({"birth_date": born.take(who)} if self.birth_dates else {"birth_year": donors["cohort"][who]}),
                "donation_date": pa.array((self._first_day(np.array(year)) + day[order]).astype(np.int32), pa.date32()),
                "type": pa.array(list(self.types)).take(self._own_types(kind[order], rng)),
                "region": pa.array(self.region_names).take(donors["region"][who]),
            }
        )
        return visits, who

    def _note_first_days(
        self, first_days: np.ndarray, year: int, donors: People, visits: pa.Table, who: np.ndarray
    ) -> None:
        """A newcomer's is their first visit. One from before the records is some day after that year's birthday."""
        present, first_visit = np.unique(who, return_index=True)
        new = donors["joined"][present] == year
        first_days[donors["number"][present[new]]] = visits["donation_date"].to_numpy()[first_visit[new]].astype(int)
        old = only(donors, donors["joined"] < self.first_year)
        day = 364 - (364 - old["birthday"]) * _evenly(old["number"], 2)
        first_days[old["number"]] = self._first_day(old["joined"]) + day.astype(int)

    def _own_types(self, usual: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """For positions in TYPES, any of the country's types of the same kind, or else of the nearest kind."""
        if list(self.types.items()) == list(DEFAULT_TYPES.items()):
            return usual
        own, kinds = np.zeros_like(usual), list(self.types.values())
        for position, kind in enumerate(DEFAULT_TYPES.values()):
            nearest = next(other for other in (kind, "standard", "small", "apheresis") if other in kinds)
            chosen = usual == position
            own[chosen] = rng.choice([i for i, other in enumerate(kinds) if other == nearest], chosen.sum())
        return own


def write_csv(table: pa.Table, path: Path, append: bool = False) -> None:
    """Write simulated records as plain UTF-8 CSV, or add them to such a file."""
    with path.open("ab" if append else "wb") as file:
        if not append:
            file.write(f"{','.join(table.column_names)}\n".encode())
        odd_names = pc.any(pc.match_substring_regex(table["type"].unique(), '[,"\r\n]')).as_py()
        options = {"quoting_style": "needed" if odd_names else "none", "batch_size": 2**14}
        csv.write_csv(table, file, csv.WriteOptions(include_header=False, **options))


def _evenly(numbers: np.ndarray, prime: int) -> np.ndarray:
    """A fraction that stays with each number, and is evenly spread over any run of them. It takes no random draw."""
    return numbers * np.sqrt(prime) % 1


def _tally(people: People, year: int, oldest: int, weights: np.ndarray | None = None) -> np.ndarray:
    """Sexes x ages."""
    cell = people["male"].astype(int) * (oldest + 1) + year - people["cohort"]
    return np.bincount(cell, weights, 2 * (oldest + 1)).reshape(2, -1)
