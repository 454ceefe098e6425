"""The headers of one sheet of a register: which row holds them, and what becomes of each column."""

import re
from collections.abc import Mapping, Sequence
from itertools import chain

from bloodcast.config.source import Source
from bloodcast.inputs.codes import Codes
from bloodcast.inputs.dates import parse_date
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.headers import Headers
from bloodcast.inputs.limits import MAX_TITLE_ROWS
from bloodcast.inputs.record_spread import ANY_YEAR, Spread, types_across, years_across, years_by_stem
from bloodcast.inputs.text import clean, fold, is_missing, listed

_FIGURES = re.compile(r"\d{3}|\d\W\d|^\d+$|@")
_WHOLE_DATE_OR_EMAIL = re.compile(r"\d+[-/.年]\d+[-/.月]\d|(?<!\d)(19|20)\d{6}(?!\d)|@")
_DATES = ("donation_date", "year")


class Wanted:
    """The columns that a stream asks for. Each entry of `needs` and `optional` lists alternatives."""

    def __init__(
        self,
        source: Source,
        key: str,
        needs: Sequence[Sequence[str]],
        optional: Sequence[Sequence[str]],
        types: Mapping[str, str],
    ) -> None:
        self.year_pattern = next((text for text in source.columns_for("donations") if ANY_YEAR in text), None)
        if self.year_pattern:
            columns = {name: theirs for name, theirs in source.columns.items() if name != "donations"}
            source = source.model_copy(update={"columns": columns})
        self.source, self.key, self.needs, self.optional = source, key, needs, optional
        self.names = [*chain(*needs, *optional)]
        self.finder, self.types = Headers(source, self.names, key), Codes(source, "type", types=types)

    def problems(self) -> list[str]:
        """Those of the config."""
        source, place = self.source, f"config.yaml, {self.key}"
        problems = self.finder.unknown_names() + [
            f"{place}.{setting} applies to tables of totals, not to records. Remove it."
            for setting in ("preset", "sum_over", "unit", "decimal", "fill_missing")
            if getattr(source, setting)
        ]
        if source.across and (source.across not in ("year", "type") or "donations" not in self.names):
            problems.append(f"{place}.across: only the year or the type of donations can run across records.")
        if len(source.columns_for("donations")) > 1:
            problems.append(
                f"{place}.columns.donations: name one column. For a column per type, add across: type. For a column "
                f'per year, write {ANY_YEAR} for the year, as in "n_{ANY_YEAR}".'
            )
        return problems


