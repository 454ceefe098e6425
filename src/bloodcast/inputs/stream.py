"""A register file as batches of text under our column names, in bounded memory and whatever its format."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.inputs import tally
from bloodcast.inputs.arrays import from_numbers, from_texts, to_numbers
from bloodcast.inputs.batches import ROW, Batcher
from bloodcast.inputs.codes import Codes
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.files import Sheet, open_sheets, reading
from bloodcast.inputs.headers import Headers
from bloodcast.inputs.limits import MAX_TITLE_ROWS
from bloodcast.inputs.quality import READ, Outcome, QualityRow
from bloodcast.inputs.text import clean, fold

RAGGED = Outcome.of("ragged", "set_aside")


class Stream:
    """Iterate once for `pyarrow.RecordBatch`es, then read the counts.

    Of each tuple in `needs`, a batch has the first column that the file has, and of `optional` all that it has.
    Columns in `plain` are strings as written. The others are dictionary-encoded, so that only their distinct values
    need cleaning. A blank is "", never null. The column `row` has the file's row numbers. `where` and `fixed` are
    applied, and `values` is left to `Codes`.
    """

    def __init__(
        self,
        path: Path,
        source: Source,
        key: str,
        needs: Sequence[Sequence[str]],
        optional: Sequence[str] = (),
        plain: Sequence[str] = (),
        threads: int = 1,
        name: str | None = None,
    ) -> None:
        self.name = name or str(path)
        self.headers: dict[str, str] = {}  # our name: theirs
        self.understood = ""
        self._path, self._source, self._key = path, source, key
        self._needs, self._optional, self._plain, self._threads = needs, optional, plain, threads
        self._finder = Headers(source, [*chain(*needs), *optional], key)
        self._tally = tally.RowTally()

    @property
    def quality(self) -> list[QualityRow]:
        return self._tally.rows()

    @property
    def ragged(self) -> int:
        """Rows that were not passed on because their cells do not line up with the headers."""
        return self._tally.counts[self.name, RAGGED]

    def __iter__(self) -> Iterator[pa.RecordBatch]:
        problems = self._finder.unknown_names() + [
            f"config.yaml, {self._key}.{setting} applies to tables of totals, not to records. Remove it."
            for setting in ("preset", "across", "sum_over", "unit", "decimal", "fill_missing")
            if getattr(self._source, setting)
        ]
        if problems:
            raise InputError(*problems)
        with reading(self.name):
            for sheet in open_sheets(self._path, self._source, self.name, self._key):
                yield from self._sheet(sheet, problems)
        if not self.headers:
            raise InputError(*problems or [f"{self.name} is empty. Export it again."])

    def _sheet(self, sheet: Sheet, passed_over: list[str]) -> Iterator[pa.RecordBatch]:
        text = sheet.text
        blocks = text.blocks() if text else iter(())
        first = next(blocks, b"")
        rows = text.split(first, 1) if text else sheet.rows()
        top = list(islice(rows, 1 if sheet.parquet else 2 * MAX_TITLE_ROWS))
        if not any(cell.strip() for _, cells in top for cell in cells):
            return
        at = max(range(len(top[:MAX_TITLE_ROWS])), key=lambda i: self._likeness(top[i][1]))
        header, body = top[at][1], top[at + 1 :]
        positions, problems = self._positions(header, sheet.place)
        if problems:
            hint = f"If {sheet.place} holds no records, name the sheets that do in {self._key}.sheet."
            if not sheet.name or len(positions) > 2 or _holds_records(top, len(self._needs)):
                raise InputError(*problems, *[hint] * (bool(self.headers) or len(positions) <= 2 and bool(sheet.name)))
            passed_over += [] if passed_over else problems
            self._tally.add(self.name, tally.NO_TABLE, len(top))
            return
        self._describe(sheet, {name: clean(header[i]) for name, i in positions.items()})
        self._tally.add(self.name, READ, 0)

        batcher = Batcher(positions, self._plain, _width(header, body), self._key, self._threads)
        if sheet.parquet:
            batches = batcher.from_parquet(sheet)
        elif text:
            line = body[0][0] if body else first.count(b"\n") + 1
            batches = batcher.from_blocks(text, filter(None, chain(first.split(b"\n", line - 1)[-1:], blocks)), line)
        else:
            batches = batcher.from_rows(chain(body, rows), sheet.place)
        titles = {name: header[i] for name, i in positions.items()}
        for batch in batches:
            self._tally.add(self.name, READ, len(batch))
            batch = self._without(batch, _not_records(batch, titles), tally.NOT_DATA)
            batch = self._selected(batch, titles)
            if len(batch):
                yield self._finished(batch)
        self._tally.add(self.name, READ, batcher.notes + batcher.ragged)
        self._tally.add(self.name, tally.NOT_DATA, batcher.notes)
        self._tally.add(self.name, RAGGED, batcher.ragged)

    def _likeness(self, cells: list[str]) -> tuple[int, bool]:
        return len(self._finder.match(cells)), sum(bool(cell.strip()) for cell in cells) >= len(self._needs)

    def _positions(self, header: list[str], place: str) -> tuple[dict[str, int], list[str]]:
        found = self._finder.match(header)
        given, problems, chosen = self._source.columns, [], []
        for names in [*self._needs, *([name] for name in self._optional if name not in self._source.fixed)]:
            present = [name for name in [name for name in names if name in given] or names if name in found]
            chosen += present[:1]
            needed = names in self._needs or names[0] in given
            if needed and not present and not set(names) & set(self._source.fixed):
                problems.append(self._finder.missing(names, header, place))
        problems += [
            f"{place} has {len(found[name])} columns headed '{clean(header[found[name][0]])}'. Rename all but one."
            for name in chosen
            if len(found[name]) > 1
        ]
        positions = {name: found[name][0] for name in chosen}
        for name in self._source.where:
            matching = found.get(name) or [i for i, cell in enumerate(header) if fold(cell) == fold(name)]
            if matching:
                positions[f"where {name}"] = matching[0]
            else:
                problems.append(self._finder.absent(name, "where", header, place))
        return positions, problems or self._finder.unknown_values(
            [*header, *chain(*map(self._source.columns_for, given))]
        )

    def _describe(self, sheet: Sheet, headers: dict[str, str]) -> None:
        headers = {name: theirs for name, theirs in headers.items() if not name.startswith("where ")}
        if self.headers and set(headers) != set(self.headers):
            raise InputError(
                f"{sheet.place} has the columns {', '.join(headers)}, unlike the sheet before it. "
                f"Give all sheets the same columns, or name the sheets to read in {self._key}.sheet."
            )
        self.headers = headers
        columns = ", ".join(name if name == theirs else f"{name} from '{theirs}'" for name, theirs in headers.items())
        self.understood = f"{self.name}: {sheet.description}; {columns}."

    def _selected(self, batch: pa.RecordBatch, titles: dict[str, str]) -> pa.RecordBatch:
        for name, wanted in self._source.where.items():
            theirs = clean(titles[f"where {name}"])
            ours = next((column for column, header in self.headers.items() if header == theirs), name)
            keeps = Codes(self._source, ours, theirs).keeps(wanted)
            batch = self._without(batch, ~_each(batch[f"where {name}"], keeps), tally.FILTERED)
        return batch

    def _without(self, batch: pa.RecordBatch, unwanted: np.ndarray | None, why: Outcome) -> pa.RecordBatch:
        if unwanted is None or not unwanted.any():
            return batch
        self._tally.add(self.name, why, unwanted.sum())
        kept = batch.take(from_numbers(np.flatnonzero(~unwanted)))
        return pa.RecordBatch.from_arrays([_pruned(column) for column in kept.columns], kept.schema.names)

    def _finished(self, batch: pa.RecordBatch) -> pa.RecordBatch:
        batch = batch.select([*self.headers, ROW])
        for name, value in self._source.fixed.items():
            if name not in self.headers:
                same = from_numbers(np.zeros(len(batch), np.int32))
                batch = batch.append_column(name, pa.DictionaryArray.from_arrays(same, from_texts([value])))
        return batch


def _width(header: list[str], body: Iterable[Row]) -> int:
    """The number of cells in a row. Some exports end each row, or only the header, with a separator."""
    named = max(i for i, cell in enumerate(header) if cell.strip()) + 1
    widths = Counter(
        len(cells) for _, cells in body if len(cells) >= named and not "".join(cells[len(header) :]).strip()
    )
    return widths.most_common(1)[0][0] if widths else len(header)


def _holds_records(rows: list[Row], width: int) -> bool:
    """Whether a sheet without our headers may continue the records of another, and so must not be passed over."""
    full = [cells for _, cells in rows if sum(bool(cell.strip()) for cell in cells) >= width]
    return len(full) > max(len(rows) / 2, 20)


def _each(column: pa.Array, test: Callable[[str], bool]) -> np.ndarray:
    coded = column if isinstance(column, pa.DictionaryArray) else column.dictionary_encode()
    return np.array([test(text) for text in coded.dictionary.to_pylist()], bool)[to_numbers(coded.indices)]


def _pruned(column: pa.Array) -> pa.Array:
    """Without the distinct values of rows that are gone, which would otherwise be reported as unknown codes."""
    if not isinstance(column, pa.DictionaryArray):
        return column
    used = column.indices.dictionary_encode()
    return pa.DictionaryArray.from_arrays(used.indices, column.dictionary.take(used.dictionary))


def _not_records(batch: pa.RecordBatch, titles: dict[str, str]) -> np.ndarray | None:
    """Rows with at most one cell filled, and headers repeated where exports were pasted together."""
    coded = [name for name in titles if isinstance(batch[name], pa.DictionaryArray)]
    probes = sorted(coded, key=lambda name: len(batch[name].dictionary))[:2]
    if not any(
        fold(text) in ("", fold(titles[name])) for name in probes for text in batch[name].dictionary.to_pylist()
    ):
        return None
    filled = np.zeros(len(batch), np.int8)
    for name in titles:
        column = batch[name]
        lengths = to_numbers(pc.binary_length(pc.utf8_trim_whitespace(column.dictionary if name in coded else column)))
        filled += (lengths[to_numbers(column.indices)] if name in coded else lengths) > 0
    repeated = [_each(batch[name], lambda text, name=name: fold(text) == fold(titles[name])) for name in probes]  # type: ignore[misc]
    return (filled <= 1) | np.logical_and.reduce(repeated)
