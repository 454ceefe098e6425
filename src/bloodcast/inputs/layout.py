"""Understanding a table's header: which columns hold keys, which hold values, and what their headers add.

A header may take up to three rows, may spread years, sexes, ages or types across the columns, and may repeat in
blocks side by side. Each case comes down to a list of slots, and each row of the table gives one record per slot.
"""

import re
from dataclasses import dataclass, field

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.inputs.codes import is_total
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.headers import position_in
from bloodcast.inputs.limits import MAX_TITLE_ROWS
from bloodcast.inputs.numbers import is_number, stated_unit
from bloodcast.inputs.request import SUBTOTAL, UNKNOWN, Request
from bloodcast.inputs.text import clean, fold, is_missing, listed, quoted

HEADING = "heading"  # the name under which `where` and `sum_over` reach what else stands over a column
_WORD_BREAK = re.compile(r"[\s_:/(),・]+|(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d{4})|(?<=^[男女])(?=[\d人])")


@dataclass
class Column:
    """What the header cells over one column say."""

    position: int
    text: str = ""
    labels: dict[str, str] = field(default_factory=dict)  # key: the words that give its value
    value: str | None = None
    total: bool = False
    rest: str = ""


@dataclass
class Slot:
    keys: dict[str, int]
    labels: dict[str, str]
    values: dict[str, Column] = field(default_factory=dict)
    whole: int = 0  # slots with the same number are added up


@dataclass
class Layout:
    header: list[str]  # one text per column
    anchor: list[str]  # the row by which a repeat of the header is known
    first: int  # the header's first row, and the row after its last, as positions in the rows given
    end: int
    slots: list[Slot]
    others: dict[str, int]  # header: position

    @property
    def used(self) -> set[int]:
        """The positions of the keys and values."""
        values = {column.position for slot in self.slots for column in slot.values.values()}
        return values | {position for slot in self.slots for position in slot.keys.values()}


class NoTable(InputError):
    """A sheet in which nothing looks like the table."""


def cell(cells: list[str], position: int) -> str:
    return cells[position] if position < len(cells) else ""


def find_header(rows: list[Row], request: Request) -> int:
    """The position of the row that names the most of our columns, or that labels them."""

    def likeness(i: int) -> tuple[float, bool]:
        cells = rows[i][1]
        filled = [text for text in cells if text.strip()]
        if len(filled) < 2:
            return -1, False
        named = request.headers.match(cells)
        spread = any(_is_run(filled[1:], name, request) for name in request.schema.keys if name not in named)
        return len(named) + 1.5 * spread, len(filled) >= max(len(cells) for _, cells in rows[i : i + 3]) / 2

    if request.headers.are_given:
        given = [i for i, (number, _) in enumerate(rows) if number in request.source.header_rows or not number]
        return max(given or [0], key=lambda i: (likeness(i)[0], i))
    scores: list[tuple[float, bool]] = []
    for i in range(min(len(rows), MAX_TITLE_ROWS)):
        scores.append(likeness(i))
        if i >= 20 and max(scores[: i - 19])[0] >= 2.5:  # twenty rows on, no better header is to come
            break
    best = max(score for score, _ in scores)
    return max(range(len(scores)), key=lambda i: (scores[i][0] == best, scores[i][1]))


def _is_run(texts: list[str], name: str, request: Request) -> bool:
    """Whether the cells name several values of a key. Numbers must rise evenly, as counts would not."""
    if request.schema.keys[name] == "text":
        return False
    labels = list(dict.fromkeys(text for text in texts if request.meaning(name, text) not in (None, ALL, UNKNOWN)))
    if not all(map(is_number, labels)):
        return sum(not is_number(text) for text in labels) > 1
    numbers = [int(fold(text)) for text in labels if fold(text).isdecimal()]
    steps = {later - earlier for earlier, later in zip(numbers, numbers[1:], strict=False)}
    if request.schema.keys[name] == "year":
        return bool(steps) and max(numbers) < 3000 and all(0 < step * max(steps, key=abs) <= 400 for step in steps)
    return len(numbers) > 5 and steps <= {1, 4, 5, -11}


