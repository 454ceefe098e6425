"""A register file as batches of text under our column names, in bounded memory and whatever its format."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from bloodcast.base.errors import InputError
from bloodcast.base.progress import Progress
from bloodcast.base.terms import DEFAULT_TYPES
from bloodcast.config.source import Source
from bloodcast.inputs import tally
from bloodcast.inputs.arrays import from_numbers, from_texts, to_numbers
from bloodcast.inputs.batches import ROW, WATCHED, Batcher
from bloodcast.inputs.codes import Codes
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.files import Sheet, cell_text, open_sheets, reading
from bloodcast.inputs.limits import MAX_TITLE_ROWS
from bloodcast.inputs.numbers import parse_number
from bloodcast.inputs.quality import READ, Outcome, QualityRow
from bloodcast.inputs.record_header import RecordHeader, Wanted
from bloodcast.inputs.text import clean, fold

RAGGED = Outcome.of("ragged", "set_aside")

_ABOVE = re.compile(r"> ?(\d+(?:\.\d+)?)")
_FULL_ROW = 5  # cells of a usual record


class Stream:
    """Iterate once for `pyarrow.RecordBatch`es, then read the counts.

    Of each tuple in `needs` and `optional`, a batch has the first column that the file has. Columns in `plain` are
    strings as written. The others are dictionary-encoded, so that only their distinct values need cleaning. A blank
    is "", never null. The column `row` has the file's row numbers. `where` and `fixed` are applied, and `values` is
    left to `Codes`. Where years or types run across the columns, each of those cells comes as a row.

    An unused column for which `watch(header, first cells)` holds is passed on too, as WATCHED + its header.
    """

    def __init__(
        self,
        path: Path,
        source: Source,
        key: str,
        needs: Sequence[Sequence[str]],
        optional: Sequence[str | Sequence[str]] = (),
        plain: Sequence[str] = (),
        threads: int = 1,
        name: str | None = None,
        types: Mapping[str, str] = DEFAULT_TYPES,
        watch: Callable[[str, Sequence[str]], bool] = lambda header, cells: False,
    ) -> None:
        self.name = name or str(path)
        self.headers: dict[str, str] = {}  # our name: theirs
        self.unused: dict[str, list[str]] = {}  # header: its first cells
        self.across: dict[str, set[str]] = {}  # our columns whose values are in the headers
        self.end = ("", 0)  # the last sheet of records, and how many rows it has in all
        self._path, self._source, self._key, self._types = path, source, key, types
        self._plain, self._threads, self._watch = plain, threads, watch
        self._wanted = Wanted(source, key, needs, [[one] if isinstance(one, str) else one for one in optional], types)
        self._tally, self._progress = tally.RowTally(), Progress()
        self._description, self._size = "", 0
        wanted = {name: [values] if isinstance(values, str) else values for name, values in source.where.items()}
        self._unmatched = {name: [value for value in values if not _above(value)] for name, values in wanted.items()}

    @property
    def quality(self) -> list[QualityRow]:
        return self._tally.rows()

    @property
    def ragged(self) -> int:
        """Rows that were not passed on because their cells do not line up with the headers."""
        return self._tally.counts[self.name, RAGGED]

    @property
    def unmatched(self) -> list[str]:
        """The values of `where` that no row had."""
        return [f"{name}: '{value}'" for name, values in self._unmatched.items() for value in values]

    @property
    def understood(self) -> str:
        columns = [name if name == theirs else f"{name} from '{theirs}'" for name, theirs in self.headers.items()]
        columns += [f"{name} across the columns, a row for each cell" for name in self.across]
        unused = f" Not used: {', '.join(map(repr, self.unused))}." if self.unused else ""
        return f"{self.name}: {self._description}; {', '.join(columns)}.{unused}"

    def __iter__(self) -> Iterator[pa.RecordBatch]:
        if problems := self._wanted.problems():
            raise InputError(*problems)
        with reading(self.name):
            self._size = self._path.stat().st_size
            for sheet in open_sheets(self._path, self._source, self.name, self._key):
                yield from self._sheet(sheet, problems)
        if not self.headers:
            raise InputError(*problems or [f"{self.name} is empty. Export it again."])

    def _sheet(self, sheet: Sheet, passed_over: list[str]) -> Iterator[pa.RecordBatch]:
        text = sheet.text
        blocks = text.blocks() if text else iter(())
        first = next(blocks, b"")
        rows = text.split(first, 1) if text else sheet.rows()
        if sheet.parquet:
            top = [(0, self._source.headers or next(rows)[1]), *_first_rows(sheet)]
        else:
            rows = self._wanted.finder.over(rows)
            top = list(islice(rows, 2 * MAX_TITLE_ROWS))
        if not any(cell.strip() for _, cells in top[bool(self._source.headers) :] for cell in cells):
            return
        header = RecordHeader(top, self._wanted, sheet.place, is_certain=bool(sheet.parquet))
        if header.problems:
            self._pass_over(sheet, header, top, passed_over)
            return
        self._describe(sheet, header)
        self._tally.add(self.name, READ, 0)
        sheet.check_formulas(header.used.values())

        body = top[header.at + 1 :]
        watched = {WATCHED + name: i for name, i in header.unused.items() if self._watch(name, header.sample(i))}
        batcher = Batcher(header.used | watched, self._plain, _width(header.cells, body), self._key, self._threads)
        if sheet.parquet:
            batches = batcher.from_parquet(sheet)
        elif text:
            line = body[0][0] if body else first.count(b"\n") + 1
            batches = batcher.from_blocks(text, filter(None, chain(first.split(b"\n", line - 1)[-1:], blocks)), line)
        else:
            batches = batcher.from_rows(chain(body, rows), sheet.place)
        titles, read = {name: header.cells[i] for name, i in header.used.items()}, 0
        for batch in batches:
            read += len(batch)
            self._progress.tell(self._how_far(sheet, read))
            batch = self._without(batch, _not_records(batch, titles), tally.NOT_DATA)
            batch = self._selected(batch, titles)
            if len(batch):
                self._tally.add(self.name, READ, len(batch) * max(len(header.spread) - 1, 0))
                yield from self._finished(batch, header, list(watched))
        self._tally.add(self.name, READ, read + batcher.notes + batcher.ragged)
        self._tally.add(self.name, tally.NOT_DATA, batcher.notes)
        self._tally.add(self.name, RAGGED, batcher.ragged)
        self.end = sheet.place, top[header.at][0] + read + batcher.notes + batcher.ragged

    def _how_far(self, sheet: Sheet, rows: int) -> str:
        said = f"{sheet.place}, {rows:,} rows read"
        if sheet.parquet:
            return f"{said} ({rows / max(sheet.parquet.metadata.num_rows, 1):.0%})"
        if sheet.name:  # the parts of a workbook or zip file are not read in the order in which they are stored
            return said
        return f"{said} ({sheet.position() / self._size:.0%})"

    def _pass_over(self, sheet: Sheet, header: RecordHeader, top: list[Row], passed_over: list[str]) -> None:
        """A sheet without our headers is skipped only if it is plainly something else."""
        if (
            not sheet.name
            or len(header.used) > 2
            or _holds_records(top, min(len(self.headers) or _FULL_ROW, _FULL_ROW))
        ):
            hint = f"If {sheet.place} holds no records, name the sheets that do in {self._key}.sheet."
            raise InputError(*header.problems, *[hint] * (bool(sheet.name) and sheet.place != self.name))
        passed_over += [] if passed_over else header.problems
        self._tally.add(self.name, tally.NO_TABLE, len(top))

    def _describe(self, sheet: Sheet, header: RecordHeader) -> None:
        headers = {name: clean(header.cells[i]) for name, i in header.positions.items()}
        across = {name for labels in header.spread.values() for name in labels}
        if self.headers and {*headers, *across} != {*self.headers, *self.across}:
            raise InputError(
                f"{sheet.place} has the columns {', '.join(headers)}, unlike the sheet before it. "
                f"Give all sheets the same columns, or name the sheets to read in {self._key}.sheet."
            )
        self.headers, self._description = headers, sheet.description
        self.across = {name: {labels[name] for labels in header.spread.values()} for name in sorted(across)}
        self.unused |= {name: header.sample(i) for name, i in header.unused.items()}

    def _selected(self, batch: pa.RecordBatch, titles: dict[str, str]) -> pa.RecordBatch:
        whole = batch
        for name, wanted in self._source.where.items():
            theirs = clean(titles[f"where {name}"])
            ours = next((column for column, header in self.headers.items() if header == theirs), name)
            codes = Codes(self._source, ours, theirs, types=self._types)
            keeps = _above(wanted) or codes.keeps(wanted)
            if self._unmatched[name]:
                seen = list(filter(keeps, whole[f"where {name}"].dictionary.to_pylist()))
                self._unmatched[name] = [
                    text for text in self._unmatched[name] if not any(map(codes.keeps(text), seen))
                ]
            batch = self._without(batch, ~_each(batch[f"where {name}"], keeps), tally.FILTERED)
        return batch

    def _without(self, batch: pa.RecordBatch, unwanted: np.ndarray | None, why: Outcome) -> pa.RecordBatch:
        if unwanted is None or not unwanted.any():
            return batch
        self._tally.add(self.name, why, unwanted.sum())
        kept = batch.take(from_numbers(np.flatnonzero(~unwanted)))
        return pa.RecordBatch.from_arrays([_pruned(column) for column in kept.columns], kept.schema.names)

    def _finished(self, batch: pa.RecordBatch, header: RecordHeader, watched: list[str]) -> Iterator[pa.RecordBatch]:
        shared = batch.select([*self.headers, *watched, ROW])
        fixed = {name: value for name, value in self._source.fixed.items() if name not in self.headers}
        if not header.spread:
            yield _with_constants(shared, fixed)
        for i, labels in header.spread.items():
            yield _with_constants(shared.append_column("donations", batch[f"across {i}"]), fixed | labels)


def parse_amount(text: str) -> float | None:
    """A volume such as 450, `450 mL` or 0,45."""
    return parse_number(re.sub(r"(?i) ?(ml|cc|l)$", "", clean(text)).replace(",", "."))


def _above(wanted: str | list[str]) -> Callable[[str], bool] | None:
    """The test of a `where` entry such as ">0"."""
    found = _ABOVE.fullmatch(wanted) if isinstance(wanted, str) else None
    return (lambda text: (parse_amount(text) or 0) > float(found[1])) if found else None


def _with_constants(batch: pa.RecordBatch, constants: dict[str, str]) -> pa.RecordBatch:
    for name, value in constants.items():
        same = from_numbers(np.zeros(len(batch), np.int32))
        batch = batch.append_column(name, pa.DictionaryArray.from_arrays(same, from_texts([value])))
    return batch


def _first_rows(sheet: Sheet) -> list[Row]:
    """Of a Parquet file. Only texts and numbers, since Arrow would import pandas for a time."""
    batch = next(sheet.parquet.iter_batches(2 * MAX_TITLE_ROWS, use_threads=False), None)
    columns = [
        [""] * len(column) if pa.types.is_temporal(column.type) else map(cell_text, column.to_pylist())
        for column in (batch.columns if batch else ())
    ]
    return [(number, list(cells)) for number, cells in enumerate(zip(*columns, strict=True), 1)]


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
