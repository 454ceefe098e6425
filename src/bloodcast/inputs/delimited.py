"""Text files as blocks of whole lines, and blocks as rows of cells."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain

from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.inputs.encodings import Decoder, marked_encoding
from bloodcast.inputs.limits import MAX_LINE_BYTES, check_columns

Row = tuple[int, list[str]]  # the number that an editor or Excel shows, and the cells

BLOCK_BYTES = 16 * 2**20
_FIRST_BYTES = 2**18
# In these, a byte under 0x40 is always the ASCII character, so cells can be cut apart before they are decoded.
_SPLITS_AS_BYTES = (None, "ascii", "utf-8", "cp932", "cp949", "cp1252", "euc_jp")
_SEPARATORS = ("\t", ";", ",", "|")
_QUOTED_BYTES = 2**17  # a cell that stays open for longer began with a stray mark
_QUOTED = re.compile(r'"[^"]*"')
_FIGURE = re.compile(r" *-?\d[\d./:-]*(,\d+)? *")
_SPACED = re.compile(r'"([^"]*)"|(\S+)')
_ALIGNED = re.compile(r"(\S+(?: \S+)*)()")
_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", " ": "spaces"}


class TextFile:
    """Delimited or space-aligned text, read once from start to end."""

    def __init__(self, read: Callable[[int], bytes], source: Source, place: str, key: str) -> None:
        self.place, self._key = place, key
        start = read(_FIRST_BYTES)
        self.decoder = Decoder(marked_encoding(start) or source.encoding)
        self.decoder.look_at(start)
        self._transcoded: str | None = None
        sample = self.decoder.decode(start).lstrip("\ufeff")
        if sample.count("\0") > len(sample) / 100 or re.match(r"\s*(<[!?a-z]|%PDF|\[?\s*\{\s*\")", sample, re.I):
            raise InputError(
                f"{place} is not a table: it is a web page, JSON or another format. Save it as CSV or xlsx."
            )
        self._old_mac = "\r" in sample and "\n" not in sample
        lines = [line for line in re.split("[\r\n]+", sample, maxsplit=300)[:300] if line.strip()]
        self.separator = source.separator or _separator(lines)
        # Between cells a separator is seldom followed by a space, and in prose nearly always.
        tight = re.compile(re.escape(self.separator) + "(?! )")
        self._between = (
            tight if _usual_count(tight, lines)[1] > len(lines) / 3 else re.compile(re.escape(self.separator))
        )
        self._usual = _usual_count(self._between, lines)[0]
        self._cell = _ALIGNED if self.separator == " " and _has_wide_gaps(lines) else _SPACED
        self._chunks = chain([start.removeprefix(codecs.BOM_UTF8)], iter(lambda: read(BLOCK_BYTES), b""))
        if self.decoder.encoding and (self.decoder.encoding not in _SPLITS_AS_BYTES or self.separator >= "@"):
            self._transcoded = self.decoder.encoding
            self._chunks = chain(map(str.encode, codecs.iterdecode(self._chunks, self._transcoded, "replace")))
            self.decoder = Decoder("utf-8")

    @property
    def description(self) -> str:
        encoding = self._transcoded or self.decoder.encoding or "utf-8"
        return f"{encoding} text separated by {_NAMES.get(self.separator, repr(self.separator))}"

    def blocks(self) -> Iterator[bytes]:
        """The file in pieces that end where a row does. The first is small."""
        rest = b""
        for chunk in self._chunks:
            chunk = chunk.replace(b"\r", b"\n") if self._old_mac else chunk
            if b'"' in rest or b'"' in chunk or b"\n" not in chunk:
                chunk, rest = rest + chunk, b""
                end = row_end(chunk, len(chunk), self.separator)
            else:
                end = chunk.rfind(b"\n") + 1
            block, rest = b"".join((rest, memoryview(chunk)[:end])), chunk[end:]  # one copy of a large block, not two
            self._check_lines(block)
            self._check_lines(rest)
            if block:
                self.decoder.look_at(block)
                yield block
        if rest:
            self.decoder.look_at(rest)
            yield rest + b"\n"

    def _check_lines(self, data: bytes) -> None:
        start = 0
        while len(data) - start > MAX_LINE_BYTES:
            start = data.rfind(b"\n", start, start + MAX_LINE_BYTES + 1) + 1
            if not start:
                raise InputError(
                    f"{self.place} has a line longer than the limit of {MAX_LINE_BYTES // 2**20} MB. "
                    "Check that it is the right file, and export it again with one row a line."
                )

    def rows(self) -> Iterator[Row]:
        line = 1
        for block in self.blocks():
            yield from self.split(block, line)
            line += block.count(b"\n")

    def split(self, block: bytes, first_line: int) -> Iterator[Row]:
        """The rows of a block. A quoted cell may run over several lines."""
        text = self.decoder.decode(block)
        lines = io.StringIO(re.sub("\r+\n?", _line_end, text) if "\r" in text else text, newline="\n")
        if self.separator == " ":
            for number, line in enumerate(lines, first_line):
                cells = [quoted or bare for quoted, bare in self._cell.findall(line)]
                check_columns(len(cells), self.place)
                yield number, cells
            return
        csv.field_size_limit(MAX_LINE_BYTES)
        if '" ' in text:
            lines = io.StringIO(re.sub(f'" +(?=[{re.escape(self.separator)}\n])', '"', lines.read()), newline="\n")
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
        number = first_line
        while True:
            start = lines.tell()
            try:
                cells = next(reader)
            except StopIteration:
                return
            except csv.Error:
                # Read alone, a line with stray marks harms no other. Only a row of data must not lose cells to one.
                lines.seek(start)
                line = lines.readline()
                cells = next(csv.reader([line], delimiter=self.separator))
                if cells[-1].endswith("\n") and self._holds_a_row(line):
                    raise InputError(
                        f'{self.place}, row {number}: a quotation mark (") opens a cell and nothing closes it. '
                        "Delete the mark, or export the file again."
                    ) from None
                first_line = number + 1 - reader.line_num
            last = first_line + reader.line_num - 1
            if last > number and any("\n" in cell and self._holds_a_row(cell) for cell in cells):
                raise InputError(
                    f'{self.place}, row {number}: a quotation mark (") opens a cell that takes in the rows down to '
                    f"{last}, where another one closes it. Delete both marks, or export the file again."
                )
            check_columns(len(cells), self.place)
            yield number, cells
            number = last + 1

    def _holds_a_row(self, text: str) -> bool:
        """Whether `text` has a figure and, on a line or two, as many separators as the file's rows."""
        counts = [len(self._between.findall(line)) for line in text.split("\n")]
        most = max(counts[0] + counts[-1] * (len(counts) > 1), *counts)
        return most >= max(self._usual, 1) and bool(re.search(r"\d", text))


