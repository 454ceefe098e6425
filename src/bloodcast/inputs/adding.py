"""Adding rows up. Events add up. People do so only where the rows count different people."""

import re

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.inputs.codes import parse_sex
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.rows import OTHER
from bloodcast.inputs.text import could_be_id, listed
from bloodcast.inputs.totals import group_numbers
from bloodcast.inputs.values import CODE, DAY

_NEAR = 0.02
_PEOPLE = re.compile(r"pop|people|persons|residents|inhabitants|人口|인구|bevölk|pobla", re.IGNORECASE)
_PERSON_TIME = re.compile(r"person.?(year|time)|^py(rs?|s)?$|人年", re.IGNORECASE)


def add_up(frame: pd.DataFrame, key: list[str], kept: list[str], request: Request) -> pd.DataFrame:
    """One row for each value of `kept`. The other columns of `key` go one by one, as each may repeat a population."""
    measures = [name for name in request.schema.values if name in frame]
    counts = [name for name in request.schema.counts if name in frame]
    if counts and "region" in kept and "month" not in kept:  # regions with months are analysed one by one
        _check_same_parts(frame, "region", counts[0], False, request)
    if request.is_line_list:
        return frame.groupby(kept, sort=False)[measures].sum().reset_index()
    going = [name for name in key if name not in kept]
    for column in sorted(going, key=lambda name: (not name.startswith(CODE), name == "month", name == DAY)):
        key = [name for name in key if name != column]
        repeated = [name for name in counts if _repeats(frame, key, column, name, request)]
        if counts and column not in ("month", DAY) and not column.startswith(CODE) and counts[0] not in repeated:
            _check_same_parts(frame, column, counts[0], counts[0] in request.schema.stocks, request)
        grouped = frame.groupby(key, sort=False)
        sums = grouped[measures].sum(skipna=False)
        frame = sums.assign(**{name: grouped[name].mean() for name in repeated}).reset_index()
    return frame


def likeness(frame: pd.DataFrame, by: list[str], name: str, request: Request) -> str | None:
    """`same` or `near`, if rows that share `by` hold one figure over again, rather than parts of it."""
    is_stock = name in request.schema.stocks
    cells = frame[name].groupby(group_numbers(frame, by)).agg(["count", "min", "max"])
    cells = cells[(cells["count"] > 1) & (cells["max"] > 0)]
    large = cells[cells["max"] >= 200]
    if (cells["min"] == cells["max"]).all() and (len(cells) if is_stock else len(large) >= 3):
        return "same"
    near = large["max"] - large["min"] <= _NEAR * large["max"]
    # The variants of a projection agree only on those who are already born.
    return "near" if near.sum() >= (1 if is_stock else 4) and near.mean() > (1 / 3 if is_stock else 0.6) else None


def _repeats(frame: pd.DataFrame, by: list[str], column: str, name: str, request: Request) -> bool:
    """Whether `name` is to be taken once over `column`. Where that is unclear, it asks."""
    is_stock, theirs = name in request.schema.stocks, column.removeprefix(OTHER).removeprefix(CODE)
    if column in ("month", DAY):
        return is_stock and _repeats_in_time(frame, by, name, request)
    labels = list(map(str, frame[column].unique()))
    kind = request.schema.keys.get(theirs, "text") if not column.startswith(OTHER) else "text"
    if kind in ("sex", "age", "blood_group", "rh") or all(map(parse_sex, labels)):
        return False
    if not (alike := likeness(frame, by, name, request)) or (alike == "near" and theirs == "region"):
        return False
    if alike == "same" and is_stock and theirs != "region":
        has_events = len(request.schema.counts) > len(request.schema.stocks)
        (notes.note if has_events else notes.warn)("inputs.taken_once", source=request.key, value=name, name=theirs)
        return True
    if request.source.check_totals:
        request.problems.append(
            f"config.yaml, {request.key}.{'values' if column.startswith(CODE) else 'sum_over'}: the rows for each "
            f"{theirs}{_named(labels)} have {'the same' if alike == 'same' else 'nearly the same'} {name}, so adding "
            f"them up would count it twice. {_choose(theirs, request)}"
        )
    else:
        notes.warn("inputs.alike_added", source=request.key, value=name, name=theirs)
    return False


def _repeats_in_time(frame: pd.DataFrame, by: list[str], name: str, request: Request) -> bool:
    """A population beside monthly events is averaged over the year. Person-years add up."""
    header = request.theirs.get(name, name)
    if _PERSON_TIME.search(header):
        return False
    if _PEOPLE.search(f"{name} {header}") or likeness(frame, by, name, request) == "same":
        notes.note("inputs.averaged", source=request.key, value=name)
        return True
    if frame.duplicated(by).any():
        notes.warn("inputs.added_over_months", source=request.key, value=name)
    return False


def _check_same_parts(frame: pd.DataFrame, column: str, name: str, must: bool, request: Request) -> None:
    """A sum is comparable from year to year only if no part comes or goes. Parts may be renamed or merged."""
    if (year := request.schema.key_of("year")) not in frame or request.schema.keys.get(column, "text") != "text":
        return
    table = frame[frame[column] != UNKNOWN].groupby([year, column])[name].sum().unstack(fill_value=0)
    years, figures, theirs = table.index, table.to_numpy(), column.removeprefix(OTHER)
    changes = []
    for i in range(1, len(years)):
        only = {i - 1: figures[i - 1] * (figures[i] == 0), i: figures[i] * (figures[i - 1] == 0)}
        less, more = sorted(only, key=lambda side: only[side].sum())
        net = only[more].sum() - only[less].sum()
        absorbed = figures[more].sum() - figures[less].sum() < net / 2  # by the other parts
        if not absorbed and net > max(0.03 * figures[more].sum(), 0.3 * only[more].sum(), 20) and figures[less].any():
            labels = list(map(str, table.columns[np.flatnonzero(only[more])]))
            changes.append((net / figures[more].sum(), years[more], years[less], labels))
    if not changes:
        return
    share, present, absent, labels = max(changes)
    if must and share > 0.2 and request.source.check_totals:
        request.problems.append(
            f"config.yaml, {request.key}.sum_over: {share:.0%} of the {name} of {present} is in rows{_named(labels)} "
            f"whose {theirs} is not there in {absent}. Add the rows that are missing, or if they count the same people "
            f"twice: {_choose(theirs, request)}"
        )
    else:
        labels = labels if column == "region" or not any(map(could_be_id, labels)) else ["..."]
        notes.warn(
            "inputs.parts_differ",
            source=request.key,
            name=theirs,
            labels=listed(labels),
            value=name,
            share=share,
            present=present,
            absent=absent,
        )


def _named(labels: list[str]) -> str:
    return "" if any(map(could_be_id, labels)) else f" ({listed(labels)})"


def _choose(theirs: str, request: Request) -> str:
    choose = (
        "Delete the repeated rows from one of the files"
        if theirs == "file"
        else f'Under {request.key}, choose one with where: {{"{theirs}": ...}}'
    )
    return f"{choose}. If they are to be added up all the same, add check_totals: false."
