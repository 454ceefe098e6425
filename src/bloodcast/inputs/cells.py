"""The rows of a sheet as records of text, one for each slot of its layout."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import PurePath

from bloodcast import notes
from bloodcast.errors import InputError
from bloodcast.inputs import tally
from bloodcast.inputs.context import label_in, mention_in
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.files import Sheet
from bloodcast.inputs.layout import HEADING, Layout, NoTable, cell, find_header, read_layout
from bloodcast.inputs.limits import MAX_TABLE_ROWS, MAX_TITLE_ROWS
from bloodcast.inputs.numbers import is_number, stated_unit
from bloodcast.inputs.request import Request
from bloodcast.inputs.selection import Selection
from bloodcast.inputs.text import fold, quoted
from bloodcast.inputs.vocabulary import FISCAL_YEAR
from bloodcast.terms import ALL

# A record has our columns, the file's other columns under OTHER + header, and these.
OTHER = "~"
FILE, PLACE, ROW, SEPARATOR, FISCAL, UNIT = "_file", "_place", "_row", "_separator", "_fiscal", "_unit_"
Record = dict[str, object]

_NOTE = re.compile(r"\W*(#|※|\*|(sources?|notes?|footnotes?|fonte|quelle)\b|注|資料|出典|備考|출처)", re.IGNORECASE)
_UNIT_HEADERS = ("unit", "単位", "단위", "表章項目")


class SheetReader:
    """Walks down a sheet, through titles, headers (which may come again), section rows, data and footnotes."""

    def __init__(
        self, sheet: Sheet, file: str, request: Request, selections: list[Selection], unit: float | None
    ) -> None:
        self.sheet, self.file, self.request, self.selections = sheet, file, request, selections
        self.title_unit = unit
        self.numbers_seen = 0  # in a sheet without the table
        self._context: dict[str, str] = {}
        self._above: dict[int, str] = {}  # the last key seen in each column
        self._repeats: set[int] = set()  # the columns that write a key again rather than leave it blank

    def records(self) -> Iterator[Record]:
        rows = self.sheet.rows()
        top = list(islice(rows, MAX_TITLE_ROWS + 60))
        if not any(text.strip() for _, cells in top for text in cells):
            return
        try:
            layout = self._start(top, find_header(top, self.request))
        except NoTable:
            self.numbers_seen = sum(is_number(text) for _, cells in top for text in cells)
            self.request.tally.add(self.file, tally.NO_TABLE, len(top))
            raise
        rows = chain(top[layout.end :], rows)
        titles: list[Row] = []
        count = unwanted = 0
        while row := next(rows, None):
            number, cells = row
            if self._sieves and self._is_unwanted(cells, layout):
                unwanted += 1
                continue
            if self._is_header(cells, layout):
                ahead = [*titles, row, *islice(rows, 60)]
                layout = self._start(ahead, len(titles))
                rows, titles = chain(ahead[layout.end :], rows), []
                continue
            self.request.tally.add(self.file, tally.READ)
            if self._is_note(cells, layout):
                self.request.tally.add(self.file, tally.NOT_DATA)
                self._section([text for text in cells if text.strip()])
                titles = [*titles[-10:], row]
                continue
            titles = []
            for record in self._row(number, cells, layout):
                count += 1
                if count > MAX_TABLE_ROWS:
                    raise InputError(
                        f"{self.sheet.place} has more than the limit of {MAX_TABLE_ROWS:,} figures. Keep the rows of "
                        f"the study with {self.request.key}.where. Donor-level rows belong under donations.records."
                    )
                yield record
        self.request.tally.add(self.file, tally.READ, unwanted)
        self.request.tally.add(self.file, tally.FILTERED, unwanted)

    def _start(self, rows: list[Row], at: int) -> Layout:
        request, source = self.request, self.request.source
        layout = read_layout(rows, at, request, self.sheet.place)
        first = layout.slots[0]
        titles = [text for _, cells in reversed(rows[: layout.end - 1]) for text in cells if text.strip()]
        corner = [text for text, i in layout.others.items() if i == 0] + [layout.header[i] for i in first.keys.values()]
        self._lacking = [name for name in request.schema.keys if name not in (*first.keys, *first.labels)]
        self._guessed: set[str] = set()
        stem = PurePath(self.sheet.name or self.file).name.partition(".")[0]
        for name in self._lacking:
            if request.schema.keys[name] == "text":
                sure = [self.sheet.name if self.sheet.name and not self.sheet.text else stem]
            else:
                sure = [*corner, *titles, self.sheet.name]
            given = source.fixed.get(name) or label_in(sure, name, request)
            if found := given or mention_in([*titles, self.sheet.name, PurePath(self.file).name], name, request):
                self._context[name] = found
                self._guessed |= set() if given else {name}
        self.title_unit = next(filter(None, map(stated_unit, [*titles, *corner])), self.title_unit)
        self._unit_columns = [i for text, i in layout.others.items() if fold(text) in _UNIT_HEADERS]
        self._tests = [self._test(selection, layout) for selection in self.selections]
        others = {OTHER + text: i for text, i in layout.others.items()}
        self._sieves = [(others[field], keeps) for field, keeps in self._tests if field in others]
        self._named = [i for i in first.keys.values() if layout.header[i] in request.theirs.values()]
        self._checked = False
        self._known: dict[int, set[str]] = {}
        self._prepare(layout)
        self._describe(layout)
        return layout

    def _describe(self, layout: Layout) -> None:
        first, request = layout.slots[0], self.request
        request.tally.add(self.file, tally.READ, 0)
        request.saw(self.file, self.sheet.description)
        request.headers_seen.update(layout.header)
        positions = first.keys | ({} if first.labels else {name: c.position for name, c in first.values.items()})
        for name, position in positions.items():
            if (theirs := layout.header[position]) != name:
                named = request.theirs.get(name) == theirs
                request.saw(self.file, f"{name} from " + (quoted(theirs) if named else f"column {position + 1}"))
        for name in [name for name in first.labels if name != HEADING]:
            request.saw(self.file, f"{name} across the columns")
        if (blocks := len(self._blocks)) > 1:
            request.saw(self.file, f"{blocks} blocks side by side")

    def _test(self, selection: Selection, layout: Layout) -> tuple[str, Callable[[str], bool]]:
        """The field of a record that an entry of `where` looks at, and its test."""
        request, first = self.request, layout.slots[0]
        present = [*first.keys, *first.labels, *self._context]
        headers = [selection.name, *request.preset.aliases.get(selection.name, ())]
        asked = set(map(fold, headers))
        ours = [name for name in present if {fold(name), fold(request.theirs.get(name, name))} & asked]
        others = [OTHER + text for text in (*layout.others, "sheet", "file") if fold(text) in asked]
        year = request.schema.key_of("year")
        if found := [OTHER + HEADING if name == HEADING else name for name in ours] or others:
            return found[0], selection.test(found[0].removeprefix(OTHER), self.sheet.place)
        if selection.name == "month" and year:
            return year, selection.test(year, self.sheet.place, month_of_date=True)
        if selection.name in self._lacking and request.schema.keys[selection.name] != "text":
            return selection.name, selection.test(selection.name, self.sheet.place)
        raise InputError(request.headers.absent(selection.name, "where", layout.header, self.sheet.place))

    def _is_unwanted(self, cells: list[str], layout: Layout) -> bool:
        """Most rows of a world-wide file end here, before any work is spent on them."""
        if len(cells) != len(layout.header) or not cells[-1]:
            return False
        for position, keeps in self._sieves:
            if cells[position] != cell(layout.anchor, position) and not keeps(cells[position]):
                self._above |= {i: cells[i] for keys, _ in self._blocks for i in keys.values() if cells[i].strip()}
                return True
        return False

    def _is_header(self, cells: list[str], layout: Layout) -> bool:
        if self._named:
            return all(fold(cell(cells, i)) == fold(layout.header[i]) for i in self._named) and any(cells[1:])
        return cells[1:] == layout.anchor[1:]

    def _is_note(self, cells: list[str], layout: Layout) -> bool:
        # The quick way out for nearly every row: all its keys have been understood before.
        if self._known and all(cell(cells, i) in known for i, known in self._known.items()) and cells[-1].strip():
            return False
        filled = [text for text in cells if text and not text.isspace()]
        if len(filled) < 2:
            return True
        kinds = self.request.schema.keys
        keys = [(name, cell(cells, i)) for name, i in layout.slots[0].keys.items() if kinds[name] != "text"]
        known = [self.request.meaning(name, text) is not None for name, text in keys]
        if keys and all(known):
            for name, text in keys if len(keys) > 1 else ():
                self._known.setdefault(layout.slots[0].keys[name], set()).add(text)
            return False
        if _NOTE.match(filled[0]):
            return True
        numbers = (cell(cells, column.position) for slot in layout.slots for column in slot.values.values())
        return bool(keys) and not any(known) and not any(map(is_number, numbers))

    def _section(self, texts: list[str]) -> None:
        for name in self._lacking:
            if name not in self.request.source.fixed and texts and not _NOTE.match(texts[0]):
                label = label_in(texts[:1], name, self.request)
                if found := label or mention_in(texts, name, self.request):
                    self._context[name], self._checked = found, False
                    self._guessed = self._guessed - {name} if label else self._guessed | {name}

    def _check_context(self, layout: Layout) -> None:
        request, place = self.request, self.sheet.place
        known = {*self._context, request.schema.key_of("month")}  # the month may be part of a date
        if missing := [name for name in self._lacking if request.required(name) and name not in known]:
            raise InputError(
                *(
                    f"{request.headers.missing([name], layout.header, place)}"
                    + f" If all its rows have the same {name}, add fixed: {{{name}: ...}}." * (name != "age")
                    for name in missing
                )
            )
        for name in self._context.keys() - request.source.fixed.keys():
            request.saw(self.file, f"{name} from a title or a name")
        for name in self._guessed:
            value = self._context[name]
            notes.note(
                f"{place} has no column for {name}. It was taken to be {value}, from a title or the file's name.",
                f"{place} には {name} の列がないため、表題またはファイル名から {value} としました。",
            )
        text, year = self.sheet.text, request.theirs.get(request.schema.key_of("year") or "", "")
        self._shared: Record = {FILE: self.file, PLACE: place, SEPARATOR: text and text.separator}
        self._shared |= {FISCAL: fold(year) in FISCAL_YEAR, OTHER + "file": self.file, OTHER + "sheet": self.sheet.name}
        self._shared |= {name: self._context[name] for name in self._lacking if name in self._context}
        self._checked = True

    def _row(self, number: int, cells: list[str], layout: Layout) -> Iterator[Record]:
        request, text = self.request, self.sheet.text
        if not self._checked:
            self._check_context(layout)
        width = len(layout.header)
        if text and ("".join(cells[width:]).strip() or (text.separator == " " and len(cells) != width)):
            raise InputError(
                f"{self.sheet.place}, row {number} has {len(cells)} cells under {width} headers. Put quotation marks "
                f"around a cell that holds the separator, or set {request.key}.separator."
            )
        shared = self._shared | {OTHER + header: cell(cells, i) for header, i in layout.others.items()}
        shared[ROW] = number
        unit = self.title_unit
        for i in self._unit_columns:
            unit = stated_unit(f"({cell(cells, i)})") or unit
        selected = False
        for positions, slots in self._blocks:
            if not any(cell(cells, i).strip() for i in chain(positions.values(), *(v.values() for _, v in slots))):
                continue  # one block ends before another
            keys = self._keys(cells, positions)
            for fixed, values in slots:
                record = {**shared, self._unit_field: unit, **keys, **fixed}
                for name, i in values.items():
                    record[name] = cell(cells, i)
                if not self._tests or all(keeps(str(record.get(field, ""))) for field, keeps in self._tests):
                    selected = True
                    yield record
        if not selected:
            request.tally.add(self.file, tally.FILTERED if self._tests else tally.NOT_DATA)

    def _keys(self, cells: list[str], positions: dict[str, int]) -> dict[str, str]:
        """A blank key repeats the one above it, as under a merged cell, unless it follows a total in its row."""
        keys: dict[str, str] = {}
        for name, i in positions.items():
            text = cell(cells, i)
            if text.strip():
                if text == self._above.get(i):
                    self._repeats.add(i)
                self._above[i] = text
            elif any(self.request.meaning(*left) == ALL for left in keys.items() if cell(cells, positions[left[0]])):
                text = ALL
            elif i not in self._repeats and i != max(positions.values()) and self.request.schema.values:
                text = self._above.get(i, "")
                self.request.tally.add(self.file, (f"blank {name}", "taken from the row above"))
            keys[name] = text
        return keys

    def _prepare(self, layout: Layout) -> None:
        """Work out once what is the same in every row: per block, its keys and each slot's fields and values."""
        schema = self.request.schema
        # A unit in a title or a unit column can only be meant for the counts, if there is one column of them.
        self._unit_field = UNIT + (schema.counts[0] if len(schema.counts) == 1 else "")
        blocks: dict[tuple, list[tuple[Record, dict[str, int]]]] = {}
        for slot in layout.slots:
            fixed: Record = {OTHER + name if name == HEADING else name: label for name, label in slot.labels.items()}
            for name, column in slot.values.items():
                if schema.values[name] == "count" and stated_unit(column.text):
                    fixed[UNIT + name] = stated_unit(column.text)
                elif schema.values[name] == "share" and re.search("%|percent", column.text, re.IGNORECASE):
                    fixed[UNIT + name] = 0.01
            keys = tuple(sorted(slot.keys.items(), key=lambda item: item[1]))
            blocks.setdefault(keys, []).append((fixed, {name: c.position for name, c in slot.values.items()}))
        self._blocks = [(dict(keys), slots) for keys, slots in blocks.items()]