def read_layout(rows: list[Row], at: int, request: Request, place: str) -> Layout:
    """The layout under the header at `rows[at]`. The rows after it serve as a sample of the data."""
    first, end = _header_rows(rows, at, request)
    block = [[clean(text) for text in cells] for _, cells in rows[first:end]]
    sample = [cells for _, cells in rows[end : end + 60] if sum(bool(text.strip()) for text in cells) > 1]
    width = max(map(len, block))
    header = [next(filter(None, (cell(row, i) for row in [block[at - first], *block])), "") for i in range(width)]
    named = request.headers.match(header)
    for name in [name for name in request.source.columns if name not in named]:
        if position_in(request.source.columns_for(name)[0]) is not None:
            raise NoTable(request.headers.missing([name], header, place))
    for name in [
        name for name in request.schema.values if name in named and not _holds_numbers(sample, named[name][0])
    ]:
        # In e-Stat's files 人口 says which population, and `value` has the figures.
        rest = request.headers.match(["" if i in named[name] else text for i, text in enumerate(header)])
        named[name] = rest.get(name, named[name])
    year, month = request.schema.key_of("year"), request.schema.key_of("month")
    if year and year not in named and month in named and sample:
        first_month = cell(sample[0], named[month][0])
        if request.meaning(year, first_month) not in (None, ALL):  # such as 2020-04
            named[year] = named.pop(month)
    keys = {name: named[name] for name in request.schema.keys if name in named}
    request.theirs = {name: header[positions[0]] for name, positions in named.items()}
    free = [name for name in request.schema.keys if name not in keys and name not in request.source.fixed]
    free = request.keys_among([text for row in block for text in row], free)
    taken = {position for positions in keys.values() for position in positions}

    stacks = zip(*(_spread(row, width) for row in block[:-1]), [*block[-1], *[""] * width], strict=False)
    columns = [
        _column(i, stack, free, request) for i, stack in zip(range(width), stacks, strict=False) if i not in taken
    ]
    numeric = [column for column in columns if column.text and _holds_numbers(sample, column.position)]
    plain = {name: [c for c in columns if c.position in named[name]] for name in request.schema.values if name in named}
    chosen = _across(numeric, plain, free, request, place) or [
        Column(column.position, column.text, value=name) for name, found in plain.items() for column in found
    ]
    if any(column.labels for column in chosen):
        keys |= _unnamed_keys(chosen, [c for c in columns if c not in chosen], sample, free, request)

    found = {column.value for column in chosen}
    if missing := [name for name in request.schema.values if name not in found and request.required(name)]:
        missing = [name for name in free if request.required(name) and name not in keys] + missing
        failure = InputError if len(named) > 1 else NoTable
        problems = [request.headers.missing([name], header, place) for name in missing]
        raise failure(*(problems if named else problems[:1]))
    used = {column.position for column in chosen} | {position for found in keys.values() for position in found}
    others = {text: i for i, text in reversed(list(enumerate(header))) if text and i not in used}
    return Layout(header, rows[at][1], first, end, _slots(chosen, keys, header, request, place), others)


