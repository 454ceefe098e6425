"""Rows that share a key: telling them apart by the file's other columns."""

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.inputs.adding import likeness
from bloodcast.inputs.codes import is_total
from bloodcast.inputs.numbers import is_number
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import FILE, OTHER, PLACE, ROW
from bloodcast.inputs.text import clean, could_be_id, fold, listed
from bloodcast.inputs.totals import describe, drop, group_numbers
from bloodcast.inputs.values import CODE, DAY, RESTATED, STEP

_FEW = 30  # two files may agree on a smaller count by chance


def summed_columns(frame: pd.DataFrame, request: Request) -> list[str]:
    """The columns of `frame` that `sum_over` names, by our name or theirs."""
    names = {fold(column[1:]): column for column in frame if column.startswith(OTHER)}
    names |= {fold(request.theirs.get(name, name)): name for name in request.schema.keys if name in frame}
    names |= {fold(name): name for name in request.schema.keys if name in frame}
    for alias, headers in request.preset.aliases.items():
        names.update([(alias, names[fold(header)]) for header in headers if fold(header) in names])
    summed = []
    for name in request.source.sum_over:
        column = names.get(fold(name))
        place = f"config.yaml, {request.key}.sum_over"
        if column is None:
            known = listed((c.removeprefix(OTHER) for c in names.values() if not could_be_id(c)), 25)
            raise InputError(f"{place}: the files have no column '{name}'. Name one of: {known}.")
        if column in request.schema.keys and column not in request.schema.optional:
            raise InputError(f"{place}: this table needs {column}, so it cannot be summed. Take it out.")
        if any(kind == "number" and value in frame for value, kind in request.schema.values.items()):
            raise InputError(f"{place}: this table's values cannot be added up. Choose rows with `where`.")
        summed.append(column)
    return summed


def settle_repeats(frame: pd.DataFrame, dimensions: list[str], request: Request) -> pd.DataFrame:
    """Leave one row for each key: that of another column's total, as for ethnicity, or of one of two downloads."""
    key = [*dict.fromkeys([*dimensions, DAY]), RESTATED]
    others = [column for column in frame if column.startswith(OTHER) and column not in key]
    for column in _differing(frame, key, others):
        frame = _totals_only(frame, key, column, request) if _differing(frame, key, [column]) else frame
    frame = _without_overlaps(frame, [name for name in key if not name.startswith(CODE)], dimensions, request)
    if (repeated := frame.duplicated(key, keep=False)).any():
        for name in [name for name in request.schema.values if name in frame][:1]:
            unlike = repeated & ~frame.duplicated([*key, name], keep=False)
            repeated = unlike if frame[unlike].duplicated(key).any() else repeated  # show those that disagree
        rows = next(rows for _, rows in frame[repeated].groupby(key, sort=False) if len(rows) > 1)
        raise InputError(_explain(frame, rows, _differing(frame, key, others), dimensions, request))
    return frame


def _differing(frame: pd.DataFrame, key: list[str], columns: list[str]) -> list[str]:
    groups = frame[frame.duplicated(key, keep=False)].groupby(key, sort=False)
    return [column for column in columns if groups[column].nunique(dropna=False).max() > 1]


def _totals_only(frame: pd.DataFrame, key: list[str], column: str, request: Request) -> pd.DataFrame:
    """The rows that `column` marks as totals, if every key has one. A file that lacks the column has only such rows."""
    preferred = [fold(text) for text in request.preset.prefer.get(column[1:], ())]
    labels = [text for text in frame[column].dropna().unique() if is_total(text) or fold(text) in preferred]
    marked = frame[column].isin(labels)
    for taken, by in ((marked | frame[column].isna(), [*key, FILE]), (marked, key)):
        if labels and len(frame.loc[taken, by].drop_duplicates()) == len(frame[by].drop_duplicates()):
            choice = Outcome.of("other_than", "left_out", column=column[1:], values=listed(map(clean, labels)))
            return drop(frame, ~taken, choice, request)
    return frame


