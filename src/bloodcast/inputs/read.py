"""The one reader: a source's files, as their makers laid them out, into one tidy and checked table."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from bloodcast.base import notes, terms
from bloodcast.base.errors import InputError
from bloodcast.base.names import shown
from bloodcast.base.terms import ALL, OPEN_AGE, band_limits
from bloodcast.config.source import Source
from bloodcast.inputs import bands, days, line_lists, months, tally, totals, values
from bloodcast.inputs.adding import add_up
from bloodcast.inputs.cells import SheetReader
from bloodcast.inputs.files import open_sheets, reading
from bloodcast.inputs.key_columns import NoTable
from bloodcast.inputs.limits import check_year_span
from bloodcast.inputs.nesting import check_nesting
from bloodcast.inputs.not_counts import check_counts
from bloodcast.inputs.parts import added_up
from bloodcast.inputs.paths import source_files
from bloodcast.inputs.quality import COLUMNS, Outcome
from bloodcast.inputs.repeats import settle_repeats, summed_columns
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.rows import FILE, OTHER, PLACE
from bloodcast.inputs.schema import Schema
from bloodcast.inputs.selection import Selection
from bloodcast.inputs.shortfalls import warn_of_low_last_year
from bloodcast.inputs.text import fold


@dataclass(frozen=True)
class Reading:
    frame: pd.DataFrame
    """One row per key, sorted. An optional column that the files lack is absent."""
    quality: pd.DataFrame
    """The columns of quality.csv."""
    understood: list[str]
    """Per file, what was detected, in plain words."""
    headers: dict[str, list[str]]
    """Per value, the headers that it was read from."""
    spans: list[tuple[int, int]]
    """The first and last year of each period that was written as a span. The frame has the first."""
    used: dict[str, pd.Series]
    """Per file, the sum of the first count that it gave to each year."""
    left_out: Mapping[tuple[str, str], float]
    """Per file and check of `quality`, the sum of that count in the rows that were left out, where it is known."""


def read_source(source: Source, schema: Schema, key: str, root: Path = Path(), year_start_month: int = 1) -> Reading:
    """Read the files of `source`, found under `root`, as the table that `schema` describes.

    `key` is the source's place in the config, for messages. `year_start_month` says how monthly rows of a flow make
    up years. Raises one InputError with all the problems that could be found.
    """
    request = Request(source, schema, key, year_start_month)
    _check_settings(request)
    selections = [Selection(name, wanted, request) for name, wanted in source.where.items()]
    frames = []
    for path in source_files(source, key, root):
        try:
            if chunks := _records(root / path, shown(path), request, selections):
                frames += _parsed(pd.concat(chunks, ignore_index=True), request)
        except InputError as error:
            request.problems += error.problems
    if not request.problems:
        request.problems += [problem for selection in selections for problem in selection.problems()]
    if frames:
        request.problems += request.headers.unknown_values(request.headers_seen)
    if not frames and not request.problems:
        request.problems.append(f"config.yaml, {key}.where: no row meets all the conditions. Correct them.")
    frames = _same_columns(frames, request)
    request.stop_on_problems()

    frame, used = _tidy(pd.concat(frames, ignore_index=True), request)
    quality = pd.DataFrame(request.tally.rows(), columns=COLUMNS)
    understood = [f"{file}: {'; '.join(facts)}." for file, facts in request.understood.items()]
    return Reading(frame, quality, understood, request.value_headers, sorted(request.spans), used, request.left_out)


def _check_settings(request: Request) -> None:
    source, schema = request.source, request.schema
    request.problems += request.headers.unknown_names()
    named = [("across", source.across, schema.keys)] if source.across else []
    named += [("unit", name, schema.values) for name in source.unit] if isinstance(source.unit, dict) else []
    request.problems += [
        f"config.yaml, {request.key}.{setting}: '{name}' is not one of {', '.join(known)}. Correct it."
        for setting, name, known in named
        if name not in known
    ]
    if request.is_line_list and (wrong := [n for n in schema.counts if fold(source.fixed.get(n, "1")) != "1"]):
        request.problems.append(
            f"config.yaml, {request.key}.fixed.{wrong[0]}: only 1 can stand here, for files with a row for each. "
            f"If a column has the numbers, name it under {request.key}.columns."
        )
    request.stop_on_problems()


def _records(path: Path, file: str, request: Request, selections: list[Selection]) -> list[pd.DataFrame]:
    chunks: list[pd.DataFrame] = []
    passed_over: list[tuple[SheetReader, NoTable]] = []
    held: list[str] = []  # the sheets that were read
    unit = None  # a workbook may state it on its first sheet alone
    with reading(file):
        for sheet in open_sheets(path, request.source, file, request.key):
            reader = SheetReader(sheet, file, request, selections, unit)
            try:
                found = reader.records()
                if found and chunks:
                    _check_same_keys(chunks[0], found[0], request)
            except NoTable as error:
                passed_over.append((reader, error))
            except InputError as error:
                if request.source.sheet or not sheet.place.endswith(f"sheet '{sheet.name}'"):
                    raise
                so_far = f", as in sheet: {json.dumps(held, ensure_ascii=False)}" if held else ""
                way_out = f" If this sheet is no part of the table, name those that are in {request.key}.sheet{so_far}."
                raise InputError(*error.problems[:-1], error.problems[-1] + way_out) from None
            else:
                chunks += found
                held += [sheet.name] if found else []
            unit = reader.title_unit
    if file not in request.understood:
        if not passed_over:
            raise InputError(f"{file} is empty.")
        raise max(passed_over, key=lambda found: found[0].numbers_seen)[1]
    for place in [reader.sheet.place for reader, _ in passed_over if reader.may_hold_data]:
        notes.warn("inputs.sheet_not_read", place=place)
    if not chunks and not request.tally.counts[file, tally.FILTERED]:
        raise InputError(
            f"{file} has headers but no rows. Fill it in, export it again, or take it out of {request.key}.files."
        )
    request.saw(file, f"{sum(map(len, chunks)):,} figures")
    return chunks


def _check_same_keys(first: pd.DataFrame, later: pd.DataFrame, request: Request) -> None:
    """The sheets of a file make one table."""
    for name in [name for name in ("sex", "age") if (name in first) != (name in later) and name not in request.helpers]:
        has, lacks = (first, later) if name in first else (later, first)
        raise InputError(f"{has[PLACE].iloc[0]} has {name} and {lacks[PLACE].iloc[0]} does not. Give both the same.")


def _parsed(frame: pd.DataFrame, request: Request) -> list[pd.DataFrame]:
    """One file's records of text as keys and numbers: one frame, or none."""
    frame = days.with_dates(values.translate(frame, request), request)
    if request.preset.old_borders and (year := request.schema.key_of("year")) in frame:
        old = frame[year].str.endswith(request.preset.old_borders)
        frame = totals.drop(frame, old, Outcome.of("old_borders", "left_out"), request)
    if request.is_line_list:
        frame = line_lists.cleaned(frame, request)
    if frame.empty:
        return []
    frame = added_up(values.parse_values(frame, request), request)
    return [days.with_days(values.parse_keys(frame, request), request)]


