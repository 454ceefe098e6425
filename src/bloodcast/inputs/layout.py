"""Understanding a table's header: which columns hold keys, which hold values, and what their headers add.

A header may take several rows, may spread years, sexes, ages or types across the columns, and may repeat in blocks
side by side. Each case comes down to a list of slots, and each row of the table gives one record per slot.
"""

from dataclasses import dataclass, replace

from bloodcast.base.errors import InputError
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.header_rows import header_span, is_like_the_rest, series_rows, spread
from bloodcast.inputs.headers import position_in
from bloodcast.inputs.headings import Column, cell, read_column, with_ages
from bloodcast.inputs.key_columns import NoTable, named_columns, unnamed_keys
from bloodcast.inputs.numbers import stated_unit
from bloodcast.inputs.request import Request
from bloodcast.inputs.slots import Slot, slots_of
from bloodcast.inputs.text import clean, fold
from bloodcast.inputs.value_columns import spread_values, with_values
from bloodcast.inputs.vocabulary import AGE_ENDS, UNIT_HEADERS

SAMPLE_ROWS = 60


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

    named = named_columns(
        ["" if i in ignored else text for i, text in enumerate(header)], stacks, sample, request, place
    )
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
    chosen = spread_values(with_values(columns, sample, request) if wanted else [], plain, free, request)
    if not chosen:
        chosen = [replace(column, value=name, labels={}, rest="") for name in wanted for column in plain.get(name, [])]
    if any(column.labels for column in chosen):
        keys |= unnamed_keys(chosen, [c for c in columns if c not in chosen], sample, free, request)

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
    slots, unused = slots_of(chosen, keys, header, request, place), [c for c in everything if c.position not in used]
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
