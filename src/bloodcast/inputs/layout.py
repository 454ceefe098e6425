"""Understanding a table's header: which columns hold keys, which hold values, and what their headers add.

A header may take several rows, may spread years, sexes, ages or types across the columns, and may repeat in blocks
side by side. Each case comes down to a list of slots, and each row of the table gives one record per slot.
"""

from dataclasses import dataclass, field, replace
from itertools import pairwise

from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.inputs.codes import is_total
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.flags import bare_figure, is_figure
from bloodcast.inputs.header_rows import header_span, is_like_the_rest, series_rows, spread
from bloodcast.inputs.headers import position_in
from bloodcast.inputs.headings import Column, cell, is_run, read_column, with_ages
from bloodcast.inputs.labels import is_other_measure
from bloodcast.inputs.numbers import stated_unit
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.text import clean, fold, is_missing, quoted
from bloodcast.inputs.vocabulary import AGE_ENDS, UNIT_HEADERS

HEADING = "heading"  # the name under which `where` and `sum_over` reach what else stands over a column
SAMPLE_ROWS = 60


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
    unused: list[Column]
    ignored: set[int]  # those of them that the config leaves out
    age_end: int | None  # where a band's last age has a column of its own
    units: dict[int, float]  # per position, what a row under the header states
    merged: list[int]  # those of `others` whose label holds until the next

    @property
    def used(self) -> set[int]:
        """The positions of the keys and values."""
        values = {column.position for slot in self.slots for column in slot.values.values()}
        return values | {position for slot in self.slots for position in slot.keys.values()}


class NoTable(InputError):
    """A sheet in which nothing looks like the table."""


def read_layout(rows: list[Row], at: int, request: Request, place: str) -> Layout:
    """The layout under the header at `rows[at]`. The rows after it serve as a sample of the data."""
    schema, source = request.schema, request.source
    first, end = header_span(rows, at, request)
    block = [[clean(text) for text in cells] for _, cells in rows[first:end]]
    described = [cells for _, cells in rows[end : end + series_rows(rows[end:], request)]]
    end += len(described)
    sample = [cells for _, cells in rows[end : end + SAMPLE_ROWS] if sum(bool(text.strip()) for text in cells) > 1]
    width = max(map(len, block))
    header = [next(filter(None, (cell(row, i) for row in [block[at - first], *block])), "") for i in range(width)]
    stacks = list(zip(*(_over_each(row, width, row is block[-1] and len(block)) for row in block), strict=True))
    ignored = _ignored(stacks, request)
    anchor = rows[at][1]
    if not request.headers.are_given and is_like_the_rest(anchor, sample) and request.headers.is_data(anchor):
        raise NoTable(request.headers.missing(list(schema.keys)[:1], anchor, place))

    named = _named(["" if i in ignored else text for i, text in enumerate(header)], stacks, sample, request, place)
    keys = {name: named[name] for name in schema.keys if name in named}
    request.theirs = {name: header[positions[0]] for name, positions in named.items() if header[positions[0]]}
    free = [name for name in schema.keys if name not in keys and name not in source.fixed]
    free = request.keys_among([text for row in block for text in row], free)
    taken = {position for positions in keys.values() for position in positions}
    aged = with_ages(dict.fromkeys(text for i in range(width) if i not in taken for text in stacks[i]), free, request)
    everything = [read_column(i, stacks[i], free, request, aged) for i in range(width) if i not in taken]
    columns = [column for column in everything if column.position not in ignored]

    plain = {name: [c for c in columns if c.position in named[name]] for name in schema.values if name in named}
    for name in set(plain) & set(source.columns):
        for column in plain[name]:
            column.value = name
    wanted = [name for name in schema.values if name not in source.fixed]
    chosen = _across(_with_values(columns, sample, request) if wanted else [], plain, free, request) or [
        replace(column, value=name, labels={}, rest="") for name in wanted for column in plain.get(name, [])
    ]
    if any(column.labels for column in chosen):
        keys |= _unnamed_keys(chosen, [c for c in columns if c not in chosen], sample, free, request)

    found = {column.value for column in chosen}
    if missing := [name for name in wanted if name not in found and request.required(name)]:
        across = {name for column in columns for name in column.labels}
        missing = [name for name in free if request.required(name) and name not in (*keys, *across)] + missing
        failure = InputError if len(named) > 1 else NoTable
        problems = [request.headers.missing([name], header, place) for name in missing]
        raise failure(*(problems if named else problems[:1]))
    age_ends = AGE_ENDS.get(fold(request.theirs.get("age", "")), ())
    age_end = next((column.position for column in columns if fold(column.text) in age_ends), None)
    used = {column.position for column in chosen} | {i for found in keys.values() for i in found} | {age_end}
    others = {text: i for i, text in reversed(list(enumerate(header))) if text and i not in used}
    left = [i for i in range(min((column.position for column in chosen), default=0)) if i not in used]
    others |= {f"column {i + 1}": i for i in left if not header[i] and any(cell(cells, i) for cells in sample)}
    last_key = max((found[0] for found in keys.values()), default=0)
    merged = [i for i in others.values() if i < last_key and _starts_merged(sample, i)]
    slots, unused = _slots(chosen, keys, header, request, place), [c for c in everything if c.position not in used]
    return Layout(header, anchor, first, end, slots, others, unused, ignored, age_end, _units(described), merged)