def _header_rows(rows: list[Row], at: int, request: Request) -> tuple[int, int]:
    if request.headers.are_given:
        return 0, max(sum(number in request.source.header_rows for number, _ in rows), 1)
    named = request.headers.match(rows[at][1])
    keys = [named[name][0] for name in request.schema.keys if name in named]
    free = [name for name in request.schema.keys if name not in named]
    free = request.keys_among([text for _, cells in rows[max(at - 2, 0) : at + 3] for text in cells], free)

    def telling(cells: list[str]) -> int:
        columns = (_column(i, [clean(text)], free, request) for i, text in enumerate(cells) if i and i not in keys)
        return sum(bool(column.labels or column.value) for column in columns)

    def is_above(cells: list[str]) -> bool:
        names = request.headers.match(cells).values()
        fills_a_blank = any(not cell(rows[at][1], positions[0]).strip() for positions in names)
        return sum(map(bool, cells)) > 0 and (fills_a_blank or telling(cells) > bool(cell(cells, 0).strip()))

    def is_below(cells: list[str]) -> bool:
        filled = [text for text in cells if text.strip()]
        if any(cell(cells, i).strip() not in ("", cell(rows[at][1], i).strip()) for i in keys or [0]):
            return False
        if any(map(is_number, filled)):
            return any(_is_run(filled, name, request) for name in free)
        return telling(cells) > 0 or any(stated_unit(text) for text in cells[1:])

    first, end = at, at + 1
    while end < min(len(rows), at + 3) and is_below(rows[end][1]):
        end += 1
    while first > max(0, end - 3) and is_above(rows[first - 1][1]):
        first -= 1
    return first, end


def _spread(row: list[str], width: int) -> list[str]:
    """A merged cell leaves blanks to its right."""
    texts = [cell(row, 0)]
    for i in range(1, width):
        texts.append(cell(row, i) or texts[-1])
    return texts


def _column(position: int, stack: list[str] | tuple[str, ...], free: list[str], request: Request) -> Column:
    column = Column(position, " ".join(dict.fromkeys(filter(None, stack))))

    def understood(text: str, whole: bool) -> bool:
        for name in request.schema.values:
            if request.headers.rank(name, text) is not None:
                column.value = name
                return True
        if is_total(text):
            column.total = True
            return True
        for name in free:
            kind, meaning = request.schema.keys[name], request.meaning(name, text)
            if kind == "text" and not request.codes(name).maps(text):
                continue
            if not whole and (meaning == ALL or (kind in ("age", "month", "type") and is_number(text))):
                continue
            if meaning not in (None, SUBTOTAL):
                # Two labels for one key, as in "males per 100 females", are no label.
                column.labels[name] = "" if name in column.labels else text
                return True
        return not whole and stated_unit(text) is not None

    for text in dict.fromkeys(filter(None, stack)):
        if not understood(text, whole=True) and not request.headers.match([text]):
            words = [word for word in _WORD_BREAK.split(text) if word and not understood(word, whole=False)]
            column.rest = " ".join([column.rest, *words]).strip()
    column.labels = {name: label for name, label in column.labels.items() if label}
    return column


def _holds_numbers(sample: list[list[str]], position: int) -> bool:
    texts = [text for cells in sample if not is_missing(text := cell(cells, position))]
    return sum(map(is_number, texts)) >= len(texts) / 2


def _across(
    numeric: list[Column], plain: dict[str, list[Column]], free: list[str], request: Request, place: str
) -> list[Column]:
    """The value columns of a table that has keys in its headers; none for a plain table."""
    schema = request.schema
    has_plain = all(
        any(column in numeric and not column.labels for column in plain.get(name, []))
        for name in schema.values
        if request.required(name)
    )
    if not plain:
        _label_with_names(numeric, free, request)

    def is_spread(name: str) -> bool:
        labelled = [column for column in numeric if name in column.labels]
        return len({fold(c.labels[name]) for c in labelled}) > 1 or any(not column.rest for column in labelled)

    spread = [name for name in free if is_spread(name)]
    if not spread or (has_plain and not any(map(request.sought, spread))):
        return []
    only_value = next(iter(schema.values)) if len(schema.values) == 1 else None
    best: dict[tuple, list[Column]] = {}
    for column in sorted(numeric, key=_doubt):
        labels = {name: column.labels.get(name, ALL if column.total else "") for name in spread}
        value = column.value or only_value
        if not all(labels.values()) or not value or (column.rest and not column.labels and not column.value):
            continue
        rivals = best.setdefault((value, *(request.meaning(name, text) for name, text in labels.items())), [])
        if not rivals or _doubt(rivals[0]) == _doubt(column):
            column.labels = labels
            rivals.append(column)
    chosen = sorted((column for rivals in best.values() for column in rivals), key=lambda column: column.position)
    if any(column.value for column in chosen) and any(name in request.source.columns for name in schema.values):
        chosen = [column for column in chosen if column.value]
    for column in chosen:
        column.value = column.value or only_value
    if (name := schema.key_of("type")) in spread and chosen:
        left = [c.text for c in numeric if c.position > chosen[0].position and not (c.labels or c.value or c.total)]
        if left:
            names = listed(map(quoted, left))
            notes.warn("inputs.columns_not_read", place=place, names=names, name=name)
    return chosen


