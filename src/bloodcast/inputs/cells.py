"""Walking down a sheet: titles, headers (which may come again), section rows, data and footnotes."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import chain, islice
from pathlib import PurePath

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.inputs import tally
from bloodcast.inputs.codes import parse_sex
from bloodcast.inputs.context import label_in, mention_in
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.files import Sheet
from bloodcast.inputs.header_rows import find_header
from bloodcast.inputs.headings import cell, is_plainly_a_key, is_run
from bloodcast.inputs.key_columns import NoTable
from bloodcast.inputs.labels import find, find_age
from bloodcast.inputs.layout import SAMPLE_ROWS, read_layout
from bloodcast.inputs.leftovers import warn_of_another_quantity
from bloodcast.inputs.limits import MAX_TABLE_FIGURES, MAX_TITLE_ROWS, warn_if_cut
from bloodcast.inputs.numbers import is_number, stated_unit
from bloodcast.inputs.open_ends import with_top_ages, without_empty_years
from bloodcast.inputs.privacy import Rows, what_rows_are, without_people
from bloodcast.inputs.quality import READ, Outcome
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import FILE, FISCAL, NOTE, OTHER, PLACE, SEPARATOR, Body
from bloodcast.inputs.selection import Selection
from bloodcast.inputs.text import fold, listed, quoted
from bloodcast.inputs.value_columns import HEADING
from bloodcast.inputs.vocabulary import BOTH_SEXES, FISCAL_YEAR

_CHUNK_FIGURES = 2**16
_KEYS_IN_ONE_CELL = re.compile(r"\w+(,\w+)+\\\w+")  # Eurostat's freq,unit,age,sex,geo\TIME_PERIOD


class SheetReader:
    def __init__(
        self, sheet: Sheet, file: str, request: Request, selections: list[Selection], unit: float | None
    ) -> None:
        self.sheet, self.file, self.request, self.selections = sheet, file, request, selections
        self.title_unit = unit
        self.numbers_seen = 0  # in a sheet without the table
        self.may_hold_data = False  # likewise
        self._context: dict[str, str] = {}  # the keys that the table has no column for
        self._guessed: set[str] = set()
        self._in_sections: set[str] = set()
        self._figures = 0
        self._rows = Rows.TOTALS
        self._years_across = False
        self._left_out: dict[int, str] = {}  # the rows with figures that are not read, and their labels

    def records(self) -> list[pd.DataFrame]:
        """The sheet's records of text: one frame, or none."""
        request, place = self.request, self.sheet.place
        if self.sheet.unread:
            names = listed(map(quoted, self.sheet.unread), 12)
            request.tally.add(self.file, Outcome.of("unread_sheets", "left_out", names=names), len(self.sheet.unread))
        chunks = list(self._chunks())
        self._name_rows_left_out()
        if not chunks:
            return []
        frame = pd.concat(chunks, ignore_index=True)
        if self._years_across:
            frame = without_empty_years(frame, request, self.file)
        return [without_people(with_top_ages(frame, request, self.file), self._rows, request, place)]

    def _all_rows(self) -> Iterator[Row]:
        rows = self.request.headers.over(self.sheet.rows())
        first = list(islice(rows, 1))
        rows = chain(first, rows)
        if first and _KEYS_IN_ONE_CELL.fullmatch(cell(first[0][1], 0)):
            first[0][1][0] = first[0][1][0].partition("\\")[0]
            rows = ((number, [*cell(cells, 0).split(","), *cells[1:]]) for number, cells in rows)
        if prefix := self.request.preset.code_prefix:
            rows = (
                (number, [prefix.sub("", text) if "_" in text else text for text in cells]) for number, cells in rows
            )
        return rows

    def _chunks(self) -> Iterator[pd.DataFrame]:
        rows = self._all_rows()
        top = list(islice(rows, MAX_TITLE_ROWS + SAMPLE_ROWS))
        if not any(text.strip() for _, cells in top for text in cells):
            return
        try:
            body = self._start(top, find_header(top, self.request))
        except NoTable:
            numbers = [text for _, cells in top for text in cells if is_number(text)]
            self.numbers_seen = len(numbers)
            is_table = len(numbers) >= 20 or sum(self._is_like_data(cells) for _, cells in top) > 1
            self.may_hold_data = is_table and len(set(numbers)) > 2  # an index of series repeats a month and a length
            named = Outcome.of("other_sheet", "skipped", name=quoted(self.sheet.name))
            self.request.tally.add(self.file, named if self.numbers_seen else tally.NO_TABLE, len(top))
            if self.numbers_seen >= 20 and {number for number, _ in top[:5]} & set(self.sheet.uncalculated.values()):
                self.sheet.check_formulas(self.sheet.uncalculated)
            raise
        above = [row for row in top[: body.layout.first] if body.figures_in(row[1]) and body.has_keys(row[1])]
        self._left_out |= {number: "" for number, _ in above}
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
                ahead = [*above, row, *islice(rows, SAMPLE_ROWS)]
                body = self._start(ahead, len(above))
                rows = chain(ahead[body.layout.end :], rows)
            elif body.is_note(cells):
                if section := self._section(cells, is_first=read == 1):
                    yield from self._flush(body)
                    self._take(section)
                if not section and body.has_stray_figures(cells):
                    self._left_out[number] = ""
                else:
                    self.request.tally.add(self.file, tally.NOT_DATA)
                titles = [*titles[-10:], row]
            elif self._rows is Rows.TOTALS and (label := body.other_measure(cells)):
                self._left_out[number] = label
            else:
                self._check_width(number, cells, len(body.layout.header))
                body.add(number, body.completed(cells))
            if len(body.rows) * len(body.layout.slots) >= _CHUNK_FIGURES:
                yield from self._flush(body)
        yield from self._flush(body)
        self.request.tally.add(self.file, READ, read)
        warn_if_cut(number, self.sheet.place)
        self.request.tally.add(self.file, tally.FILTERED, unwanted)

    def _is_like_data(self, cells: list[str]) -> bool:
        """Whether a row has a year, sex, band or type, and then a figure."""
        last = max((i for i, text in enumerate(cells) if is_number(text)), default=0)
        return any(is_plainly_a_key(text, self.request.schema.keys, self.request) for text in cells[:last])

    def _name_rows_left_out(self) -> None:
        """A rate or an average is no part of a table of counts. Any other row of figures may be."""
        if measures := [label for label in self._left_out.values() if label]:
            outcome = Outcome.of("other_measure", "left_out", names=listed(map(quoted, measures), 5))
            self.request.tally.add(self.file, outcome, len(measures))
        if strays := [number for number, label in self._left_out.items() if not label or re.search(r"\d{4}", label)]:
            self.request.tally.add(self.file, Outcome.of("stray_figures", "left_out"), len(strays))
            notes.warn("inputs.rows_not_read", place=self.sheet.place, rows=listed(strays))

    def _start(self, rows: list[Row], at: int) -> Body:
        request = self.request
        layout = read_layout(rows, at, request, self.sheet.place)
        first = layout.slots[0]
        for number, _ in rows[layout.first : layout.end]:
            self._left_out.pop(number, None)
        self._years_across |= request.schema.key_of("year") in first.labels
        if self._rows is Rows.TOTALS:
            self._rows = what_rows_are(layout, [cells for _, cells in rows[layout.end :] if any(cells[1:])], request)
        for selection in self.selections:
            selection.may_quote &= self._rows is Rows.TOTALS
        if self.sheet.uncalculated:  # headers such as =B1+1
            in_header = {number for number, _ in rows[layout.first : layout.end]}
            self.sheet.check_formulas(i for i, row in self.sheet.uncalculated.items() if row in in_header)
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
            if name == "sex" and re.search(r"\b(persons|both sexes)$", self.sheet.name.casefold().strip()):
                sure.append("total")  # beside sheets of males and females
            self._take(self._label(name, sure, [*titles, self.sheet.name, PurePath(self.file).name]))
        request.titles = titles
        rejoined = [",".join(cells) for _, cells in rows[: layout.first]]  # the comma of 1,000 may have parted a title
        self.title_unit = next(filter(None, map(stated_unit, [*titles, *corner, *rejoined])), self.title_unit)
        body = Body(layout, request, self.selections, self.file, self.sheet.place)
        self._describe(body)
        warn_of_another_quantity(layout, titles, request, self.sheet.place)
        return body

    def _label(self, name: str, sure: list[str], loose: list[str]) -> dict[str, tuple[str, bool]]:
        """The value of a key that has no column, if the texts give one, and whether it is only a guess."""
        given = self.request.source.fixed.get(name) or label_in(sure, name, self.request)
        found = given or mention_in(loose, name, self.request)
        return {name: (found, not given)} if found else {}

    def _section(self, cells: list[str], is_first: bool) -> dict[str, tuple[str, bool]]:
        """The keys that a row without figures gives to the rows below it."""
        names = [name for name in self._lacking if name not in self.request.source.fixed]
        texts = [text for text in cells if text.strip()]
        if not texts or NOTE.match(texts[0]):
            return {}
        found = dict(item for name in names for item in self._label(name, texts[:1], texts).items())
        for name in names:
            # In a title, `Persons` may be the unit and a date that of the download. Among sections they are keys.
            if name not in self._context or name in self._in_sections or (is_first and name != "sex"):
                if name == "sex" and fold(cells[0]) in BOTH_SEXES:
                    found[name] = ("total", False)
                elif len(texts) == 1 and isinstance(self.request.meaning(name, texts[0]), date):
                    found[name] = (texts[0], False)
        self._in_sections |= set(found)
        return found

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
        if cells[1:] == body.layout.anchor[1:]:
            return True
        labels = [text for text in cells[1:] if text.strip()]
        across = [name for name in body.layout.slots[0].labels if name != HEADING]
        is_alike = cell(cells, 0) == cell(body.layout.anchor, 0) and not body.has_keys(cells)
        return is_alike and any(is_run(labels, name, self.request) for name in across)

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
        self._check_context(body)
        self._last_data_row = body.numbers[-1]
        text, year = self.sheet.text, self.request.theirs.get(self.request.schema.key_of("year") or "", "")
        shared: dict[str, object] = {FILE: self.file, PLACE: self.sheet.place, SEPARATOR: text and text.separator}
        shared |= {FISCAL: fold(year) in FISCAL_YEAR, OTHER + "file": self.file, OTHER + "sheet": self.sheet.name}
        shared |= {name: self._context[name] for name in self._lacking if name in self._context}
        shared |= {name: text for name, text in self.request.source.fixed.items() if name in self.request.schema.values}
        records = body.records(shared, self.title_unit)
        self._figures += len(records)
        if self._figures > MAX_TABLE_FIGURES:
            raise InputError(
                f"{self.sheet.place} has more than the limit of {MAX_TABLE_FIGURES:,} figures. Keep the rows of the "
                f"study with {self.request.key}.where. Donor-level rows belong under donations.records."
            )
        if len(records):
            yield records

    def _check_context(self, body: Body) -> None:
        request, place, header = self.request, self.sheet.place, body.layout.header
        known = {*self._context, request.schema.key_of("month")}  # the month may be part of a date
        lacks_age = "age" in self._lacking and "age" not in known and request.sought("age")
        for theirs, position in body.layout.others.items() if lacks_age and self._rows is Rows.TOTALS else ():
            if fold(theirs) in map(fold, [*request.source.where, *request.source.sum_over]):
                continue
            labels = [cells[position] for cells in body.rows[:SAMPLE_ROWS]]
            both = {text for text in set(labels) if not is_number(text) and find_age(text) and find(text, parse_sex)}
            if len(both) > max(len(set(labels)) / 2, 3):
                raise InputError(
                    f"{place} gives sex and age in one column. Under {request.key}, add "
                    f'columns: {{sex: "{theirs}", age: "{theirs}"}}.'
                )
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
