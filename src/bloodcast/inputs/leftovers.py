"""The columns of figures that a table does not use. Each is named, and one that may belong to it stops the run."""

import json
import re
from collections import Counter

import numpy as np

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.inputs.flags import bare_figure, is_figure
from bloodcast.inputs.headings import Column, is_plainly_a_key
from bloodcast.inputs.labels import is_other_measure
from bloodcast.inputs.layout import Layout
from bloodcast.inputs.numbers import parse_number
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import GROUPS, Request
from bloodcast.inputs.text import fold, is_missing, listed, quoted
from bloodcast.inputs.value_columns import HEADING
from bloodcast.inputs.vocabulary import HEADERS, OTHER_QUANTITIES, QUANTITY_WORDS

_LAST_WORD = r"(\b|_|(?<=[a-z])(?=[A-Z]))(?i:{})\W*$"
_CODE = re.compile(_LAST_WORD.format("id|code|fips") + "|コード|코드")
_REMARK = re.compile(_LAST_WORD.format("no|nr|order|rank|notes?|flags?") + "|番号|順位")
_KNOWN = {*OTHER_QUANTITIES, *(header for headers in HEADERS.values() for header in headers), *map(fold, HEADERS)}
_ROUGHLY = " ~≈<>≤≥()#"  # around a figure that cannot be read as one
_TRIED = 200  # distinct cells of a column


def account_for_columns(grid: np.ndarray, layout: Layout, request: Request, file: str, place: str) -> None:
    """`grid` has the cells of some rows under the header."""
    asked = set(map(fold, [*request.source.where, *request.source.sum_over]))
    contents = {column.position: _content(grid[:, column.position]) for column in layout.unused}
    left = [
        c for c in layout.unused if contents[c.position] == "figures" and fold(layout.header[c.position]) not in asked
    ]
    left = [column for column in left if not _CODE.search(column.text)]
    if left:
        names = listed(map(_name, left), 12)
        request.tally.add(file, Outcome.of("unused_columns", "left_out", names=names), len(grid))
    spread = [name for name in layout.slots[0].labels if name != HEADING]
    chosen = sorted((c for slot in layout.slots for c in slot.values.values()), key=lambda column: column.position)
    left = [column for column in left if column.position not in layout.ignored]
    if not spread:
        _warn_of_rows_alongside(grid, layout, [column for column in left if not column.text], request, place)
        return
    if HEADING not in asked:
        _warn_of_odd_headers(chosen, spread, request, place)
    fences = (layout.used - {c.position for c in chosen}) | {i for i, kind in contents.items() if kind == "words"}
    fences -= {c.position for c in layout.unused if c.labels and c.rest}  # such as a column of flags for each year
    possible = [column for column in left if _may_belong(column, left, chosen, spread, request)]
    beside = [column for column in possible if _is_beside(column, chosen, fences)]
    # Types have no order, so one may stand anywhere.
    doubtful = beside or [column for column in possible if column.text and "type" in spread]
    if not doubtful or _total_excludes_them(grid, chosen, spread, request):
        return
    name = _lacking(doubtful[0], spread, request)
    names, headers = listed(map(_name, doubtful)), list(dict.fromkeys(map(_as_named, doubtful)))
    if not beside or (request.schema.keys[name] == "sex" and all(column.text for column in doubtful)):
        notes.warn("inputs.columns_not_read", place=place, names=names, name=name, source=request.key)
        return
    mapping = ", ".join(f"{header}: ..." for header in headers[:8])
    way_in = f"add values: {{{name}: {{{mapping}}}}} under {request.key}"
    if not all(column.text for column in doubtful):
        way_in = "give them a header"
    raise InputError(
        f"{place} has {name} across its columns, and the figures under {names} fit no {name}. If they belong to the "
        f"table, {way_in}. If not, add ignore: [{', '.join(headers)}] under {request.key}."
    )


def warn_of_another_quantity(layout: Layout, titles: list[str], request: Request, place: str) -> None:
    """A cross table need not name what it counts. Where it names something else, it may be the wrong table."""
    for name, (own, other) in QUANTITY_WORDS.items():
        columns = [slot.values[name] for slot in layout.slots if name in slot.values]
        if not columns or any(request.headers.rank(name, word) is not None for c in columns for word in c.cells):
            continue
        if HEADING in request.source.where or name in request.source.columns:
            continue
        for texts in ([column.text for column in columns if column.rest], titles):
            words = " ".join(texts).replace("_", " ").casefold()
            if re.search(own, words):
                break
            if found := re.search(other, words):
                notes.warn("inputs.other_quantity", place=place, word=found[0], name=name, source=request.key)
                break


