"""Which columns are ours by their header, and which hold a key by their content alone."""

from itertools import pairwise

from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.inputs.flags import is_figure
from bloodcast.inputs.headers import position_in
from bloodcast.inputs.headings import Column, cell, is_run
from bloodcast.inputs.labels import is_other_measure
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.value_columns import holds_numbers


class NoTable(InputError):
    """A sheet in which nothing looks like the table."""


def named_columns(
    header: list[str], stacks: list[tuple[str, ...]], sample: list[list[str]], request: Request, place: str
) -> dict[str, list[int]]:
    """Per column of ours that has a header, its positions."""
    schema, named = request.schema, request.headers.match(header)
    for name in [name for name in request.source.columns if name not in named]:
        first, *more = request.source.columns_for(name)
        if more or position_in(first) is not None:
            raise NoTable(request.headers.missing([name], header, place))
    unfit = [name for name in schema.values if name in named and not holds_numbers(sample, named[name][0])]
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


def unnamed_keys(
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
