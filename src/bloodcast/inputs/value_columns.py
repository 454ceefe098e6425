"""Which columns hold a table's values, and which keys their headers add."""

from bloodcast.base.terms import ALL
from bloodcast.inputs.codes import is_total
from bloodcast.inputs.flags import bare_figure, is_figure
from bloodcast.inputs.headings import Column, cell
from bloodcast.inputs.labels import is_other_measure
from bloodcast.inputs.numbers import stated_unit
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.text import fold, is_missing

HEADING = "heading"  # the name under which `where` and `sum_over` reach what else stands over a column


def with_values(columns: list[Column], sample: list[list[str]], request: Request) -> list[Column]:
    """The columns that may hold our values. One with words under a label like theirs is taken too, to be refused."""
    counts_only = request.schema.counts == list(request.schema.values)
    fitting = [
        c for c in columns if c.text and (not counts_only or not is_other_measure(c.text) or _is_named(c, request))
    ]
    numeric = {column.position for column in fitting if holds_numbers(sample, column.position)}
    alike = {(column.rest, *column.labels) for column in fitting if column.position in numeric and column.labels}
    return [c for c in fitting if c.position in numeric or (c.position and (c.rest, *c.labels) in alike)]


def _is_named(column: Column, request: Request) -> bool:
    named = [fold(text) for name in request.schema.values for text in request.source.columns_for(name)]
    mapped = any(request.codes(name).maps(text) for name, text in column.labels.items())
    return mapped or any(fold(text) in named for text in column.cells if is_other_measure(text))


def holds_numbers(sample: list[list[str]], position: int) -> bool:
    texts = [text for cells in sample if not is_missing(bare_figure(text := cell(cells, position)))]
    return sum(map(is_figure, texts)) >= len(texts) / 2


def spread_values(
    numeric: list[Column], plain: dict[str, list[Column]], free: list[str], request: Request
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