class RecordHeader:
    """From the first rows of a sheet. Its `problems` quote only a row that is known to hold headers."""

    def __init__(self, top: list[Row], wanted: Wanted, place: str, is_certain: bool) -> None:
        self._wanted, self._place = wanted, place
        finder, source = wanted.finder, wanted.source

        def likeness(i: int) -> tuple[int, bool]:
            cells = top[i][1]
            return len(finder.match(cells)), sum(bool(cell.strip()) for cell in cells) >= max(len(wanted.needs), 3)

        is_certain = is_certain or finder.are_given
        if is_certain:
            self.at = (
                0 if source.headers else sum(number <= max(source.header_rows, default=0) for number, _ in top) - 1
            )
        else:
            self.at = max(range(len(top[:MAX_TITLE_ROWS])), key=likeness)
        self.cells, self._below = top[self.at][1], [cells for _, cells in top[self.at + 1 :]]
        self.positions: dict[str, int] = {}  # by our names
        self.spread: Spread = {}
        self.problems: list[str] = []
        self._where: dict[str, int] = {}

        by_name = {name for name in wanted.names for cell in self.cells if finder.rank(name, cell) is not None}
        # Headers that a program took from a file without any, or a mistaken header_rows, are a record all the same.
        is_certain = is_certain and (bool(source.headers) or not any(map(_WHOLE_DATE_OR_EMAIL.search, self.cells)))
        if is_certain or len(by_name) > 1 or _holds_headers(self.cells, self._below):
            self._find_columns()
        else:
            undecodable = any("\ufffd" in cell for cell in self.cells)
            self.problems.append(
                f"{place}: No row of headers was recognised. If it has none, name its {len(self.cells)} columns in "
                f"order under {wanted.key}, as in headers: [donor_id, ...]. If it has one, give its number in "
                f"{wanted.key}.header_rows" + f", or set {wanted.key}.encoding" * undecodable + "."
            )

    @property
    def used(self) -> dict[str, int]:
        return self.positions | self._where | {f"across {i}": i for i in self.spread}

    @property
    def unused(self) -> dict[str, int]:
        """By header. A column without one counts if it has cells."""
        used, found = set(self.used.values()), dict[str, int]()
        for i, text in enumerate(map(clean, self.cells)):
            if i not in used and (text or any(map(str.strip, self.sample(i)))):
                found[text if text and text not in found else f"column {i + 1}"] = i
        return found

    def sample(self, position: int) -> list[str]:
        return [cells[position] for cells in self._below if position < len(cells)]

    def _find_columns(self) -> None:
        wanted, cells, place = self._wanted, self.cells, self._place
        finder, source = wanted.finder, wanted.source
        found = finder.match(cells)
        if "donations" in wanted.names:
            self._find_spread(found)
        across = {name for labels in self.spread.values() for name in labels}
        for names in [*wanted.needs, *wanted.optional]:
            is_fixed = not source.fixed.keys().isdisjoint(names)
            if across.intersection(names) or (self.spread and "donations" in names):
                continue
            given = [name for name in names if name in source.columns]
            present = [name for name in given or names if name in found and (names in wanted.needs or not is_fixed)]
            if present and len(found[present[0]]) > 1:
                count, header = len(found[present[0]]), clean(cells[found[present[0]][0]])
                self.problems.append(f"{place} has {count} columns headed '{header}'. Rename all but one.")
            if present:
                self.positions[present[0]] = found[present[0]][0]
            elif (names in wanted.needs or given) and not is_fixed:
                self.problems.append(finder.missing(names, cells, place) + self._other_way(names[0]))
        for name in source.where:
            if matching := found.get(name) or [i for i, cell in enumerate(cells) if fold(cell) == fold(name)]:
                self._where[f"where {name}"] = matching[0]
            else:
                self.problems.append(finder.absent(name, "where", cells, place))
        self.problems = self.problems or finder.unknown_values(
            [*cells, *chain(*map(source.columns_for, source.columns))]
        )

    def _find_spread(self, found: dict[str, list[int]]) -> None:
        wanted, source, key = self._wanted, self._wanted.source, self._wanted.key
        taken = {*chain(*found.values())}
        free = ["" if i in taken else cell for i, cell in enumerate(self.cells)]
        has_type = "type" in found or "type" in source.fixed
        dates = [name for name in _DATES if name in found or name in source.fixed or name in source.columns]
        years = max(map(len, years_by_stem(free).values()), default=0)
        if wanted.year_pattern or source.across == "year" or (years > 1 and not dates):
            types = None if has_type else wanted.types
            self.spread = years_across(free, wanted.year_pattern, types, self._place, key)
        elif years > 1 and not any(name in source.columns or name in source.fixed for name in _DATES):
            header = clean(self.cells[found[dates[0]][0]])
            self.problems.append(
                f"{self._place} has the column '{header}', and also columns named after years. If those hold the "
                f'donations, add across: year under {key}. If not, add columns: {{{dates[0]}: "{header}"}}.'
            )
        elif source.across == "type":
            self.spread = types_across(free, self._below, wanted.types)
        elif not has_type and "donations" not in found and (typed := types_across(free, self._below, wanted.types)):
            self.problems.append(
                f"{self._place} seems to have a column for each type: {listed(repr(free[i]) for i in typed)}. If so, "
                f"add across: type under {key}, and map any other type's header under values.type. If each row is one "
                "donation, add fixed: {type: total}."
            )
        if source.across and not self.spread:
            self.problems.append(
                f"{self._place} has no header that names a {source.across}. Remove {key}.across"
                + (", or map the headers under values.type." if source.across == "type" else ".")
            )
        if self.spread and "donations" in source.fixed:
            self.problems.append(f"{self._place} has its donations in columns. Remove {key}.fixed.donations.")

    def _other_way(self, name: str) -> str:
        if "donations" not in self._wanted.names or name in self._wanted.source.columns:
            return ""
        if name == "donor_id":
            return " A list of donations without ids goes under donations.counts, with fixed: {donations: 1}."
        return (
            f" If a second file lists the donors, name it under {self._wanted.key}.donors. Without any age, give the "
            "file under donations.counts, with fixed: {donations: 1}."
        ) * (name == "birth_date")


def _holds_headers(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """Whether a row in which our names are not found is still a row of headers, and so no person's record.

    It must have words where the rows below have dates or numbers, and share no value with them.
    """
    years = max(years_by_stem(cells).values(), key=len, default={})
    run = sorted(years.values())
    years = years if len(run) > 1 and run[-1] - run[0] < 2 * len(run) else {}
    word_over_figures = False
    for i, text in enumerate(map(clean, cells)):
        column = [clean(row[i]) for row in below if i < len(row) and row[i].strip()]
        if is_missing(text) or i in years:
            continue
        if _FIGURES.search(text) or parse_date(text) or column.count(text) > 1:
            return False
        word_over_figures |= sum(bool(_FIGURES.search(cell)) for cell in column) > len(column) / 2
    return word_over_figures