def _starts_merged(sample: list[list[str]], position: int) -> bool:
    return [bool(cell(cells, position)) for cells in sample[:2]] == [True, False]


def _units(described: list[list[str]]) -> dict[int, float]:
    """Per position, the unit that the rows which describe each series state."""
    return {
        i: unit
        for cells in described
        if fold(cells[0]) in UNIT_HEADERS
        for i, text in enumerate(cells)
        if (unit := stated_unit(f"({text})"))
    }


def _over_each(row: list[str], width: int, last_of: int) -> list[str]:
    """A header row's text over each column. The last row has no merged cells, unless it only states a unit."""
    filled = [text for text in row if text]
    is_unit = last_of > 1 and len(filled) == 1 and stated_unit(f"({filled[0]})")
    return spread(row, width) if not last_of or is_unit else [cell(row, i) for i in range(width)]


def _ignored(stacks: list[tuple[str, ...]], request: Request) -> set[int]:
    names, positions = set(map(fold, request.source.ignore)), set(map(position_in, request.source.ignore))
    return {i for i, stack in enumerate(stacks) if i in positions or names & set(map(fold, filter(None, stack)))}


def _named(
    header: list[str], stacks: list[tuple[str, ...]], sample: list[list[str]], request: Request, place: str
) -> dict[str, list[int]]:
    """Per column of ours that has a header, its positions."""
    schema, named = request.schema, request.headers.match(header)
    for name in [name for name in request.source.columns if name not in named]:
        first, *more = request.source.columns_for(name)
        if more or position_in(first) is not None:
            raise NoTable(request.headers.missing([name], header, place))
    unfit = [name for name in schema.values if name in named and not _holds_numbers(sample, named[name][0])]
    unfit += [name for name in schema.keys if name in named and not any(cell(r, named[name][0]) for r in sample)]
    for name in unfit:
        # In e-Stat's files 人口 says which population, and `value` has the figures. Eurostat leaves `Time` empty.
        rest = request.headers.match(["" if i in named[name] else text for i, text in enumerate(header)])
        named[name] = rest.get(name, named[name])
    for name in [name for name, kind in schema.keys.items() if name in named and kind != "text"]:
        # `Sex` over `male` and `female` is their caption, and has no column.
        stack = stacks[named[name][0]]
        if stack[-1] != header[named[name][0]] and request.meaning(name, stack[-1]) is not None:
            del named[name]
        elif named[name] == [0] and is_run(header[1:], name, request) and not _share_read(sample, 0, name, request):
            del named[name]  # and so is `Time` before 2020 and 2021
        elif len(found := named[name]) == 2 and found[1] == found[0] + 1 and _agree(sample, found, name, request):
            named[name] = [max(found, key=lambda i: _share_read(sample, i, name, request))]  # a code and its label
    year, month = schema.key_of("year"), schema.key_of("month")
    if year and year not in named and month in named and sample:
        first_month = cell(sample[0], named[month][0])
        if request.meaning(year, first_month) not in (None, ALL):  # such as 2020-04
            named[year] = named.pop(month)
    return named