def _name(column: Column) -> str:
    return quoted(column.text) if column.text else f"column {column.position + 1}"


def _as_named(column: Column) -> str:
    """How the config names a column: by the header cell that was not understood."""
    cells = [text for text in column.cells if column.rest and column.rest.split()[0] in text]
    return json.dumps((cells or column.cells or [f"column {column.position + 1}"])[-1], ensure_ascii=False)


def _content(cells: np.ndarray) -> str:
    texts = [text for text in list(dict.fromkeys(cells))[:_TRIED] if not is_missing(bare_figure(text))]
    figures = sum(is_figure(text.strip(_ROUGHLY)) for text in texts)
    return "nothing" if not texts else "figures" if figures >= len(texts) / 2 else "words"


def _warn_of_rows_alongside(grid: np.ndarray, layout: Layout, bare: list[Column], request: Request, place: str) -> None:
    """Figures without a header, after a year or sex without one, are further rows of the table."""
    keys = [name for name in layout.slots[0].keys if request.schema.keys[name] != "text"]
    for column in [column for column in layout.unused if not column.text and column.position > max(layout.used)]:
        texts = [text for text in grid[:_TRIED, column.position] if text.strip()]
        after = [other for other in bare if other.position > column.position]
        if after and len(texts) > 1 and all(is_plainly_a_key(text, keys, request) for text in texts):
            notes.warn("inputs.no_header", place=place, names=listed(map(_name, after)), source=request.key)
            return


def _is_beside(column: Column, chosen: list[Column], fences: set[int]) -> bool:
    """Whether no column of keys or words parts it from those that are read."""
    sides = (sorted((column.position, other.position)) for other in chosen)
    return any(not any(low < fence < high for fence in fences) for low, high in sides)


def _may_belong(column: Column, left: list[Column], chosen: list[Column], spread: list[str], request: Request) -> bool:
    kinds = {request.schema.keys[name] for name in spread}
    if is_other_measure(column.text) or _REMARK.search(column.text) or fold(column.text) in _KNOWN:
        return False
    if all(name in column.labels or column.total for name in spread):
        # A second column for keys that have one. Several with the same further words are another measure.
        alone = sum(other.rest == column.rest for other in left) == 1
        return alone and not column.total and bool(kinds & {"type", "age"})
    if column.position > chosen[0].position or (column.position and not column.text) or kinds & {"type", "blood_group"}:
        return True
    # Left of the figures stand codes. Only a missing sex or youngest age, or a header with a number, is in doubt there.
    if "sex" in spread and len({request.meaning("sex", c.labels["sex"]) for c in chosen} - {ALL}) == 1:
        return True
    first = request.meaning("age", chosen[0].labels["age"]) if "age" in spread else None
    return bool(re.search(r"\d", column.text)) and kinds != {"sex"} or (isinstance(first, tuple) and first[0] > 0)


def _lacking(column: Column, spread: list[str], request: Request) -> str:
    return next((name for name in spread if name not in column.labels), spread[-1])


def _total_excludes_them(grid: np.ndarray, chosen: list[Column], spread: list[str], request: Request) -> bool:
    """Whether the table's own totals are the sum of the columns that are read, so that nothing is missing."""
    meanings = [[request.meaning(name, column.labels[name]) for name in spread] for column in chosen]
    overs = [tuple(meaning == ALL for meaning in found) for found in meanings]
    if not (over := next(filter(any, overs), None)):
        return False

    def added(wanted: tuple[bool, ...]) -> np.ndarray:
        columns = [
            c
            for c, own, found in zip(chosen, overs, meanings, strict=True)
            if own == wanted and not set(found) & set(GROUPS)
        ]
        cells = grid[:_TRIED, [column.position for column in columns]]
        return np.array([sum(parse_number(bare_figure(text)) or 0 for text in row) for row in cells])

    totals = added(over)
    return bool(totals.any() and np.allclose(added((False,) * len(spread)), totals, rtol=1e-3, atol=0))


def _warn_of_odd_headers(chosen: list[Column], spread: list[str], request: Request, place: str) -> None:
    """Among plain years, `2023 (to June)` or `2030 target` may not be what the others are."""
    parts = [column for column in chosen if not column.total]
    if not parts or "year" not in spread or len({(c.value, *c.labels.values()) for c in parts}) < len(parts):
        return
    usual = Counter(column.rest for column in parts).most_common(1)[0][0]
    years = {column.labels["year"] for column in parts if column.rest == usual}
    if odd := [column for column in parts if column.rest and column.labels["year"] not in years]:
        notes.warn("inputs.odd_year_headers", place=place, names=listed(map(_name, odd)), source=request.key)
