"""Totals that nothing marks as such: a county among its municipalities, or an operator among its centres."""

import json

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import ALL
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.rows import OTHER, PLACE
from bloodcast.inputs.subsets import sums_of_others, twins
from bloodcast.inputs.text import could_be_id, listed
from bloodcast.inputs.totals import apart_from, group_numbers
from bloodcast.inputs.values import CODE, STEP, at

_MOST_LABELS = 2500
_MOST_NAMED = 120


def check_nesting(frame: pd.DataFrame, key: list[str], summed: list[str], request: Request) -> None:
    """Look through each column whose rows will be added up, here or later, for rows that hold others."""
    counts = [name for name in request.schema.counts if name in frame]
    frame = frame[~frame[key].eq(ALL).any(axis=1)]
    for column in [name for name in key if counts and len(frame) and _is_added(name, key, summed, request)]:
        labels = frame[column]
        if CODE + column in key:
            labels = frame[CODE + column].mask(frame[CODE + column] == "", labels)
        positions, names = pd.factorize(labels)
        if not 1 < len(names) <= _MOST_LABELS:
            continue
        figures, steps = _matrices(frame, positions, apart_from(key, column), counts[0], request)
        repeats = twins(figures)
        if len(repeats) == len(names) - 1 and _one_table(frame) or column not in (*summed, "region"):
            if column not in summed and column == "region":  # in a sum, `adding` decides
                notes.warn("inputs.regions_alike", source=request.key, value=counts[0])
            repeats = {}
        figures[list(repeats)] = np.nan
        found = sums_of_others(figures, steps) | {one: [other] for one, other in repeats.items()}
        found = {total: parts for total, parts in sorted(found.items()) if names[total] != UNKNOWN}
        if found:
            exact = {total for total, parts in found.items() if _adds_up(figures, steps, total, parts)}
            _tell(frame[np.isin(positions, list(found))], column, list(map(str, names)), found, exact, request)


def _adds_up(figures: np.ndarray, steps: np.ndarray, total: int, parts: list[int]) -> bool:
    """Within rounding, as a row must that is marked `total`."""
    misses = abs(figures[total] - np.nansum(figures[parts], axis=0))
    return not (misses > steps[[total, *parts]].sum(axis=0) / 2).any()


def _is_added(column: str, key: list[str], summed: list[str], request: Request) -> bool:
    kind = request.schema.keys.get(column)
    return kind not in ("sex", "age", "month") and (column in (*summed, "region", "type") or CODE + column in key)


def _one_table(frame: pd.DataFrame) -> bool:
    return frame[PLACE].nunique() == 1


def _matrices(
    frame: pd.DataFrame, labels: np.ndarray, by: list[str], value: str, request: Request
) -> tuple[np.ndarray, np.ndarray]:
    """Figures and their rounding, as labels x cells. A long table's cells are pooled within years: sums stay sums."""
    cells, count = group_numbers(frame, by), labels.max() + 1
    most = min(max(2 * count, 500), 400_000 // count)
    if cells.max() >= most:
        years = group_numbers(frame, [name for name in by if name == request.schema.key_of("year")]) % most
        each = most // (years.max() + 1)
        cells = pd.factorize(years * each + pd.Series(cells).groupby(years).rank("dense").to_numpy(int) % each)[0]
    shape = (count, cells.max() + 1)
    rows, figures, steps = (
        np.bincount(labels * shape[1] + cells, weights, shape[0] * shape[1]).reshape(shape)
        for weights in (frame[value].notna(), frame[value].fillna(0), frame[STEP + value] ** 2)
    )
    return np.where(rows > 0, figures, np.nan), np.sqrt(steps)


def _tell(
    rows: pd.DataFrame, column: str, labels: list[str], found: dict[int, list[int]], exact: set[int], request: Request
) -> None:
    name = column.removeprefix(OTHER)
    # A code such as SE110 looks like a donor id, but no donor is the sum of others.
    hide = column != "region" and all(len(parts) == 1 for parts in found.values())
    shown = ["THEIR_NAME" if hide and could_be_id(label) else label for label in labels]
    if not request.source.check_totals:
        notes.warn("inputs.sums_kept", source=request.key, name=name, labels=listed(shown[i] for i in found))
        return
    first, parts = max(found.items(), key=lambda item: len(item[1]) > 1)
    of_all = len(parts) == len(labels) - 1 > 1
    others = "all the others" if of_all else listed((f"'{shown[i]}'" for i in parts), 5)
    equals = "equals" if first in exact else "nearly equals"
    relation = f"{equals} the sum of {others}" if len(parts) > 1 else f"has the same figures as {others}"
    more = f", and {len(found) - 1:,} more hold other rows too" * (len(found) > 1)
    codes = ", ".join(
        f"{json.dumps(shown[i], ensure_ascii=False)}: {'total' if of_all and i == first and i in exact else 'subtotal'}"
        for i in list(found)[:_MOST_NAMED]
    )
    fix = f"If so, add values: {{{json.dumps(name, ensure_ascii=False)}: {{{codes}}}}} under {request.key}"
    if len(parts) == 1 and not _one_table(rows) or name == "file":
        fix = f"If the files overlap, delete the repeated rows from one of them. If it is a total: {fix[7:]}"
    request.problems.append(
        f"{at(rows)}: {name} '{shown[first]}' {relation}{more}, so the same figures seem to be counted twice. "
        f"{fix}; if not, check_totals: false."
    )