def _same_columns(frames: list[pd.DataFrame], request: Request) -> list[pd.DataFrame]:
    """Files may differ in a column only if it is summed over or may be blank."""
    for name in sorted(set(request.schema.optional) - request.helpers - set(request.schema.blank)):
        has = [name in frame for frame in frames]
        if name in request.source.sum_over and any(has):
            frames = [frame if name in frame else frame.assign(**{name: ""}) for frame in frames]
        elif any(has) and not all(has):
            request.problems.append(
                f"{frames[has.index(True)][FILE].iloc[0]} has {name} and {frames[has.index(False)][FILE].iloc[0]} does "
                f"not. Give all files the same columns, or add sum_over: [{name}] under {request.key}."
            )
    return frames


def _tidy(frame: pd.DataFrame, request: Request) -> tuple[pd.DataFrame, dict[str, pd.Series]]:
    """The table, and what each file gave to it."""
    schema, source = request.schema, request.source
    frame = months.in_study_years(values.unify_spellings(frame, request), request)
    summed = summed_columns(frame, request)
    if request.is_line_list:  # its other columns are summed over as it is counted
        frame, summed = line_lists.counted(frame, request), [name for name in summed if name in schema.keys]
    for column in [column for column in summed if column.startswith(OTHER)]:
        texts = frame[column].fillna("").tolist()
        frame = values.with_vouched(frame, texts, column[1:], request)
        meanings = {text: request.meaning(column[1:], text) or "" for text in set(texts)}
        frame[column] = [meanings[text] for text in texts]
    key = [name for name in dict.fromkeys([*schema.keys, *summed]) if name in frame]
    # A column that says "total" in every row, such as 全国, breaks nothing down.
    idle = [ALL, UNKNOWN] if schema.keeps_unknown else [ALL]
    key = [
        name
        for name in key
        if not ((name in schema.optional or name in summed) and any((frame[name] == one).all() for one in idle))
    ]
    codes = [values.CODE + name for name in key if values.CODE + name in frame]
    frame = frame.fillna(dict.fromkeys(codes, "") | {"rh": UNKNOWN})
    key += codes
    key += [values.DAY] if "month" in key and frame[values.DAY].any() else []

    frame = totals.without_subtotals(frame, key, request)
    if not request.is_line_list:
        frame = values.widen_bare_ages(settle_repeats(frame, key, request), request)
    check_counts(frame, request)
    frame = _without_blanks(frame, key, request)
    if not request.is_line_list:
        frame = bands.without_age_subtotals(frame, key, request)
    frame = totals.without_group_subtotals(totals.without_type_groups(frame, key, summed, request), key, request)
    request.stop_on_problems()
    if not request.is_line_list:
        check_nesting(frame, key, summed, request)
    request.stop_on_problems()  # or a total that differs for this reason would advise check_totals: false
    frame = totals.without_totals(frame, key, request)
    kept = [name for name in key if name in schema.keys and name not in (*summed, *request.helpers)]
    if not schema.keeps_unknown:
        frame = totals.without_unknowns(frame, [n for n in kept if schema.keys[n] != "text" or n == "region"], request)
    each = [name for name in key if name in kept or name in summed or (name == "month" and not request.is_line_list)]
    frame = bands.without_gaps(frame, each, request)
    if frame.empty and not request.problems:
        request.problems.append(f"{request.key} has no rows but totals and unknowns. Check {request.key}.where.")
    request.stop_on_problems()

    if "month" in key:
        frame = months.whole_years(frame, key, request)
    if "rh" in key and "rh" not in summed and "blood_group" in kept:
        frame = frame.assign(blood_group=list(map(_with_rh, frame["blood_group"], frame["rh"])))
    measures = [name for name in schema.values if name in frame]
    warn_of_low_last_year(frame, key, request)
    parts, frame = frame, add_up(frame, key, kept, request)
    request.stop_on_problems()
    if source.sum_over or codes or "month" in key or request.is_line_list:  # the parts may have been in different bands
        _check_summed_bands(frame, kept, request)
    return _typed(frame[[*kept, *measures]], request), _used(parts, frame, request)


