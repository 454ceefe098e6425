"""The data rows under one header, and the records that they give: one per row and slot."""

import re
from collections.abc import Callable
from datetime import date
from operator import contains

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.inputs import tally
from bloodcast.inputs.flags import bare_figure, is_figure
from bloodcast.inputs.headers import position_in
from bloodcast.inputs.headings import cell, is_run
from bloodcast.inputs.labels import is_other_measure
from bloodcast.inputs.layout import Layout
from bloodcast.inputs.leftovers import account_for_columns
from bloodcast.inputs.measures import multipliers
from bloodcast.inputs.numbers import stated_unit
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import SUBTOTAL, Request, parse_time
from bloodcast.inputs.selection import Selection
from bloodcast.inputs.slots import Slot
from bloodcast.inputs.text import fold, is_missing
from bloodcast.inputs.value_columns import HEADING
from bloodcast.inputs.vocabulary import UNIT_HEADERS

# A record has our columns, the file's other columns under OTHER + header, and these.
OTHER = "~"
FILE, PLACE, ROW, SEPARATOR, FISCAL, UNIT = "_file", "_place", "_row", "_separator", "_fiscal", "_unit_"
WHOLE = "_whole"  # records of one row that have the same number here are added up

NOTE = re.compile(r"\W*(#|※|\*|(sources?|notes?|footnotes?|fonte|quelle)\b|注|資料|出典|備考|출처)", re.IGNORECASE)
_ROUGH_FIGURE = re.compile(r"\d[\d,.]+ \D{1,10}")
_FOOTNOTE = re.compile(r"[(\[]?(\d\d?|[a-z])[.)\]]?")


