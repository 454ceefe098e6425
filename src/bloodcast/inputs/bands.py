"""Age bands: subtotals among them, overlaps, and bands that are missing."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

import numpy as np
import pandas as pd

from bloodcast.base.terms import ALL, OPEN_AGE, band_label, band_limits
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.rows import PLACE
from bloodcast.inputs.text import listed
from bloodcast.inputs.totals import (
    UNCHECKED,
    apart_from,
    compare,
    compare_by,
    describe,
    drop,
    group_numbers,
    groups,
    outcome,
)
from bloodcast.inputs.values import RESTATED, at

Band = tuple[int, int]
_limits = cache(band_limits)
_POOLED = ("type", "blood_group", "rh")
_VERY_OLD = 99  # tables often end at the oldest person, who is not the same age in every group


def _inside(band: Band, outer: Band) -> bool:
    return outer[0] <= band[0] and band[1] <= outer[1]


@cache
def _structure(bands: tuple[Band, ...], restated: tuple[bool, ...]) -> tuple[dict[int, list[int]], list[Band]]:
    """Which bands are made up exactly of which finer ones, by position, and a pair of bands that clash, if any."""
    own = [i for i in range(len(bands)) if not restated[i]]
    finest = sorted(
        (i for i in own if not any(j != i and _inside(bands[j], bands[i]) for j in own)), key=bands.__getitem__
    )
    clash = [[bands[i], bands[j]] for i, j in zip(finest, finest[1:], strict=False) if bands[j][0] <= bands[i][1]]
    subtotals = {}
    for i in sorted(set(range(len(bands))) - set(finest)):
        parts = [j for j in finest if _inside(bands[j], bands[i])]
        covered = [bands[j] for j in parts]
        # A bare top age, such as 100, may stand for all who are older.
        end = covered[-1][1] if bands[i][1] == OPEN_AGE and len(parts) > 1 else bands[i][1]
        if parts and not _gaps(covered, bands[i][0], end):
            subtotals[i] = parts
        elif not restated[i]:
            clash.append([bands[i], covered[0]])
    return subtotals, clash[0] if clash else []


def _gaps(bands: Iterable[Band], first: int, last: int) -> list[Band]:
    gaps = []
    for start, end in [*sorted(bands), (last + 1, last + 1)]:
        if start > first:
            gaps.append((first, start - 1))
        first = max(first, end + 1)
    return gaps


def without_age_subtotals(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """Check and remove bands such as 15-64 that stand beside their parts. Any other overlap is an error."""
    if (age := request.schema.key_of("age")) not in key:
        return frame
    labels, restated = frame[age].to_numpy(object), frame[RESTATED].to_numpy(bool)
    is_band = ~np.isin(labels, [ALL, UNKNOWN])
    totals: list[int] = []
    parts, owner, clashes = [], [], defaultdict(list)
    for rows in groups(frame, apart_from(key, age)):
        rows = rows[is_band[rows]]
        subtotals, clash = _structure(tuple(map(_limits, labels[rows])), tuple(restated[rows].tolist()))
        if clash and (request.schema.complete or not _inside(clash[1], clash[0])):
            clashes[tuple(clash)].append(rows[labels[rows] == band_label(*clash[0])][0])
        for total, inner in subtotals.items() if request.schema.complete else ():
            owner += [len(totals)] * len(inner)
            totals.append(rows[total])
            parts += rows[inner].tolist()
    for (one, other), found in clashes.items():
        request.problems.append(
            f"{at(frame.iloc[found])}: the age bands {band_label(*one)} and {band_label(*other)} overlap. Correct "
            f"them, add the bands that are missing between them, or keep one set with {request.key}.where."
        )
    if totals:
        compare(frame.iloc[totals], frame.iloc[parts], np.array(owner), key, request)
    is_subtotal = np.isin(np.arange(len(frame)), totals)
    if totals and (sex := request.schema.key_of("sex")) in key:  # both sexes together may have only the wide bands
        both = (frame[sex] == ALL).to_numpy()
        wide, of_each = both & is_band & ~is_subtotal, frame[is_subtotal & ~both]
        if wide.any() and len(of_each):
            is_subtotal[wide] = ~compare_by(frame[wide], of_each, apart_from(key, sex), key, request)
    frame = drop(frame, is_subtotal, outcome(request), request)
    return drop(frame, frame[RESTATED].astype(bool), UNCHECKED, request)


def without_gaps(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    """Every group must have both sexes, and all the ages that its year has. With `fill_missing`, add zeros instead.

    Donation types are pooled, since each has its own age limits, and so are blood groups, since some are rare.
    Years may differ in their lowest and highest age.
    """
    schema = request.schema
    age, sex, year = (name if (name := schema.key_of(kind)) in key else None for kind in ("age", "sex", "year"))
    if not schema.complete or not (age or sex) or frame.empty:
        return frame
    unknown = frame[[name for name in key if name not in _POOLED]].eq(UNKNOWN).any(axis=1)
    if unknown.any():
        return pd.concat([without_gaps(frame[~unknown], key, request), frame[unknown]])
    # Different models or countries need not cover the same ages; the regions of one table must.
    family = [name for name in key if name == year or (schema.keys.get(name) == "text" and name != "region")]
    by = [name for name in key if name not in (age, sex, *_POOLED)]
    bands = list(map(_limits, frame[age].tolist())) if age else [(0, OPEN_AGE)] * len(frame)
    sexes = frame[sex].to_numpy(object) if sex else np.full(len(frame), None)
    families = group_numbers(frame, family)
    known: dict[int, set[Band]] = defaultdict(set)
    for number, band in set(zip(families.tolist(), bands, strict=True)):
        known[number].add(band)
    spans = {number: (min(found)[0], max(end for _, end in found)) for number, found in known.items()}
    wanted = sorted(set(sexes))

    missing: list[tuple[int, str | None, Band]] = []
    for rows in groups(frame, by):
        first, last = spans[families[rows[0]]]
        for one in wanted:
            own = [bands[i] for i in rows[sexes[rows] == one]]
            top = max((end for _, end in own), default=0)
            missing += [(rows[0], one, gap) for gap in _gaps(own, first, top if top >= _VERY_OLD else last)]
    if not missing:
        return frame

    def rows_for(found: list[tuple[int, str | None, Band]]) -> pd.DataFrame:
        rows = frame.iloc[[row for row, _, _ in found]]
        rows = rows.assign(**{sex: [one for _, one, _ in found]}) if sex else rows
        return rows.assign(**{age: [band_label(*band) for _, _, band in found]}) if age else rows

    if request.source.fill_missing and len(schema.counts) == len(schema.values):
        zeros = rows_for([(i, one, band) for i, one, gap in missing for band in _pieces(gap, known[families[i]])])
        zeros = zeros.assign(**{name: 0.0 for name in schema.counts if name in frame})
        drop(zeros, np.ones(len(zeros), bool), Outcome.of("no_band", "zero"), request)
        return pd.concat([frame, zeros])
    for place, rows in rows_for(missing).groupby(PLACE, sort=False):
        shown = [name for name in key if name not in _POOLED]
        examples = listed((f"({describe(row, shown)})" for _, row in rows.head(3).iterrows()), 3)
        more = f" and {len(rows) - 3:,} more" if len(rows) > 3 else ""
        zero = f" If a missing row means zero, add fill_missing: true under {request.key}." * bool(schema.counts)
        request.problems.append(f"{place}: rows are missing for {examples}{more}. Add them.{zero}")
    return frame


def _pieces(gap: Band, known: set[Band]) -> list[Band]:
    """A gap in the finest bands that other groups have, so that all groups line up."""
    if all(first == last or last == OPEN_AGE for first, last in known) and gap[1] < OPEN_AGE:
        return [(age, age) for age in range(gap[0], gap[1] + 1)]
    starts = sorted({gap[0]} | {edge for first, last in known for edge in (first, last + 1) if gap[0] < edge <= gap[1]})
    return list(zip(starts, [start - 1 for start in starts[1:]] + [gap[1]], strict=True))
