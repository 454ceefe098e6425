"""The chosen columns of a sheet as Arrow batches of text. This is the hot path for a national register."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from bloodcast.base.ahead import map_ahead
from bloodcast.inputs.arrays import from_numbers, from_texts
from bloodcast.inputs.delimited import Row, TextFile, row_end
from bloodcast.inputs.distinct import dictionary_encoded
from bloodcast.inputs.encodings import undecodable
from bloodcast.inputs.files import Sheet, cell_text

ROW = "row"
WATCHED = "watch "  # starts the name of a column that is only looked at. No fault in it costs a row
_BATCH_ROWS = 2**16
_PARSED_AT_ONCE = 2**20  # fits the cache. A quoted cell may hold a line break, so a block with quotes is not cut
_SLOW_BYTES = 2**16  # a block with an odd row is halved down to this size before Python reads it


class Batcher:
    """Cuts rows of `width` cells down to the columns at `positions`, and counts the rows that do not fit."""

    def __init__(self, positions: dict[str, int], plain: Iterable[str], width: int, key: str, threads: int) -> None:
        self.positions, self.plain, self.width = positions, set(plain), width
        self.key, self.threads = key, threads
        self._last_needed = max(i for name, i in positions.items() if not name.startswith(WATCHED))
        self.notes = 0
        self.ragged = 0

    def from_rows(self, rows: Iterator[Row], place: str) -> Iterator[pa.RecordBatch]:
        while some := list(islice(rows, _BATCH_ROWS)):
            kept = [row for row in some if len(row[1]) == self.width or self._fits(row[1])]
            columns = {}
            for name, position in self.positions.items():
                texts = [cells[position] if position < len(cells) else "" for _, cells in kept]
                if "\ufffd" in "".join(texts) and not name.startswith(WATCHED):
                    number = next(number for number, cells in kept if "\ufffd" in cells[position])
                    raise undecodable(f"{place}, row {number}", self.key)
                columns[name] = self._shaped(name, from_texts(texts))
            if kept:
                yield _batch(columns, np.array([number for number, _ in kept], np.int64))

    def _fits(self, cells: list[str]) -> bool:
        """Whether a row of another width differs only in empty or unused cells at its end."""
        filled = [i for i, cell in enumerate(cells) if cell.strip()]
        if len(filled) <= 1:
            self.notes += 1
        elif filled[-1] >= self.width or len(cells) <= self._last_needed:
            self.ragged += 1
        else:
            return True
        return False

    def _shaped(self, name: str, texts: pa.Array) -> pa.Array:
        return texts if name in self.plain else texts.dictionary_encode()

    def from_blocks(self, text: TextFile, blocks: Iterable[bytes], line: int) -> Iterator[pa.RecordBatch]:
        """Threads parse the blocks. Rows are numbered and counted here, in the file's order."""
        for parts in map_ahead(partial(self._parts, text), blocks, self.threads):
            for part in parts:
                if isinstance(part, bytes):
                    yield from self.from_rows(text.split(part, line), text.place)
                    line += part.count(b"\n")
                else:
                    yield part.append_column(ROW, from_numbers(np.arange(line, line + len(part))))
                    line += len(part)

    def _parts(self, text: TextFile, block: bytes) -> list[pa.RecordBatch | bytes]:
        """A block's regular stretches parsed, and the others as they are."""
        if (batch := self._quickly(text, block)) is not None:
            return [batch]
        if text.separator != " " and len(block) > _SLOW_BYTES and (middle := row_end(block, len(block) // 2)):
            return self._parts(text, block[:middle]) + self._parts(text, block[middle:])
        return [block]

    def _quickly(self, text: TextFile, block: bytes) -> pa.RecordBatch | None:
        """The block through Arrow's parser, as bytes, or None unless every line of it is one regular row."""
        quotes = b'"' in block
        if text.separator == " " or (quotes and text.separator.encode() + b' "' in block):
            return None
        types = {str(i): pa.binary() for i in self.positions.values()}
        try:
            table = csv.read_csv(
                pa.BufferReader(block),
                csv.ReadOptions(
                    column_names=[str(i) for i in range(self.width)],
                    use_threads=False,
                    block_size=len(block) + 1 if quotes else _PARSED_AT_ONCE,
                ),
                csv.ParseOptions(delimiter=text.separator, quote_char=quotes and '"', ignore_empty_lines=False),
                csv.ConvertOptions(column_types=types, include_columns=list(types), null_values=[]),
            )
        except pa.ArrowInvalid:
            return None
        if quotes and (len(table) != block.count(b"\n") or block.count(b'"') % 2):
            return None
        columns = {}
        for name, position in self.positions.items():
            chunks = table[str(position)]
            column = chunks.chunk(0) if chunks.num_chunks == 1 else chunks.combine_chunks()
            distinct = name not in self.plain
            column = dictionary_encoded(column) if distinct else column  # quicker than having the parser do it
            values = column.dictionary if distinct else column
            texts = _decoded(values, text)
            if texts is None:
                return None
            columns[name] = pa.DictionaryArray.from_arrays(column.indices, texts, safe=False) if distinct else texts
        return pa.RecordBatch.from_arrays(list(columns.values()), list(columns))

    def from_parquet(self, sheet: Sheet) -> Iterator[pa.RecordBatch]:
        names = sheet.parquet.schema_arrow.names
        wanted = list(dict.fromkeys(names[position] for position in self.positions.values()))

        def as_texts(batch: pa.RecordBatch) -> dict[str, pa.Array]:
            return {name: self._as_text(name, batch[names[i]]) for name, i in self.positions.items()}

        row = 1
        stored = sheet.parquet.iter_batches(4 * _BATCH_ROWS, columns=wanted, use_threads=self.threads > 1)
        for columns in map_ahead(as_texts, stored, self.threads):
            rows = len(next(iter(columns.values())))
            yield _batch(columns, np.arange(row, row + rows))
            row += rows

    def _as_text(self, name: str, column: pa.Array) -> pa.Array:
        if isinstance(column, pa.DictionaryArray):
            column = column.dictionary_decode()
        if name.startswith(WATCHED) and pa.types.is_nested(column.type):
            column = pa.nulls(len(column))
        if pa.types.is_timestamp(column.type):
            column = (pc.local_timestamp(column) if column.type.tz else column).cast(pa.date32(), safe=False)
        if pa.types.is_floating(column.type) or pa.types.is_decimal(column.type):
            # Arrow would write a long id as 2.7085638e+10.
            coded = column.dictionary_encode()
            column = from_texts([cell_text(value) for value in coded.dictionary.to_pylist()]).take(coded.indices)
        return self._shaped(name, pc.coalesce(column.cast(pa.string()), from_texts([""])[0]))


def _decoded(values: pa.Array, text: TextFile) -> pa.Array | None:
    """Bytes as text, or None if some cannot be decoded."""
    data = values.buffers()[2]
    if data is None or text.decoder.encoding is None or data.to_pybytes().isascii():
        return values.view(pa.string())
    if text.decoder.encoding == "utf-8" and "\ufffd".encode() not in data.to_pybytes():
        try:
            return values.cast(pa.string())
        except pa.ArrowInvalid:
            return None
    joined = text.decoder.decode(b"\n".join(values.to_pylist()))
    texts = pc.split_pattern(from_texts([joined]), "\n").values
    return texts if "\ufffd" not in joined and len(texts) == len(values) else None


def _batch(columns: dict[str, pa.Array], rows: np.ndarray) -> pa.RecordBatch:
    return pa.RecordBatch.from_arrays([*columns.values(), from_numbers(rows)], [*columns, ROW])