def _used(parts: pd.DataFrame, table: pd.DataFrame, request: Request) -> dict[str, pd.Series]:
    counts, year = [name for name in request.schema.counts if name in table], request.schema.key_of("year")
    # Where a repeated population was taken once, no file has a share of it.
    if not counts or year not in table or not np.isclose(parts[counts[0]].sum(), table[counts[0]].sum()):
        return {}
    return {str(file): rows.groupby(year)[counts[0]].sum() for file, rows in parts.groupby(FILE, sort=False)}


def _with_rh(group: str, rh: str) -> str:
    return group + rh if rh != UNKNOWN and group + rh in terms.BLOOD_GROUPS else group


def _without_blanks(frame: pd.DataFrame, key: list[str], request: Request) -> pd.DataFrame:
    for name in [name for name in request.schema.values if name in frame and name not in request.schema.blank]:
        blank = frame[name].isna()
        frame = totals.drop(frame, blank & frame[key].eq(ALL).any(axis=1), totals.UNCHECKED, request)
        if request.source.fill_missing and name in request.schema.counts:
            totals.drop(frame, frame[name].isna(), Outcome.of("blank", "zero", column=name), request)
            frame = frame.assign(**{name: frame[name].fillna(0)})
        elif len(rows := frame[frame[name].isna()]):
            zero = f", or add fill_missing: true under {request.key} if it means zero" * (name in request.schema.counts)
            request.problems.append(
                f"{values.at(rows)}: {name} is blank or marked as missing for {totals.describe(rows.iloc[0], key)}. "
                f"Fill it in, leave such rows out with `where`{zero}."
            )
    return frame


def _check_summed_bands(frame: pd.DataFrame, key: list[str], request: Request) -> None:
    if (age := request.schema.key_of("age")) not in key or not request.schema.complete:
        return
    for rows in totals.groups(frame, [name for name in key if name != age]):
        limits = sorted(band_limits(label) for label in frame[age].iloc[rows] if label != UNKNOWN)
        if any(later[0] <= earlier[1] for earlier, later in zip(limits, limits[1:], strict=False)):
            place = request.key + ".sum_over" * bool(request.source.sum_over)
            raise InputError(
                f"config.yaml, {place}: the rows to be added up have different age bands near "
                f"{totals.describe(frame.iloc[rows[0]], key)}. Give them the same bands."
            )


def _typed(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    columns: dict[str, pd.Series] = {}
    for name in frame:
        kind = request.schema.keys.get(name)
        if kind == "age":
            limits = {ALL: (0, OPEN_AGE), UNKNOWN: (terms.UNKNOWN_AGE, terms.UNKNOWN_AGE)}
            limits |= {label: band_limits(label) for label in frame[name].unique() if label not in limits}
            for side, column in enumerate(("age_from", "age_to")):
                columns[column] = frame[name].map({label: band[side] for label, band in limits.items()}).astype("int64")
        else:
            known = (
                frame[name].mask(frame[name] == UNKNOWN, terms.UNKNOWN) if request.schema.keeps_unknown else frame[name]
            )
            columns[name] = known.astype({"year": "int64", "month": "int64", None: float}.get(kind, "str"))
        if kind == "year":
            check_year_span(columns[name].min(), columns[name].max(), request.key)
    return pd.DataFrame(columns).sort_values(
        [name for name in columns if name not in request.schema.values], ignore_index=True
    )
