"""Finding the rows of a sheet that make up a table's header."""

import re

from bloodcast.inputs.delimited import Row
from bloodcast.inputs.flags import is_figure
from bloodcast.inputs.headings import cell, is_run, read_column, with_ages
from bloodcast.inputs.limits import MAX_TITLE_ROWS
from bloodcast.inputs.numbers import is_number, stated_unit
from bloodcast.inputs.request import Request
from bloodcast.inputs.text import clean, is_missing

_MOST_ROWS = 5
_CELLS_TRIED = 12  # of a row, to see whether they are labels


def find_header(rows: list[Row], request: Request) -> int:
    """The position of the row that names the most of our columns, or that labels them."""

    def likeness(i: int) -> tuple[float, bool]:
        cells = rows[i][1]
        filled = [text for text in cells if text.strip()]
        if len(filled) < 2:
            return -1, False
        named = request.headers.match(cells)
        if named.get(year := str(request.schema.key_of("year"))) == [0] and is_run(filled[1:], year, request):
            del named[year]  # `Time` before 2020 and 2021
        free = [name for name in request.schema.keys if name not in named]
        labels = filled[bool(cells[0].strip()) or is_number(filled[0]) :]
        spread = any(is_run(labels, name, request) for name in free) or _are_labels(labels, free, request)
        return len(named) + 1.5 * spread, len(filled) >= max(len(cells) for _, cells in rows[i : i + 3]) / 2

    if request.headers.are_given:
        return max(range(_given(rows, request)), key=lambda i: (likeness(i)[0], i))
    scores: list[tuple[float, bool]] = []
    for i in range(min(len(rows), MAX_TITLE_ROWS)):
        scores.append(likeness(i))
        if i >= 20 and max(scores[: i - 19])[0] >= 2.5:  # twenty rows on, no better header is to come
            break
    best = max(score for score, _ in scores)
    at = max(range(len(scores)), key=lambda i: (scores[i][0] == best, scores[i][1]))
    if best <= 1 or is_like_the_rest(rows[at][1], [cells for _, cells in rows[at + 1 : at + 20]]):
        # No header was known, so a row of data has won. The last full row of words above it is the header.
        full = sum(bool(text.strip()) for text in rows[at][1])
        worded = [i for i in range(at) if sum(text[:1].isalpha() for text in rows[i][1]) >= full]
        if worded and request.headers.is_data(rows[at][1]) and not request.headers.is_data(rows[worded[-1]][1]):
            return worded[-1]
    return at


def is_like_the_rest(cells: list[str], sample: list[list[str]]) -> bool:
    """Whether a row has its digits where most rows below it do."""

    def shape(row: list[str]) -> list[str]:
        return [re.sub(r"\d+", "0", re.sub(r"[^\d/.:,-]", "", text)) + "x" * bool(text.strip()) for text in row]

    return sum(shape(row) == shape(cells) for row in sample) > len(sample) / 2


def _given(rows: list[Row], request: Request) -> int:
    """How many rows at the start the config makes the header."""
    return max(sum(number in request.source.header_rows for number, _ in rows), 1)


def _are_labels(texts: list[str], free: list[str], request: Request) -> bool:
    """Whether most cells give keys among other words, as `Population ; Male ; 0` does, and not all the same."""
    tried = [clean(text) for text in texts[-_CELLS_TRIED:]]
    worded = [text for text in tried if not is_figure(text) and len(text) < 100]
    if len(worded) < max(0.7 * len(tried), 3):
        return False
    aged = with_ages(worded, free, request)
    free = request.keys_among(worded, free)
    found = [tuple(read_column(0, [text], free, request, aged).labels.items()) for text in worded]
    return len(set(found) - {()}) >= max(len(tried) / 2, 3)