def _line_end(found: re.Match[str]) -> str:
    return "\n" if found[0].endswith("\n") else " "


def row_end(data: bytes, before: int, separator: str = "".join(_SEPARATORS)) -> int:
    """The end of the last whole row before a position, stepping back out of a quoted cell; 0 if there is none."""
    last = end = data.rfind(b"\n", 0, before) + 1
    while end and (opening := _open_quote(data, end, separator.encode() + b"\n")) is not None:
        end = data.rfind(b"\n", 0, opening) + 1
        if last - end > _QUOTED_BYTES:
            return last
    return end


def _open_quote(data: bytes, end: int, edges: bytes) -> int | None:
    """The position of the mark that opens a cell which is still open at `end`, if there is one.

    Doubled marks change nothing. A single one at a cell's start opens a cell or closes one. Any other closes a cell
    or is text, as in 5ft 10", so nothing is open after it and the search can end there.
    """
    at_starts = []
    earliest = max(end - _QUOTED_BYTES, 0)
    while (last := data.rfind(b'"', earliest, end)) >= 0:
        end = last
        while data[end - 1 : end] == b'"':
            end -= 1
        if (last - end) % 2 == 0:
            if data[max(end - 40, 0) : end].rstrip(b" ")[-1:] not in edges:
                break
            at_starts.append(end)
    return at_starts[0] if len(at_starts) % 2 else None


def _usual_count(mark: re.Pattern[str], lines: list[str]) -> tuple[int, int]:
    """How often most lines have a mark outside quotes, and how many lines those are."""
    counts = Counter(count for line in lines if (count := len(mark.findall(_QUOTED.sub("q", line)))))
    return counts.most_common(1)[0] if counts else (0, 0)


def _separator(lines: list[str]) -> str:
    """The character that cuts the most lines into the same number of cells."""
    if lines and (declared := re.fullmatch(r'"?sep=([ -~\t])"?', lines[0])):
        return declared[1]
    bare = [_QUOTED.sub("q", line) for line in lines]

    def agreement(counts: list[int]) -> int:
        return max(Counter(count for count in counts if count).values(), default=0)

    scores = {mark: agreement([line.count(mark) for line in bare]) for mark in _SEPARATORS}
    # Remarks may hold another mark as evenly. The true one sets the figures apart.
    rivals = [mark for mark in _SEPARATORS if scores[mark] >= 0.7 * max(scores.values())]
    figures = {
        mark: sum(bool(_FIGURE.fullmatch(text)) for line in bare for text in line.split(mark)) for mark in rivals
    }
    best = max(rivals, key=lambda mark: (figures[mark], scores[mark]))
    spaced = agreement([len(line.split()) - 1 for line in bare])
    # Decimal commas and thousands marks also come in even numbers, but only ever between digits.
    if best == "," and sum(bool(re.search(r"\D,|,\D", line)) for line in bare) < len(bare) / 2:
        other = max(_SEPARATORS, key=lambda mark: scores[mark] * (mark != ","))
        if scores[other] > len(bare) / 2:
            return other
        if spaced > len(bare) / 2 and not any(re.search(r"[^\d\s],[^\d\s]", line) for line in bare):
            return " "
    return " " if scores[best] < spaced / 2 and scores[best] < len(bare) / 3 else best


def _has_wide_gaps(lines: list[str]) -> bool:
    """Whether two or more spaces part all cells, so that a single one belongs to its cell (`Age group`)."""
    counts = Counter(len(_ALIGNED.findall(line)) for line in lines)
    width, agreeing = counts.most_common(1)[0] if counts else (0, 0)
    joined = any(re.search(r"\d\.\d+ \d", line) for line in lines)
    return width > 1 and agreeing >= 0.7 * len(lines) and not joined and not any('"' in line for line in lines)
