"""Check one raw file of donor-level records, or of donors, and keep its usable rows as integers."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.config.records import DONORS_KEY, KEY, Records
from bloodcast.config.source import Source
from bloodcast.inputs.codes import Codes, is_total
from bloodcast.inputs.stream import Stream
from bloodcast.inputs.text import listed
from bloodcast.register import days, traits
from bloodcast.register.columns import Columns
from bloodcast.register.deferrals import Outcomes
from bloodcast.register.rules import MOVE_COLUMNS, RecordRules
from bloodcast.register.sharing import mark_ids
from bloodcast.register.sieve import Sieve
from bloodcast.register.visits import FIELD_BITS, Summary, Visits, only, write_visits

_BIRTH = ("birth_date", "birth_year")
_DATE = ("donation_date", "year")


def ingest_file(
    path: Path,
    source: Records,
    rules: RecordRules,
    out: Path,
    name: str | None = None,
    with_donors: bool = False,
    threads: int = 1,
) -> str:
    """Stream `path` into the visits file `out`, and say what was understood. Messages call the file `name`.

    `with_donors` says that a list of donors will supply the sex and birth, where the file has none.
    """
    if len(rules.types) > (most := 2 ** FIELD_BITS["type"]):
        raise InputError(
            f"config.yaml, donations.types: records can have at most {most} types. Give several codes the same type "
            f"under {KEY}.values.type."
        )
    if taken := [kind for kind in rules.types if kind in (*MOVE_COLUMNS, "from", "to")]:
        raise InputError(f"config.yaml, donations.types: records need the name '{taken[0]}' for a column. Rename it.")
    birth = _BIRTH if with_donors and "age" not in source.columns else (*_BIRTH, "age")
    needs: list[Sequence[str]] = [("donor_id",), _DATE]
    optional: list[str | Sequence[str]] = ["region", "donations", *traits.COLUMNS]
    (optional if with_donors else needs).append(birth)
    for column in ("sex", "type"):  # the file's own column stands over a fixed code, but not over a fixed total
        is_coded = column in source.fixed and not is_total(source.fixed[column])
        (needs if is_coded else optional).append((column,))

    outcomes = Outcomes()
    stream = Stream(path, source, KEY, needs, optional, ["donor_id"], threads, name, rules.types, outcomes.wants)
    columns, sieve = Columns(stream, source, KEY, rules, source.age_in), Sieve(rules.ages)
    summary = Summary(stream.name)

    def usable() -> Iterator[Visits]:
        for batch in stream:
            visits = columns.convert(batch)
            kept = sieve.sift(visits, batch["row"], has_births="born" not in columns.lacks)
            outcomes.add(batch, visits["donor"], kept)
            yield visits if kept.all() else only(visits, kept)
        _check_unused(stream, source, KEY, rules, ["type"] if with_donors else ["sex", "type"], columns.lacks)
        _check_ages(stream, source)
        if problems := columns.problems() + sieve.too_many(stream, source.max_set_aside):
            raise InputError(*problems)
        _check_counts(stream, source, sieve)
        _sum_up(summary, stream, columns, sieve)
        summary.outcomes = outcomes.found
        for _, uses in outcomes.found.values():
            mark_ids(uses, columns.id_forms)

    write_visits(usable(), summary, out, threads)
    years = [stamp >> days.BITS for stamp in sieve.by_day]
    span = f" from {min(years)} to {max(years)}" if years else ""
    return f"{stream.understood} {sieve.kept:,} usable rows{span}; {sieve.caught.total():,} set aside."


def ingest_donor_file(
    path: Path, source: Source, rules: RecordRules, out: Path, name: str | None = None, threads: int = 1
) -> str:
    """As `ingest_file`, for a list of donors.

    No share of its rows is too many to set aside, since it may list people who never gave. Linking holds the visits
    that find no donor against the limit.
    """
    optional = ["sex", _BIRTH, "region", *traits.COLUMNS]
    stream = Stream(path, source, DONORS_KEY, [("donor_id",)], optional, ["donor_id"], threads, name)
    columns, sieve, summary = Columns(stream, source, DONORS_KEY, rules), Sieve(None), Summary(stream.name)

    def usable() -> Iterator[Visits]:
        for batch in stream:
            donors = columns.convert(batch)
            yield only(donors, sieve.sift(donors, batch["row"], has_births="born" not in columns.lacks))
        _check_unused(stream, source, DONORS_KEY, rules, ["sex"], columns.lacks)
        if problems := columns.problems():
            raise InputError(*problems)
        _sum_up(summary, stream, columns, sieve)

    write_visits(usable(), summary, out, threads)
    return f"{stream.understood} {sieve.kept:,} usable rows; {sieve.caught.total():,} set aside."


def _sum_up(summary: Summary, stream: Stream, columns: Columns, sieve: Sieve) -> None:
    summary.regions, summary.lacks, summary.aged = columns.regions, columns.lacks, columns.aged
    summary.days, summary.has_rows = sorted(sieve.by_day.items()), sieve.kept > 0
    summary.quality, summary.set_aside = stream.quality + sieve.quality(stream.name), sieve.faults(stream).total()
    summary.count_header = stream.headers.get("donations", "")
    summary.unused, summary.end = list(stream.unused), stream.end
    summary.unmatched, summary.traits = stream.unmatched, columns.traits
    if (forms := columns.id_forms) and all(map(str.isdecimal, forms)):
        lengths, zeros = set(map(len, forms)), any(form.startswith("0") for form in forms)
        summary.padded_ids = min(lengths) if zeros and len(lengths) == 1 else 0
        summary.bare_ids = 0 if zeros else min(lengths)


def _check_unused(
    stream: Stream, source: Source, key: str, rules: RecordRules, names: list[str], lacks: list[str]
) -> None:
    """A file may lack sex or type. It must not seem to because their header is one that we do not know."""
    for name in names:
        for header, sample in stream.unused.items() if name in lacks and name not in source.fixed else ():
            found = [Codes(source, name, header, key, rules.types).parse(text) for text in sample if text.strip()]
            if len(set(found) - {None, ""}) > 1 and found.count(None) <= len(found) / 5:
                raise InputError(
                    f"{stream.name} has no column for {name}, but '{header}' seems to hold it. Under {key}, add "
                    f'columns: {{{name}: "{header}"}}. To do without it, add fixed: {{{name}: total}}.'
                )


def _check_ages(stream: Stream, source: Records) -> None:
    if "year" in stream.across and "age" in stream.headers and not source.age_in:
        raise InputError(
            f"{stream.name} has a column for each year but one age, '{stream.headers['age']}'. Under {KEY}, add "
            "age_in: with the year in which donors had that age."
        )
    if source.age_in and "age" not in stream.headers:
        raise InputError(
            f"{stream.name}: no column of ages is used, only {listed(stream.headers)}. Remove {KEY}.age_in, or name "
            "the column under columns.age."
        )


def _check_counts(stream: Stream, source: Records, sieve: Sieve) -> None:
    """A dated row is one visit. A count beside it that is mostly higher is likely the donor's total so far."""
    header, mean = stream.headers.get("donations"), sieve.by_day.total() / max(sieve.kept, 1)
    usual = 3 if header == "donations" else 1.5
    if header and "donation_date" in stream.headers and "donations" not in source.columns and mean > usual:
        raise InputError(
            f"{stream.name}: the column '{header}' gives {mean:.1f} donations per visit. If it is each donor's total "
            f"so far, add fixed: {{donations: 1}} under {KEY}. If it is right, add columns: {{donations: {header}}}."
        )