def header_span(rows: list[Row], at: int, request: Request) -> tuple[int, int]:
    """The positions of the header's first row, and of the row after its last."""
    if request.headers.are_given and not at >= _given(rows, request):
        return 0, _given(rows, request)
    anchor = rows[at][1]
    named = request.headers.match(anchor)
    under = rows[at + 1][1] if at + 1 < len(rows) else []
    for name in [name for name in request.schema.keys if name in named and not any(map(is_figure, under))]:
        if named[name][0] and is_run(under[named[name][0] :], name, request):
            del named[name]  # `Sex` over `male` and `female`
    keys = [named[name][0] for name in request.schema.keys if name in named]
    free = [name for name in request.schema.keys if name not in named]
    free = request.keys_among([text for _, cells in rows[max(at - 2, 0) : at + 3] for text in cells], free)

    def telling(cells: list[str]) -> int:
        columns = (read_column(i, [clean(text)], free, request) for i, text in enumerate(cells) if i and i not in keys)
        return sum(bool(column.labels or column.value) for column in columns)

    def is_above(cells: list[str], below: list[Row]) -> bool:
        if len(set(filter(None, cells[1:]))) > 1 and _tells_apart(cells, below):
            return True
        if len(below) >= 3 + _is_unit_row(below[-1][1]):
            return False
        names = request.headers.match(cells, by_position=False)
        fills_a_blank = any(not cell(anchor, positions[0]).strip() for positions in names.values())
        is_captioned = any(names.get(name) == [0] for name in free)  # Gender, Men+
        return fills_a_blank or telling(cells) > (bool(cell(cells, 0).strip()) and not is_captioned)

    def is_below(cells: list[str]) -> bool:
        filled = [text for text in cells if text.strip()]
        if any(cell(cells, i).strip() not in ("", cell(anchor, i).strip()) for i in keys or [0]):
            return False
        if any(map(is_figure, filled)):
            return any(is_run(filled, name, request) for name in free)
        return telling(cells) > 0 or any(stated_unit(text) for text in cells[1:])

    first, end = at, at + 1
    while end < min(len(rows), at + 3):
        step = 1 + (_is_caption(rows[end][1], request) and end + 1 < len(rows) and is_below(rows[end + 1][1]))
        if step == 1 and not is_below(rows[end][1]):
            break
        end += step
    while first > max(0, end - _MOST_ROWS):
        if is_above(rows[first - 1][1], rows[first:end]):
            first -= 1
        elif first > 1 and _is_caption(rows[first - 1][1], request) and is_above(rows[first - 2][1], rows[first:end]):
            first -= 2
        else:
            break
    return first, end


def _is_caption(cells: list[str], request: Request) -> bool:
    """Whether a row only names the key whose values are in the next, as `Sex` does."""
    texts = {text for text in cells if text.strip()}
    return len(texts) == 1 and not cells[0].strip() and request.headers.names_a_key(texts.pop(), request.schema.keys)


def _is_unit_row(cells: list[str]) -> bool:
    return sum(bool(text.strip()) for text in cells) == 1


def _tells_apart(cells: list[str], below: list[Row]) -> bool:
    """Whether a row of words, such as regions, stands over headers that come again, and starts where they do."""
    rows = [spread(row, len(cells)) if i < len(below) - 1 else row for i, (_, row) in enumerate(below)]
    stacks = [tuple(cell(row, i) for row in rows if not _is_unit_row(row)) for i in range(len(cells))]
    starts = [i for i, text in enumerate(cells) if i and text.strip() and text != cells[i - 1]]
    under = {stacks[i] for i in starts}
    return len(starts) > 1 and len(under) == 1 and any(under.pop()) and not any(map(is_number, cells))


def spread(row: list[str], width: int) -> list[str]:
    """A merged cell leaves blanks to its right."""
    texts = [cell(row, 0)]
    for i in range(1, width):
        texts.append(cell(row, i) or texts[-1])
    return texts


def series_rows(rows: list[Row], request: Request) -> int:
    """How many of the rows under a header describe each column (`Frequency`, `No. Obs`) before the years start."""
    if not (year := request.schema.key_of("year")):
        return 0
    for count, (_, cells) in enumerate(rows[:20]):
        label, texts = cell(cells, 0), [text for text in cells[1:] if not is_missing(text)]
        if request.meaning(year, label) is not None:
            return count
        varied = len(set(filter(is_figure, texts))) > max(len(texts) / 10, 1)
        if varied or len(texts) < 3 or not label.strip() or re.search(r"\d", label):
            break
    return 0