class Body:
    """Tells data from notes, and gathers the data until `records` is asked for."""

    def __init__(self, layout: Layout, request: Request, selections: list[Selection], file: str, place: str) -> None:
        self.layout, self.request, self.file, self.place = layout, request, file, place
        self.rows: list[list[str]] = []
        self.numbers: list[int] = []
        self.blocks = [dict(keys) for keys in dict.fromkeys(tuple(slot.keys.items()) for slot in layout.slots)]
        self._known: dict[int, set[str]] = {i: set() for keys in self.blocks for i in keys.values()}
        # Per column that may have merged cells, its last key. A block's last key column changes with every row.
        self._above = {i: "" for keys in self.blocks for i in sorted(keys.values())[:-1] if request.schema.values}
        if request.schema.values and not any("" in selection.wanted for selection in selections):
            self._above |= dict.fromkeys(layout.merged, "")
        if request.is_line_list:  # a blank is about its own row
            self._above = {}
        self._coded = [(name, i) for name, i in self.blocks[0].items() if request.schema.keys[name] != "text"]
        self._named = [key for key in self.blocks[0].items() if key not in self._coded]
        self._values = [column.position for slot in layout.slots for column in slot.values.values()]
        self._tests = [self._test(selection) for selection in selections]
        others = {OTHER + text: i for text, i in layout.others.items()}
        self._sieves = [(others[field], keeps) for field, keeps in self._tests if field in others]
        self._sieves = [(i, keeps) for i, keeps in self._sieves if i not in self._above]

    def _test(self, selection: Selection) -> tuple[str, Callable[[str], bool]]:
        """The field of a record that an entry of `where` looks at, and its test."""
        request, first = self.request, self.layout.slots[0]
        asked = set(map(fold, [selection.name, *request.preset.aliases.get(selection.name, ())]))
        if (position := position_in(selection.name)) is not None and asked.isdisjoint(map(fold, self.layout.header)):
            asked = {fold(name) for name, i in (first.keys | self.layout.others).items() if i == position}
        ours = [
            name for name in (*first.keys, *first.labels) if {fold(name), fold(request.theirs.get(name, name))} & asked
        ]
        others = [OTHER + text for text in (*self.layout.others, "sheet", "file") if fold(text) in asked]
        year = request.schema.key_of("year")
        if found := [OTHER + HEADING if name == HEADING else name for name in ours] or others:
            of_date = found[0] == year and selection.name == "month"  # a column `month` that holds 2020-04
            return found[0], selection.test(found[0].removeprefix(OTHER), self.place, of_date)
        if selection.name == "month" and year:
            return year, selection.test(year, self.place, month_of_date=True)
        if selection.name in request.schema.keys and request.sought(selection.name):  # it comes from a title
            return selection.name, selection.test(selection.name, self.place)
        raise InputError(request.headers.absent(selection.name, "where", self.layout.header, self.place))

    def is_usual(self, cells: list[str]) -> bool:
        """The quick way through for nearly every row: it is whole, and all its keys have been seen before."""
        known = self._known
        whole = bool(known) and len(cells) == len(self.layout.header)
        return whole and all(map(contains, known.values(), map(cells.__getitem__, known)))

    def is_unwanted(self, cells: list[str]) -> bool:
        """Most rows of a world-wide file end here, before any work is spent on them."""
        if len(cells) == len(self.layout.header) and cells[-1]:
            for position, keeps in self._sieves:
                if cells[position] != cell(self.layout.anchor, position) and not keeps(cells[position]):
                    self._unmerge(cells)
                    return True
        return False

    def figures_in(self, cells: list[str]) -> int:
        """How many of a row's value cells hold a figure."""
        return sum(is_figure(cell(cells, position)) for position in self._values)

    def has_keys(self, cells: list[str]) -> bool:
        """Whether a row has a year, age or the like where the data has them."""
        return any(self.request.meaning(name, cell(cells, i)) not in (None, ALL) for name, i in self._coded)

    def is_heading(self, cells: list[str]) -> bool:
        """Whether a row without keys has years or ages where the figures are, as the top of a further header does."""
        if any(cell(cells, i).strip() for i in self.blocks[0].values()):
            return False
        texts = [text for i in self._values if (text := cell(cells, i)).strip()]
        return any(is_run(texts, name, self.request) for name in self.layout.slots[0].labels if name != HEADING)

    def is_note(self, cells: list[str]) -> bool:
        filled = [text for text in cells if text.strip()]
        if len(filled) == 1 and self.request.is_line_list and "year" in self.blocks[0]:
            # A date alone is a donation of which nothing else is known.
            return not isinstance(self.request.meaning("year", cell(cells, self.blocks[0]["year"])), date)
        if len(filled) < 2 or self.is_heading(cells):
            return True
        if (
            _FOOTNOTE.fullmatch(cells[0].strip())
            and len(set(" ".join(filled).split())) > 4
            and not self.figures_in(cells)
        ):
            return 1 not in self.blocks[0].values() or len(filled) == 2
        known = [self.request.meaning(name, cell(cells, i)) is not None for name, i in self._coded]
        if (known and all(known)) or any(self.request.codes(n).maps(cell(cells, i)) for n, i in self._named):
            return False
        if self.figures_in(cells):
            return bool(NOTE.match(filled[0])) and not any(known)
        # In a list of people, with no value to go by, any full row is one.
        is_full = not self._values and len(filled) > len(self.layout.header) / 2
        return bool(NOTE.match(filled[0]) or (known and not any(known) and not is_full))

    def has_stray_figures(self, cells: list[str]) -> bool:
        """Whether a row that was taken for a note may be data: shifted, parted by another mark, or misspelt."""
        if self.figures_in(cells):
            return True
        filled, width = [text for text in cells if text.strip()], max(self.layout.used) + 1
        if len(filled) >= width and not NOTE.match(filled[0]) and not self.is_heading(cells):
            texts = [cell(cells, position) for position in self._values]
            if texts and all(_ROUGH_FIGURE.fullmatch(text) and not parse_time(text) for text in texts):
                return True
        forms = [filled[0].split(mark) for mark in ";,\t| "] if len(filled) == 1 else [filled]
        whole = [form for form in forms if width <= len(form) <= len(self.layout.header)]
        return any(
            self.figures_in(form) == len(self._values) > 0 and (self.has_keys(form) or len(form) > 2) for form in whole
        )

    def other_measure(self, cells: list[str]) -> str | None:
        """The label of a row such as `Median age` or `% change`, among rows of counts."""
        texts = [cell(cells, i) for name, i in self._coded if self.request.meaning(name, cell(cells, i)) is None]
        return next(filter(is_other_measure, texts), None) if self.request.schema.counts else None

    def completed(self, cells: list[str]) -> list[str]:
        """An unusual row at full width. A blank key beside a total is one too, unless it is under a merged cell."""
        cells = [cell(cells, i) for i in range(len(self.layout.header))]
        for keys in self.blocks:
            meanings = {i: self.request.meaning(name, cells[i]) for name, i in keys.items()}
            totals = [i for i, meaning in meanings.items() if meaning in (ALL, SUBTOTAL)]
            for i, meaning in meanings.items():
                if totals and not cells[i].strip() and (i > min(totals) or not self._above.get(i)):
                    cells[i] = ALL
                elif meaning is not None and len(self._known) > 1:  # a lone key could be a section row
                    self._known[i].add(cells[i])
        return cells

    def add(self, number: int, cells: list[str]) -> None:
        if self._above and self._unmerge(cells):
            self.request.tally.add(self.file, Outcome.of("merged_cell", "from_above"))
        self.rows.append(cells)
        self.numbers.append(number)

    def _unmerge(self, cells: list[str]) -> bool:
        """Fill blank keys from above. A column that writes a key twice running has no merged cells."""
        filled = False
        for i, above in list(self._above.items()):
            if not cells[i].strip():
                cells[i], filled = above, True
            elif cells[i] == above and above != ALL:
                del self._above[i]
            else:
                self._above[i] = cells[i]
        return filled

    def records(self, shared: dict[str, object], unit: float | None) -> pd.DataFrame:
        """The selected records of the rows gathered so far. `shared` holds the fields that all of them have."""
        grid = np.array(self.rows, object)
        account_for_columns(grid, self.layout, self.request, self.file, self.place)
        if self.layout.age_end is not None:
            start = self.blocks[0]["age"]
            grid[:, start] = _bands(grid[:, start], grid[:, self.layout.age_end])
        common = shared | {ROW: self.numbers} | {OTHER + text: grid[:, i] for text, i in self.layout.others.items()}
        units = [unit] * len(grid)
        for i in [i for text, i in self.layout.others.items() if fold(text) in UNIT_HEADERS]:
            units = [stated_unit(f"({text})") or before for text, before in zip(grid[:, i], units, strict=True)]
        frame = pd.concat([self._slot(slot, grid, common, units) for slot in self.layout.slots])
        for field, keeps in self._tests:
            frame = frame[np.fromiter(map(keeps, frame[field]), bool, len(frame))]
        outcome = tally.FILTERED if self._tests else tally.NOT_DATA
        self.request.tally.add(self.file, outcome, len(grid) - frame.index.nunique())
        self.rows, self.numbers = [], []
        return self._without_flags(frame.sort_index(kind="stable"))

    def _without_flags(self, frame: pd.DataFrame) -> pd.DataFrame:
        for name in [name for name in self.request.schema.values if name in frame]:
            texts, codes = frame[name].fillna("").tolist(), self.request.codes(name)
            odd = (text for text in set(texts) if not text.isdecimal() and not codes.maps(text))
            if bare := {text: figure for text in odd if (figure := bare_figure(text)) != text}:
                frame[name] = np.array([bare.get(text, text) for text in texts], object)
                flagged = sum(text in bare and not is_missing(bare[text]) for text in texts)
                self.request.tally.add(self.file, Outcome.of("flagged", "read"), flagged)
        return frame

    def _slot(self, slot: Slot, grid: np.ndarray, common: dict[str, object], units: list) -> pd.DataFrame:
        schema = self.request.schema
        fields = common | {name: grid[:, i] for name, i in slot.keys.items()}
        fields |= {OTHER + name if name == HEADING else name: label for name, label in slot.labels.items()}
        if len(self.layout.slots) > self.layout.slots[-1].whole + 1:
            fields |= {WHOLE: slot.whole} | dict.fromkeys(self.layout.slots[0].values, "0")
        for name, column in slot.values.items():
            fields[name] = grid[:, column.position]
            if schema.values[name] == "count":
                # With several counts, a unit in the title could be meant for any of them.
                own = self.layout.units.get(column.position) or stated_unit(column.text)
                fields[UNIT + name] = own or (units if len(schema.counts) == 1 else None)
            elif schema.values[name] == "share" and re.search("%|percent", column.text, re.IGNORECASE):
                fields[UNIT + name] = 0.01
            elif name in schema.measures:
                cells = [grid[:, i] for text, i in self.layout.others.items() if fold(text) in UNIT_HEADERS]
                fields[UNIT + name] = multipliers(name, column.text, cells, self.request)
            self.request.value_headers[name].append(column.text)
        frame = pd.DataFrame(fields, dtype=object)
        if len(self.blocks) == 1:
            return frame
        block = grid[:, [max(slot.keys.values()), *(column.position for column in slot.values.values())]]
        return frame[[bool("".join(cells).strip()) for cells in block]]  # one block may end before another


def _bands(starts: np.ndarray, ends: np.ndarray) -> list[str]:
    """Bands from two columns. Where each ends at the age at which the next starts, that age is the next one's."""
    pairs = {(fold(start), fold(end)) for start, end in zip(starts, ends, strict=True)}
    closed = {(start, end) for start, end in pairs if start.isdecimal() and end.isdecimal()}
    meet = {end for _, end in closed} & {start for start, _ in pairs} and all(start != end for start, end in closed)

    def band(start: str, end: str) -> str:
        if (fold(start), fold(end)) in closed:
            return f"{fold(start)}-{int(fold(end)) - bool(meet)}"
        return f"{fold(start)}+" if fold(start).isdecimal() else start

    return list(map(band, starts, ends))