def _share_read(sample: list[list[str]], position: int, name: str, request: Request) -> float:
    """The share of a column's cells that are values of the key `name`, other than its total."""
    meanings = [request.meaning(name, cell(cells, position)) for cells in sample]
    return sum(meaning not in (None, ALL, UNKNOWN) for meaning in meanings) / max(len(sample), 1)


def _agree(sample: list[list[str]], positions: list[int], name: str, request: Request) -> bool:
    """Whether two columns say the same in two ways."""
    pairs = {tuple(cell(cells, i) for i in positions) for cells in sample}
    one_to_one = all(len(set(texts)) == len(pairs) for texts in zip(*pairs, strict=True))
    return one_to_one and all(len({request.meaning(name, text) for text in pair} - {None}) <= 1 for pair in pairs)


def _with_values(columns: list[Column], sample: list[list[str]], request: Request) -> list[Column]:
    """The columns that may hold our values. One with words under a label like theirs is taken too, to be refused."""
    counts_only = request.schema.counts == list(request.schema.values)
    fitting = [
        c for c in columns if c.text and (not counts_only or not is_other_measure(c.text) or _is_named(c, request))
    ]
    numeric = {column.position for column in fitting if _holds_numbers(sample, column.position)}
    alike = {(column.rest, *column.labels) for column in fitting if column.position in numeric and column.labels}
    return [c for c in fitting if c.position in numeric or (c.position and (c.rest, *c.labels) in alike)]


def _is_named(column: Column, request: Request) -> bool:
    named = [fold(text) for name in request.schema.values for text in request.source.columns_for(name)]
    mapped = any(request.codes(name).maps(text) for name, text in column.labels.items())
    return mapped or any(fold(text) in named for text in column.cells if is_other_measure(text))


def _holds_numbers(sample: list[list[str]], position: int) -> bool:
    texts = [text for cells in sample if not is_missing(bare_figure(text := cell(cells, position)))]
    return sum(map(is_figure, texts)) >= len(texts) / 2


def _across(numeric: list[Column], plain: dict[str, list[Column]], free: list[str], request: Request) -> list[Column]:
    """The value columns of a table that has keys in its headers; none for a plain table."""
    schema = request.schema
    has_plain = all(
        any(column in numeric and not column.labels for column in plain.get(name, []))
        for name in schema.values
        if request.required(name)
    )
    if not plain:
        _label_with_names(numeric, free, request)
    _place_unknowns(numeric, request)

    def is_spread(name: str) -> bool:
        labelled = [column for column in numeric if name in column.labels]
        bare = [int(text) for column in labelled if (text := column.labels[name]).isdecimal()]
        if schema.keys[name] in ("age", "month") and len(bare) == len(labelled):
            # Numbers that do not mostly rise are a row of data.
            rises = sum(0 < later - earlier <= 10 for earlier, later in zip(bare, bare[1:], strict=False))
            return rises >= max(len(set(bare)) / 2, 1 if len(bare) == len(numeric) else 2)
        if len(labelled) == len(numeric) > 1 and any(len(column.labels) > 1 for column in numeric):
            return True
        return len({fold(c.labels[name]) for c in labelled}) > 1 or any(not column.rest for column in labelled)

    across = [name for name in free if is_spread(name)]
    if not across or (has_plain and not any(map(request.sought, across))):
        return []
    needed = list(filter(request.required, schema.values)) or list(schema.values)
    only_value = needed[0] if len(needed) == 1 else None
    best: dict[tuple, list[Column]] = {}
    for column in sorted(numeric, key=_doubt):
        labels = {name: column.labels.get(name, ALL if column.total else "") for name in across}
        value = column.value or only_value
        if not all(labels.values()) or not value or (column.rest and not column.labels and not column.value):
            continue
        rivals = best.setdefault((value, *(request.meaning(name, text) for name, text in labels.items())), [])
        if not rivals or _doubt(rivals[0]) == _doubt(column) or _is_chosen_by_heading(column, rivals[0], request):
            column.labels = labels
            rivals.append(column)
    chosen = sorted((column for rivals in best.values() for column in rivals), key=lambda column: column.position)
    if any(column.value for column in chosen) and any(name in request.source.columns for name in schema.values):
        chosen = [column for column in chosen if column.value]
    for column in chosen:
        column.value = column.value or only_value
    return chosen


