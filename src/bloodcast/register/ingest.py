"""Check one raw file of donor-level records, and keep its usable rows as integers."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa

from bloodcast.base.errors import InputError
from bloodcast.config.records import Records
from bloodcast.inputs.quality import Outcome, QualityRow
from bloodcast.inputs.stream import RAGGED, Stream
from bloodcast.inputs.text import listed
from bloodcast.register import days
from bloodcast.register.columns import KEY, Columns
from bloodcast.register.visits import Summary, Visits, only, write_visits

_NEEDS = [("donor_id",), ("sex",), ("birth_date", "birth_year"), ("donation_date", "year"), ("type",)]
_OLDEST = 100  # beyond this, a birth date is a placeholder such as 1900
_NOTHING_GIVEN = Outcome.of("nothing_given", "skipped")
# Why a row is set aside, and what to look at when many are. A row counts under the first reason that applies.
_FIXES = {
    RAGGED: f"Check the file's quotes, and {KEY}.separator.",
    Outcome.of("no_id", "set_aside"): f"Check {KEY}.columns.donor_id.",
    Outcome.of("no_date", "set_aside"): f"Check that column, or set {KEY}.date_format.",
    Outcome.of("no_birth", "set_aside"): f"Check that column, or set {KEY}.date_format.",
    Outcome.of("no_sex", "set_aside"): f"Check {KEY}.columns.sex.",
    Outcome.of("no_type", "set_aside"): f"Check {KEY}.columns.type, or leave such rows out with `where`.",
    Outcome.of("no_number", "set_aside"): f"Check {KEY}.columns.donations.",
    Outcome.of(
        "impossible_age", "set_aside"
    ): "Check that the dates are not swapped, and how two-digit years are read.",
    Outcome.of("outside", "set_aside"): "Check `ages`.",
}


def ingest_file(
    path: Path, source: Records, ages: tuple[int, int], start_month: int, out: Path, name: str | None = None
) -> str:
    """Stream `path` into the visits file `out`, and say what was understood. Messages call the file `name`."""
    stream = Stream(path, source, KEY, _NEEDS, ["region", "donations"], plain=["donor_id"], name=name)
    columns, sieve, summary = Columns(stream, source, start_month), _Sieve(ages), Summary(stream.name)

    def usable() -> Iterator[Visits]:
        for batch in stream:
            yield sieve.sift(columns.convert(batch), batch["row"])
        if problems := columns.problems() or sieve.too_many(stream, source.max_set_aside):
            raise InputError(*problems)
        _check_counts(stream, source, sieve)
        summary.regions = list(columns.regions)
        summary.days = sorted(sieve.by_day.items())
        summary.quality = stream.quality + sieve.quality(stream.name)

    write_visits(usable(), summary, out)
    years = [stamp >> days.BITS for stamp in sieve.by_day]
    span = f" from {min(years)} to {max(years)}" if years else ""
    return f"{stream.understood} {sieve.kept:,} usable rows{span}; {sieve.caught.total():,} set aside."


def _check_counts(stream: Stream, source: Records, sieve: "_Sieve") -> None:
    """A dated row is one visit. A count beside it that is mostly higher is likely the donor's total so far."""
    header, mean = stream.headers.get("donations"), sieve.by_day.total() / max(sieve.kept, 1)
    usual = 3 if header == "donations" else 1.5
    if header and "donation_date" in stream.headers and "donations" not in source.columns and mean > usual:
        raise InputError(
            f"{stream.name}: the column '{header}' gives {mean:.1f} donations per visit. If it is each donor's total "
            f"so far, add fixed: {{donations: 1}} under {KEY}. If it is right, add columns: {{donations: {header}}}."
        )


class _Sieve:
    """Sets rows aside, and remembers how many and why."""

    def __init__(self, ages: tuple[int, int]) -> None:
        self.ages = ages
        self.kept = 0
        self.caught: Counter[Outcome] = Counter()
        self.first_rows: dict[Outcome, list[int]] = {}
        self.by_day: Counter[int] = Counter()

    def sift(self, visits: Visits, rows: pa.Array) -> Visits:
        age = (visits["gave"] - visits["born"]) >> days.BITS
        failing = [
            visits["donations"] == 0,
            visits["donor"] == 0,
            *(visits[name] < 0 for name in ("gave", "born", "sex", "type", "donations")),
            (age < 0) | (age > max(_OLDEST, self.ages[1])),
            (age < self.ages[0]) | (age > self.ages[1]),
        ]
        usable = np.ones(len(age), bool)
        for reason, fails in zip([_NOTHING_GIVEN, *list(_FIXES)[1:]], failing, strict=True):
            if fails.any() and len(caught := np.flatnonzero(fails & usable)):
                self.caught[reason] += len(caught)
                self.first_rows[reason] = (self.first_rows.get(reason, []) + [rows[at].as_py() for at in caught[:3]])[
                    :3
                ]
                usable[caught] = False
        if not usable.all():
            visits = only(visits, usable)
        if len(gave := visits["gave"]):
            self.kept += len(gave)
            earliest = int(gave.min())
            donations = np.bincount(gave - earliest, visits["donations"])
            self.by_day.update({earliest + day: int(donations[day]) for day in np.flatnonzero(donations).tolist()})
        return visits

    def quality(self, file: str) -> list[QualityRow]:
        return [reason.row(file, self.caught[reason]) for reason in (_NOTHING_GIVEN, *_FIXES) if self.caught[reason]]

    def too_many(self, stream: Stream, limit: float) -> list[str]:
        faults = self.caught + Counter({RAGGED: stream.ragged})
        del faults[_NOTHING_GIVEN]
        rows = self.kept + faults.total()
        if not rows or faults.total() / rows <= limit:
            return []
        reasons = [
            f"{reason.check} ({count:,}"
            + (f", first in row {listed(self.first_rows[reason])})" if reason != RAGGED else ")")
            for reason, count in faults.most_common()
        ]
        return [
            f"{stream.name}: {faults.total():,} of {rows:,} rows ({faults.total() / rows:.1%}) would be set aside, "
            f"past the limit of {limit * 100:g}%: {'; '.join(reasons)}. {_FIXES[faults.most_common(1)[0][0]]} "
            f"If the file is right, raise {KEY}.max_set_aside."
        ]