def _label_with_names(numeric: list[Column], free: list[str], request: Request) -> None:
    """Where a key such as product or region has no column, the headers that mean nothing else are its values."""
    lacking = [name for name in free if request.schema.keys[name] == "text" and request.required(name)]
    evident = len(numeric) > 1 and not any(set(column.labels) - set(lacking) for column in numeric)
    if len(lacking) == 1 and (request.source.across or evident):
        for column in numeric:
            if column.rest and lacking[0] not in column.labels:
                alone = not (column.labels or column.value or stated_unit(column.text))
                column.labels[lacking[0]] = column.text if alone else column.rest
                column.rest, column.total = "", False


def _doubt(column: Column) -> tuple[bool, bool]:
    """Among columns with the same labels, such as men's number and men's share, the lowest holds our value."""
    return column.value is None, bool(column.rest)


def _unnamed_keys(
    chosen: list[Column], unused: list[Column], sample: list[list[str]], free: list[str], request: Request
) -> dict[str, list[int]]:
    """The row labels of a cross table often have no header, so their content must tell what they are."""
    keys: dict[str, list[int]] = {}
    for column in unused:
        texts = [text for cells in sample if (text := cell(cells, column.position)).strip()]
        for name in free:
            wanted = request.sought(name) and name not in (*chosen[0].labels, *keys, *request.source.columns)
            if wanted and texts and column.position < chosen[0].position:
                meanings = [request.meaning(name, text) for text in texts]
                fits = not column.text if request.schema.keys[name] == "text" else set(meanings) != {ALL}
                if fits and meanings.count(None) <= len(texts) / 5:
                    keys[name] = [column.position]
                    break
    return keys


def _slots(
    chosen: list[Column], keys: dict[str, list[int]], header: list[str], request: Request, place: str
) -> list[Slot]:
    """Each value goes with the nearest key columns to its left, which sorts out blocks side by side."""
    slots: dict[tuple, Slot] = {}
    if not chosen:
        return [Slot({name: positions[0] for name, positions in keys.items()}, {})]
    added: dict[int, list[Column]] = {}
    several = len({column.rest for column in chosen}) > 1
    for column in sorted(chosen, key=lambda column: column.position):
        own = {name: max((i for i in found if i < column.position), default=found[0]) for name, found in keys.items()}
        labels = column.labels | ({HEADING: column.rest} if several else {})
        slot = slots.setdefault((*own.values(), *labels.values()), Slot(own, labels))
        taken = [part.text for part in (*slot.values.values(), *added.get(id(slot), []))]
        listed_in_config = len(request.source.columns_for(str(column.value))) > 1
        if column.value in slot.values and listed_in_config and column.text not in taken:
            added.setdefault(id(slot), []).append(column)
            continue
        if column.value in slot.values:
            raise InputError(f"{place} has several columns headed {quoted(column.text)}. Rename all but one.")
        slot.values[str(column.value)] = column
    for name, found in keys.items():
        if set(found) != {slot.keys[name] for slot in slots.values()}:
            raise InputError(f"{place} has several columns headed {quoted(header[found[0]])}. Rename all but one.")
    found_slots = []
    for number, slot in enumerate(slots.values()):
        parts = [{str(column.value): column} for column in added.get(id(slot), [])]
        found_slots += [Slot(slot.keys, slot.labels, values, number) for values in (slot.values, *parts)]
    return found_slots