def _place_unknowns(numeric: list[Column], request: Request) -> None:
    """A header `unknown` could be of any key. It is of the one that the other columns have, and it lacks."""
    known = {name for c in numeric for name, text in c.labels.items() if request.meaning(name, text) != UNKNOWN}
    for column in numeric:
        stray, lacking = set(column.labels) - known, known - set(column.labels)
        if len(stray) == len(lacking) == 1:
            column.labels[lacking.pop()] = column.labels.pop(stray.pop())


def _label_with_names(numeric: list[Column], free: list[str], request: Request) -> None:
    """Where a key such as product or region has no column, the headers that mean nothing else are its values."""
    lacking = [name for name in free if request.schema.keys[name] == "text" and request.required(name)]
    evident = len(numeric) > 1 and not any(set(column.labels) - set(lacking) for column in numeric)
    if len(lacking) == 1 and (request.source.across or evident):
        for column in numeric:
            if column.rest and lacking[0] not in column.labels:
                column.total = column.total and any(map(is_total, column.cells))  # and not `North total`
                alone = not (column.labels or column.value or column.total or stated_unit(column.text))
                column.labels[lacking[0]] = column.text if alone else column.rest
                column.rest = ""


def _doubt(column: Column) -> tuple[bool, bool]:
    """Among columns with the same labels, such as men's number and men's share, the lowest holds our value."""
    return column.value is None, bool(column.rest)


def _is_chosen_by_heading(column: Column, rival: Column, request: Request) -> bool:
    """Whether the config, and not a guess, is to choose between two columns with the same labels."""
    asked = HEADING in request.source.where
    return asked and column.rest not in ("", rival.rest)


def _unnamed_keys(
    chosen: list[Column], unused: list[Column], sample: list[list[str]], free: list[str], request: Request
) -> dict[str, list[int]]:
    """The row labels of a cross table often have no header, so their content must tell what they are."""
    keys: dict[str, list[int]] = {}
    for column in unused:
        data = [cells for cells in sample if is_figure(cell(cells, chosen[0].position))] or sample
        texts = [
            text for cells in data if (text := cell(cells, column.position)).strip() and not is_other_measure(text)
        ]
        for name in free:
            wanted = request.sought(name) and name not in (*chosen[0].labels, *keys, *request.source.columns)
            if wanted and texts and column.position < chosen[0].position:
                meanings = [request.meaning(name, text) for text in texts]
                fits = not column.text if request.schema.keys[name] == "text" else set(meanings) != {ALL}
                if column.text and not request.required(name) and all(map(is_figure, texts)):
                    continue  # such as the numbers of prefectures, which would pass for ages
                if column.text and all(map(str.isdecimal, texts)):  # counts can be read as ages, years and dates too
                    fits = fits and _is_orderly(texts, request.schema.keys[name])
                if fits and meanings.count(None) <= len(texts) / 5:
                    keys[name] = [column.position]
                    break
    return keys


def _is_orderly(texts: list[str], kind: str) -> bool:
    """Whether bare numbers are evenly apart, as years and ages are."""
    numbers = sorted(set(map(int, texts)))
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    even = sum(step in (1, 5, 10, 365, 366) for step in steps) >= 0.7 * len(steps)
    return even and (len(numbers) > 2 or (kind == "year" and numbers[-1] < 3000) or kind == "sex")


def _slots(
    chosen: list[Column], keys: dict[str, list[int]], header: list[str], request: Request, place: str
) -> list[Slot]:
    """Each value goes with the nearest key columns to its left, which sorts out blocks side by side."""
    slots: dict[tuple, Slot] = {}
    if not chosen:
        return [Slot({name: positions[0] for name, positions in keys.items()}, {})]
    added: dict[int, list[Column]] = {}
    several = len({column.rest for column in chosen}) > 1 or (
        HEADING in request.source.where and bool(chosen[0].labels)
    )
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
