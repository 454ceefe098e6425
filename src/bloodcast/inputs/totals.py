"""Totals and subtotals: never added in, and checked against their parts."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import ALL
from bloodcast.inputs.codes import types_in
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import GROUPS, SUBTOTAL, UNKNOWN, Request
from bloodcast.inputs.rows import FILE, OTHER
from bloodcast.inputs.text import quoted
from bloodcast.inputs.values import CODE, DAY, STEP, VOUCHED, at

CHECKED = Outcome.of("total", "checked")
UNCHECKED = Outcome.of("total", "not_added")


def describe(row: pd.Series, dimensions: list[str]) -> str:
    """`year 2020, sex male, age 20-29`."""
    names = [name for name in dimensions if not name.startswith("_") or (name == DAY and row[DAY])]
    return ", ".join(f"{name.lstrip(OTHER + '_')} {quoted(str(row[name])).strip(chr(39))}" for name in names) or "all"


def drop(frame: pd.DataFrame, unwanted: pd.Series | np.ndarray, why: Outcome, request: Request) -> pd.DataFrame:
    for file, rows in frame.loc[unwanted, FILE].value_counts().items():
        request.tally.add(str(file), why, rows)
    if (counts := [name for name in request.schema.counts if name in frame]) and why not in (CHECKED, UNCHECKED):
        for file, amount in frame.loc[unwanted, counts[0]].groupby(frame.loc[unwanted, FILE].to_numpy()):
            request.left_out[str(file), why.check] += pd.to_numeric(amount, errors="coerce").sum()
    return frame[~unwanted]


def apart_from(key: list[str], *names: str) -> list[str]:
    """`key` without these columns, nor the codes or days that part them further."""
    gone = {*names, *(CODE + name for name in names), *([DAY] if "month" in names else [])}
    return [name for name in key if name not in gone]


def group_numbers(frame: pd.DataFrame, by: list[str]) -> np.ndarray:
    return frame.groupby(by, sort=False, dropna=False).ngroup().to_numpy() if by else np.zeros(len(frame), int)


def groups(frame: pd.DataFrame, by: list[str]) -> list[np.ndarray]:
    """The positions of each group's rows, in their order."""
    numbers = group_numbers(frame, by)
    order = np.argsort(numbers, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1) if len(frame) else []


def compare(totals: pd.DataFrame, parts: pd.DataFrame, owner: np.ndarray, key: list[str], request: Request) -> None:
    """Check each row of `totals` against the `parts` whose `owner` is its position.

    Each figure may be off by half the step that it was rounded to, so the tolerance is half the sum of the steps.
    """
    for name in [name for name in request.schema.counts if name in totals and request.source.check_totals]:
        stated = totals[name].to_numpy()
        sums = np.bincount(owner, parts[name], len(totals))
        steps = np.bincount(owner, parts[STEP + name], len(totals)) + totals[STEP + name].to_numpy()
        wrong = (abs(sums - stated) > steps / 2 + 1e-7 * stated) & np.isin(np.arange(len(totals)), owner)
        if wrong.any():
            i = wrong.argmax()
            request.problems.append(
                f"{at(totals[wrong])}: the total of {name} for {describe(totals.iloc[i], key)} is {stated[i]:,.10g}, "
                f"but its parts add up to {sums[i]:,.10g}. Look for a row that is missing, mistyped or overlaps "
                f"another. If the total covers more than the file lists, add check_totals: false under {request.key}."
            )


def compare_by(
    totals: pd.DataFrame, parts: pd.DataFrame, by: list[str], key: list[str], request: Request
) -> np.ndarray:
    """Check totals against the parts that share their values of `by`. Returns which of them have no parts."""
    numbers = group_numbers(pd.concat([totals[by], parts[by]]), by) if by else np.zeros(len(totals) + len(parts), int)
    own, theirs = numbers[: len(totals)], numbers[len(totals) :]
    positions = np.full(numbers.max() + 1, -1)
    positions[own] = np.arange(len(totals))
    owner = positions[theirs]
    compare(totals, parts[owner >= 0], owner[owner >= 0], key, request)
    return ~np.isin(own, theirs)


