"""Walking down a sheet: titles, headers (which may come again), section rows, data and footnotes."""

from collections.abc import Iterator
from itertools import chain, islice
from pathlib import PurePath

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.inputs import tally
from bloodcast.inputs.context import label_in, mention_in
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.files import Sheet
from bloodcast.inputs.layout import HEADING, NoTable, cell, find_header, read_layout
from bloodcast.inputs.limits import MAX_TABLE_FIGURES, MAX_TITLE_ROWS, warn_if_cut
from bloodcast.inputs.numbers import is_number, stated_unit
from bloodcast.inputs.quality import READ
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import FILE, FISCAL, NOTE, OTHER, PLACE, SEPARATOR, Body
from bloodcast.inputs.selection import Selection
from bloodcast.inputs.text import fold, quoted
from bloodcast.inputs.vocabulary import FISCAL_YEAR

_SAMPLE_ROWS = 60
_CHUNK_FIGURES = 2**16


class SheetReader:
    def __init__(
        self, sheet: Sheet, file: str, request: Request, selections: list[Selection], unit: float | None
    ) -> None:
        self.sheet, self.file, self.request, self.selections = sheet, file, request, selections
        self.title_unit = unit
        self.numbers_seen = 0  # in a sheet without the table
        self._context: dict[str, str] = {}  # the keys that the table has no column for
        self._guessed: set[str] = set()
        self._figures = 0

    def records(self) -> Iterator[pd.DataFrame]:
        """The sheet's records of text, in chunks."""
        rows = self.request.headers.over(self.sheet.rows())
        if prefix := self.request.preset.code_prefix:
            rows = (
                (number, [prefix.sub("", text) if "_" in text else text for text in cells]) for number, cells in rows
            )
        top = list(islice(rows, MAX_TITLE_ROWS + _SAMPLE_ROWS))
        if not any(text.strip() for _, cells in top for text in cells):
            return
        try:
            body = self._start(top, find_header(top, self.request))
        except NoTable:
            self.numbers_seen = sum(is_number(text) for _, cells in top for text in cells)
            self.request.tally.add(self.file, tally.NO_TABLE, len(top))
            raise
        rows = chain(top[body.layout.end :], rows)
        titles: list[Row] = []
        read = unwanted = number = 0
        while row := next(rows, None):
            number, cells = row
            read += 1
            if self.selections and body.is_unwanted(cells):
                unwanted += 1
            elif body.is_usual(cells):
                body.add(number, cells)
            elif self._is_header(cells, body):
                yield from self._flush(body)
                self.request.tally.add(self.file, tally.NOT_DATA)
                above = [title for title in titles if title[0] > self._last_data_row]
                ahead = [*above, row, *islice(rows, _SAMPLE_ROWS)]
                body = self._start(ahead, len(above))
                rows = chain(ahead[body.layout.end :], rows)
            elif body.is_note(cells):
                self.request.tally.add(self.file, tally.NOT_DATA)
                if section := self._section([text for text in cells if text.strip()]):
                    yield from self._flush(body)
                    self._take(section)
                titles = [*titles[-10:], row]
            else:
                self._check_width(number, cells, len(body.layout.header))
                body.add(number, body.completed(cells))
            if len(body.rows) * len(body.layout.slots) >= _CHUNK_FIGURES:
                yield from self._flush(body)
        yield from self._flush(body)
        self.request.tally.add(self.file, READ, read)
        warn_if_cut(number, self.sheet.place)
        self.request.tally.add(self.file, tally.FILTERED, unwanted)

    def _start(self, rows: list[Row], at: int) -> Body:
        request = self.request
        layout = read_layout(rows, at, request, self.sheet.place)
        first = layout.slots[0]
        titles = [text for _, cells in reversed(rows[: layout.end - 1]) for text in cells if text.strip()]
        corner = [text for text, i in layout.others.items() if i == 0] + [layout.header[i] for i in first.keys.values()]
        self._lacking = [name for name in request.schema.keys if name not in (*first.keys, *first.labels)]
        self._last_data_row = rows[layout.end - 1][0]
        stem = PurePath(self.sheet.name or self.file).name.partition(".")[0]
        for name in self._lacking:
            if request.schema.keys[name] == "text":
                sure = [self.sheet.name if self.sheet.name and not self.sheet.text else stem]
            else:
                sure = [*corner, *titles, self.sheet.name]
            self._take(self._label(name, sure, [*titles, self.sheet.name, PurePath(self.file).name]))
        request.titles = titles
        self.title_unit = next(filter(None, map(stated_unit, [*titles, *corner])), self.title_unit)
        body = Body(layout, request, self.selections, self.file, self.sheet.place)
        self._describe(body)
        return body

    def _label(self, name: str, sure: list[str], loose: list[str]) -> dict[str, tuple[str, bool]]:
        """The value of a key that has no column, if the texts give one, and whether it is only a guess."""
        given = self.request.source.fixed.get(name) or label_in(sure, name, self.request)
        found = given or mention_in(loose, name, self.request)
        return {name: (found, not given)} if found else {}

    def _section(self, texts: list[str]) -> dict[str, tuple[str, bool]]:
        names = [name for name in self._lacking if name not in self.request.source.fixed]
        if not texts or NOTE.match(texts[0]):
            return {}
        return dict(item for name in names for item in self._label(name, texts[:1], texts).items())

    def _take(self, labels: dict[str, tuple[str, bool]]) -> None:
        for name, (label, guessed) in labels.items():
            self._context[name] = label
            self._guessed = self._guessed | {name} if guessed else self._guessed - {name}

    def _describe(self, body: Body) -> None:
        layout, first, request = body.layout, body.layout.slots[0], self.request
        request.saw(self.file, self.sheet.description)
        request.headers_seen.update(layout.header)
        positions = first.keys | ({} if first.labels else {name: c.position for name, c in first.values.items()})
        for name, position in positions.items():
            if (theirs := layout.header[position]) != name:
                named = request.theirs.get(name) == theirs
                request.saw(self.file, f"{name} from " + (quoted(theirs) if named else f"column {position + 1}"))
        for name in [name for name in first.labels if name != HEADING]:
            request.saw(self.file, f"{name} across the columns")
        if len(body.blocks) > 1:
            request.saw(self.file, f"{len(body.blocks)} blocks side by side")

    def _is_header(self, cells: list[str], body: Body) -> bool:
        header = body.layout.header
        if named := [i for name, i in body.blocks[0].items() if header[i] == self.request.theirs.get(name)]:
            return all(fold(cell(cells, i)) == fold(header[i]) for i in named) and any(cells[1:])
        return cells[1:] == body.layout.anchor[1:]

    def _check_width(self, number: int, cells: list[str], width: int) -> None:
        text = self.sheet.text
        if text and ("".join(cells[width:]).strip() or (text.separator == " " and len(cells) != width)):
            raise InputError(
                f"{self.sheet.place}, row {number} has {len(cells)} cells under {width} headers. Put quotation marks "
                f"around a cell that holds the separator, or set {self.request.key}.separator."
            )

    def _flush(self, body: Body) -> Iterator[pd.DataFrame]:
        if not body.rows:
            return
        self.sheet.check_formulas(body.layout.used)
        self._check_context(body.layout.header)
        self._last_data_row = body.numbers[-1]
        text, year = self.sheet.text, self.request.theirs.get(self.request.schema.key_of("year") or "", "")
        shared: dict[str, object] = {FILE: self.file, PLACE: self.sheet.place, SEPARATOR: text and text.separator}
        shared |= {FISCAL: fold(year) in FISCAL_YEAR, OTHER + "file": self.file, OTHER + "sheet": self.sheet.name}
        shared |= {name: self._context[name] for name in self._lacking if name in self._context}
        records = body.records(shared, self.title_unit)
        self._figures += len(records)
        if self._figures > MAX_TABLE_FIGURES:
            raise InputError(
                f"{self.sheet.place} has more than the limit of {MAX_TABLE_FIGURES:,} figures. Keep the rows of the "
                f"study with {self.request.key}.where. Donor-level rows belong under donations.records."
            )
        if len(records):
            yield records

    def _check_context(self, header: list[str]) -> None:
        request, place = self.request, self.sheet.place
        known = {*self._context, request.schema.key_of("month")}  # the month may be part of a date
        if missing := [name for name in self._lacking if request.required(name) and name not in known]:
            raise InputError(
                *(
                    request.headers.missing([name], header, place)
                    + f" If all its rows have the same {name}, add fixed: {{{name}: ...}}." * (name != "age")
                    for name in missing
                )
            )
        for name in [name for name in self._context if name not in request.source.fixed]:
            request.saw(self.file, f"{name} from a title or a name")
        for name in sorted(self._guessed):
            value = self._context[name]
            notes.note("inputs.taken_from_title", place=place, name=name, value=value)