def _without_overlaps(frame: pd.DataFrame, key: list[str], dimensions: list[str], request: Request) -> pd.DataFrame:
    """Figures that two files or sheets both hold count once, if all of them agree. The less rounded one is kept."""
    if frame[PLACE].nunique() < 2:
        return frame
    names = [name for name in request.schema.values if name in frame]
    cells = pd.Series(group_numbers(frame, key), frame.index)
    shared = frame[frame[PLACE].groupby(cells).transform("nunique") > 1]
    codes = [name for name in dimensions if name.startswith(CODE)]
    if shared.empty or shared.duplicated([*key, *codes, PLACE]).any():
        return frame
    shared = shared.sort_values([STEP + name for name in names], kind="stable")
    cells = cells[shared.index]
    is_kept = shared[PLACE] == shared[PLACE].groupby(cells).transform("first")
    wrong = pd.Series(False, shared.index)
    for name in names:
        own, step = shared[name].groupby([cells, shared[PLACE]]).transform("sum"), shared[STEP + name]
        kept, kept_step = (column.where(is_kept).groupby(cells).transform("first") for column in (own, step))
        wrong |= abs(own - kept) > step.where(step > kept_step, 0) / 2 + 1e-9 * abs(kept)
    counts = [name for name in names if name in request.schema.counts]
    by_chance = counts and 0 < shared.loc[is_kept, counts[0]].sum() < _FEW
    if not wrong.any() and not by_chance:
        again = frame.index.isin(shared.index[~is_kept])
        return drop(frame, again, Outcome.of("repeated_figure", "once"), request)
    if not shared.duplicated([*key, *codes]).any():  # they differ only in how a code is spelt
        rows = shared[cells == cells[wrong.idxmax()]].drop_duplicates(PLACE)
        raise InputError(_explain(frame, rows, [], dimensions, request))
    return frame


def _explain(frame: pd.DataFrame, rows: pd.DataFrame, differing: list[str], key: list[str], request: Request) -> str:
    first, second = rows.iloc[0], rows.iloc[1]
    other = f"row {second[ROW]}" if first[PLACE] == second[PLACE] else f"{second[PLACE]}, row {second[ROW]}"
    start = f"{first[PLACE]}, row {first[ROW]} and {other} are both for {describe(first, key)}."
    if (first[PLACE], first[ROW]) == (second[PLACE], second[ROW]):
        start = f"{first[PLACE]}, row {first[ROW]} has several figures for {describe(first, key)}."
    counts = [name for name in request.schema.counts if name in frame]
    alike = bool(counts) and likeness(frame, [*key, DAY], counts[0], request)
    cells = [set(group_numbers(frame, key)[frame[FILE] == row[FILE]]) for row in (first, second)]
    if first[FILE] != second[FILE] and (alike or (cells[0] - cells[1] and cells[1] - cells[0])):
        return (
            f"{start} The files overlap, and not all their figures agree. Delete the overlapping rows from the older "
            f"one, or take it out of {request.key}.files."
        )
    # Another measure differs too, but in nearly every row; a breakdown has few values and they come again.
    labels = {column: [clean(text) for text in frame[column].dropna().unique()] for column in differing}
    breakdowns = [c for c in differing if len(labels[c]) <= len(frame) / 2 or not any(map(is_number, labels[c]))]
    breakdowns.sort(key=lambda c: (any(map(could_be_id, labels[c])), all(map(is_number, labels[c])), c == "~file"))
    if not breakdowns:
        return f"{start} Delete the repeat, or add the rows up into one."
    name, found = breakdowns[0][1:], labels[breakdowns[0]]
    for ours in [ours for ours in ("sex", "age", "type", "blood_group") if ours in request.schema.keys]:
        if ours not in frame and all(not is_number(text) and request.meaning(ours, text) for text in found):
            return (
                f"{start} It has no column for {ours}, but {name} seems to be one. "
                f'Under {request.key}, add columns: {{{ours}: "{name}"}}.'
            )
    adds = not alike and "number" not in [kind for value, kind in request.schema.values.items() if value in frame]
    safe = not any(map(could_be_id, found)) and len(found) <= max(len(frame) / 2, 12)
    return (
        f"{start} They differ in {listed(column[1:] for column in breakdowns)}"
        + (f" ({name} is {listed(found)})" if safe else "")
        + f'. Under {request.key}, choose rows with where: {{"{name}": ...}}'
        + (f', or add them up with sum_over: ["{name}"] if they count different people or events.' if adds else ".")
    )