def without_totals(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """Check and remove the rows that have ALL in a column of `key`."""
    schema = request.schema
    summing = [name for name in key if schema.complete or schema.keys.get(name) not in ("age", "sex")]
    flags = frame[summing].eq(ALL)
    is_total = flags.any(axis=1).to_numpy()
    parts = frame[~is_total]
    for pattern, totals in frame[is_total].groupby([flags.loc[is_total, name] for name in summing] or [FILE]):
        over = [name for name, flag in zip(summing, pattern, strict=True) if flag]
        by = apart_from(key, *over)
        alone = compare_by(totals, parts, by, key, request)
        if alone.any() and (request.source.check_totals or parts.empty):
            name = over[0].removeprefix(OTHER)
            fix = (
                f"add where: {{{name}: total}} to use the totals alone" if name in schema.optional else "add its parts"
            )
            request.problems.append(
                f"{at(totals[alone])}: {describe(totals[alone].iloc[0], key)} is a total, and no rows break it down "
                f"by {name}. Under {request.key}, {fix}, or leave such rows out with `where`."
            )
    return drop(frame, is_total, outcome(request), request)


def outcome(request: Request) -> Outcome:
    return CHECKED if request.schema.counts and request.source.check_totals else UNCHECKED


def without_subtotals(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """Remove rows such as 小計 or 東北計. They do not name their parts, so a run of rows beside them must match.

    Those that the config maps to `subtotal` may stand anywhere.
    """
    flags = frame[key].eq(SUBTOTAL)
    counts = [name for name in request.schema.counts if name in frame and request.source.check_totals]
    checked = np.zeros(len(frame), bool)
    vouched = frame[VOUCHED].eq(True).to_numpy() if VOUCHED in frame else checked.copy()
    crossed = frame[key].isin([ALL, SUBTOTAL]).sum(axis=1).to_numpy() > 1
    for name in [name for name in key if counts and flags[name].any()]:
        labels, numbers = frame[name].to_numpy(), frame[counts[0]].to_numpy()
        steps = frame[STEP + counts[0]].to_numpy()
        wrong = []
        for rows in groups(frame, apart_from(key, name)):
            rows = rows[labels[rows] != ALL]
            is_part = labels[rows] != SUBTOTAL
            for i in np.flatnonzero(~is_part):
                own, sides = rows[i], (rows[:i][is_part[:i]][::-1], rows[i:][is_part[i:]])
                misses = [abs(numbers[side].cumsum() - numbers[own]) - steps[side].cumsum() / 2 for side in sides]
                checked[own] = (np.concatenate(misses) <= steps[own] / 2 + 1e-7 * numbers[own]).any()
                # Beside another total, its parts may not be listed.
                if not (checked[own] or vouched[own] or np.isnan(numbers[own]) or (crossed[own] and not is_part.any())):
                    wrong.append(own)
        if wrong:
            request.problems.append(
                f"{at(frame.iloc[wrong])}: this subtotal is not the sum of the rows above or below it. Look for a "
                f"row that is missing or mistyped. If it sums other rows, add check_totals: false under {request.key}."
            )
    return drop(drop(frame, checked, CHECKED, request), flags.any(axis=1)[~checked], UNCHECKED, request)


def without_type_groups(frame: pd.DataFrame, key: list[str], summed: list[str], request: Request) -> pd.DataFrame:
    """`Whole blood` beside its types is their subtotal. Alone, it must be clear which type it is."""
    if (name := request.schema.key_of("type")) not in key:
        return frame
    for label, group in GROUPS.items():
        types, rows = types_in(group, request.schema.types), (frame[name] == label).to_numpy()
        if not rows.any():
            continue
        alone = rows.copy()
        if not request.is_line_list:
            parts = frame[frame[name].isin(types)]
            alone[rows] = compare_by(frame[rows], parts, apart_from(key, name), key, request)
        if len(types) == 1:
            frame = frame.assign(**{name: frame[name].mask(alone, types[0])})
        elif alone.any() and name not in summed:
            request.problems.append(
                f"{at(frame[alone])}: {label.strip('()')} could be {' or '.join(types) or 'none of the types'}. "
                f"Say which under {request.key}.values.{name}, as in {{THEIR_CODE: {(types or ['TYPE'])[-1]}}}, or "
                "list the service's own types under donations.types."
            )
        frame = drop(frame, rows & ~alone, outcome(request), request)
    return frame


def without_group_subtotals(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """`A` beside both `A+` and `A-` is their subtotal, if it is at least as large. Else its RhD was not recorded."""
    counts = [name for name in request.schema.counts if name in frame]
    for abo in ("O", "A", "B", "AB") if "blood_group" in key and counts and not request.is_line_list else ():
        rows, parts = frame["blood_group"] == abo, frame[frame["blood_group"].isin([f"{abo}+", f"{abo}-"])]
        if rows.any() and len(parts):
            by = apart_from(key, "blood_group")
            numbers = group_numbers(pd.concat([frame.loc[rows, by], parts[by]]), by)
            own, theirs = numbers[: rows.sum()], numbers[rows.sum() :]
            rows[rows] = np.isin(own, theirs)
            if frame.loc[rows, counts[0]].sum() >= 0.9 * parts.loc[np.isin(theirs, own), counts[0]].sum():
                compare_by(frame[rows], parts, by, key, request)
                frame = drop(frame, rows, outcome(request), request)
    return frame


def without_unknowns(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """Rows of unknown age or sex belong to the totals, but to no group."""
    counts = [name for name in request.schema.counts if name in frame]
    for name in key:
        rows = frame[name] == UNKNOWN
        if counts and (amount := frame.loc[rows, counts[0]].sum()):
            share = amount / frame[counts[0]].sum()
            notes.warn("inputs.unknown_left_out", source=request.key, share=share, value=counts[0], name=name)
        frame = drop(frame, rows, Outcome.of("unknown", "set_aside", column=name), request)
    return frame
