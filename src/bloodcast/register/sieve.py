"""Setting faulty rows aside, and saying when there are too many."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
import pyarrow as pa

from bloodcast.config.records import DONORS_KEY, KEY
from bloodcast.inputs.quality import Outcome, QualityRow
from bloodcast.inputs.stream import RAGGED, Stream
from bloodcast.inputs.text import listed
from bloodcast.register import days
from bloodcast.register.columns import MISSING
from bloodcast.register.visits import EARLIEST, Visits

_OLDEST = 100  # beyond this, a birth date is a placeholder such as 1900
_NOTHING_GIVEN = Outcome.of("nothing_given", "skipped")
NO_DONOR = Outcome.of("no_donor", "set_aside")
IMPOSSIBLE_AGE = Outcome.of("impossible_age", "set_aside")
OUTSIDE = Outcome.of("outside", "set_aside")
_NO_ID = Outcome.of("no_id", "set_aside")
_LACKING = {
    "gave": Outcome.of("no_date", "set_aside"),
    "born": Outcome.of("no_birth", "set_aside"),
    "sex": Outcome.of("no_sex", "set_aside"),
    "type": Outcome.of("no_type", "set_aside"),
    "donations": Outcome.of("no_number", "set_aside"),
}
# Why a row is set aside, and what to look at when many are. A row counts under the first reason that applies.
_FIXES = {
    RAGGED: f"Check the file's quotes, and {KEY}.separator.",
    _NO_ID: f"Check {KEY}.columns.donor_id.",
    _LACKING["gave"]: f"Check that column, or set {KEY}.date_format.",
    _LACKING["born"]: f"Check that column, or set {KEY}.date_format. Ages must be single years, not bands.",
    _LACKING["sex"]: f"Check {KEY}.columns.sex.",
    _LACKING["type"]: f"Check {KEY}.columns.type, or leave such rows out with `where`.",
    _LACKING["donations"]: f"Check {KEY}.columns.donations.",
    NO_DONOR: f"Check that {DONORS_KEY} lists all donors with their sex and birth, and writes their ids the same way, "
    "leading zeros included.",
    IMPOSSIBLE_AGE: "Check that the dates are not swapped, and how two-digit years are read.",
    OUTSIDE: "Check `ages`.",
}


def age_faults(gave: np.ndarray, born: np.ndarray, ages: tuple[int, int]) -> dict[Outcome, np.ndarray]:
    """Two masks, of which the first takes precedence."""
    age = (gave - born) >> days.BITS
    impossible = (age < 0) | (age > max(_OLDEST, ages[1])) | (born < EARLIEST)
    return {IMPOSSIBLE_AGE: impossible, OUTSIDE: (age < ages[0]) | (age > ages[1])}


def past_the_limit(
    file: str,
    faults: Counter[Outcome],
    rows: int,
    limit: float,
    first_rows: Mapping[Outcome, list[int]],
    earlier: int = 0,
) -> list[str]:
    """The message, if too many of a file's `rows` are set aside. `earlier` more were so at an earlier step."""
    lost = faults.total() + earlier
    if not faults.total() or lost / rows <= limit:
        return []
    reasons = [
        f"{reason.check} ({count:,}{f', first in row {listed(first_rows[reason])}' if reason in first_rows else ''})"
        for reason, count in (+faults).most_common()
    ]
    return [
        f"{file}: {lost:,} of {rows:,} rows ({lost / rows:.1%}) would be set aside, past the limit of "
        f"{limit * 100:g}%: {'; '.join(reasons)}. {_FIXES[faults.most_common(1)[0][0]]} "
        f"If the file is right, raise {KEY}.max_set_aside."
    ]


class Sieve:
    """Remembers how many rows were set aside and why. A list of donors has no visits, and so no `ages`."""

    def __init__(self, ages: tuple[int, int] | None) -> None:
        self.ages = ages
        self.kept = 0
        self.caught: Counter[Outcome] = Counter()
        self.first_rows: dict[Outcome, list[int]] = {}
        self.by_day: Counter[int] = Counter()

    def sift(self, visits: Visits, rows: pa.Array, has_births: bool) -> np.ndarray:
        """Which rows are usable."""
        failing = {_NOTHING_GIVEN: visits["donations"] == 0, _NO_ID: visits["donor"] == 0}
        failing |= {reason: visits[name] == MISSING for name, reason in _LACKING.items()}
        if self.ages and has_births:
            failing |= age_faults(visits["gave"], visits["born"], self.ages)
        else:
            failing[IMPOSSIBLE_AGE] = np.minimum(visits["gave"], visits["born"]) < EARLIEST
        usable = np.ones(len(rows), bool)
        for reason, fails in failing.items():
            if fails.any() and len(caught := np.flatnonzero(fails & usable)):
                self.caught[reason] += len(caught)
                first = self.first_rows.setdefault(reason, [])
                first += [rows[at].as_py() for at in caught[: 3 - len(first)]]
                usable[caught] = False
        gave, donations = visits["gave"], visits["donations"]
        if not usable.all():
            gave, donations = gave[usable], donations[usable]
        self.kept += len(gave)
        if self.ages and len(gave):
            earliest = int(gave.min())
            by_day = np.bincount(gave - earliest, donations)
            self.by_day.update({earliest + day: int(by_day[day]) for day in np.flatnonzero(by_day).tolist()})
        return usable

    def quality(self, file: str) -> list[QualityRow]:
        return [reason.row(file, self.caught[reason]) for reason in (_NOTHING_GIVEN, *_FIXES) if self.caught[reason]]

    def faults(self, stream: Stream) -> Counter[Outcome]:
        faults = self.caught + Counter({RAGGED: stream.ragged})
        del faults[_NOTHING_GIVEN]
        return faults

    def too_many(self, stream: Stream, limit: float) -> list[str]:
        faults = self.faults(stream)
        return past_the_limit(stream.name, faults, self.kept + faults.total(), limit, self.first_rows)
