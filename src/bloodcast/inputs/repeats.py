"""Rows that share a key: telling them apart by the file's other columns."""

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.inputs.codes import is_total
from bloodcast.inputs.numbers import is_number
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import OTHER, PLACE, ROW
from bloodcast.inputs.text import clean, could_be_id, fold, listed
from bloodcast.inputs.totals import describe, drop
from bloodcast.inputs.values import DAY, RESTATED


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
    """Where another column breaks the rows down, as ethnicity may, take the rows of its total."""
    key = [*dimensions, DAY, RESTATED]
    while (repeated := frame.duplicated(key, keep=False)).any():
        groups = frame[repeated].groupby(key, sort=False)
        others = [column for column in frame if column.startswith(OTHER) and column not in key]
        differing = [column for column in others if groups[column].nunique(dropna=False).max() > 1]
        for column in differing:
            preferred = [fold(text) for text in request.preset.prefer.get(column[1:], ())]
            labels = [text for text in frame[column].dropna().unique() if is_total(text) or fold(text) in preferred]
            taken = frame[column].isin(labels)
            if len(frame.loc[taken, key].drop_duplicates()) == len(frame[key].drop_duplicates()):
                choice = Outcome.of("other_than", "left_out", column=column[1:], values=listed(map(clean, labels)))
                frame = drop(frame, ~taken, choice, request)
                break
        else:
            raise InputError(_explain(frame, next(iter(groups))[1], differing, dimensions, request))
    return frame


def _explain(frame: pd.DataFrame, rows: pd.DataFrame, differing: list[str], key: list[str], request: Request) -> str:
    first, second = rows.iloc[0], rows.iloc[1]
    other = f"row {second[ROW]}" if first[PLACE] == second[PLACE] else f"{second[PLACE]}, row {second[ROW]}"
    start = f"{first[PLACE]}, row {first[ROW]} and {other} are both for {describe(first, key)}."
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
    safe = not any(map(could_be_id, found)) and len(found) <= max(len(frame) / 2, 12)
    return (
        f"{start} They differ in {listed(column[1:] for column in breakdowns)}"
        + (f" ({name} is {listed(found)})" if safe else "")
        + f'. Under {request.key}, choose rows with where: {{"{name}": ...}}, or add them up with sum_over: ["{name}"].'
    )
