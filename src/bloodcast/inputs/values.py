"""From records of text to keys and numbers."""

import re
from collections import defaultdict
from datetime import date

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, OPEN_AGE, band_label
from bloodcast.inputs.ages import band_ends, is_restated
from bloodcast.inputs.blood_groups import parse_blood_group
from bloodcast.inputs.dates import DateParser, parse_span, parse_year_month
from bloodcast.inputs.encodings import undecodable
from bloodcast.inputs.limits import check_year_span
from bloodcast.inputs.numbers import decimal_evidence, parse_number
from bloodcast.inputs.request import SUBTOTAL, UNKNOWN, Request
from bloodcast.inputs.rows import FILE, FISCAL, PLACE, ROW, SEPARATOR, UNIT
from bloodcast.inputs.text import Stored, clean, fold, is_missing, listed, quoted

DAY, RESTATED, STEP, CODE = "_day", "_restated", "_step_", "_code_"
VOUCHED = "_vouched"  # the config says that the row is a subtotal
_EXAMPLES = {"year": "2020 or 2020-10-01", "month": "4 or April", "age": "20, 20-29 or 85+"}


def at(rows: pd.DataFrame) -> str:
    """Where the first of some rows is, and how many more there are."""
    more = len(rows[[PLACE, ROW]].drop_duplicates()) - 1
    return f"{rows[PLACE].iloc[0]}, row {rows[ROW].iloc[0]}" + (f" (and {more:,} more)" if more else "")


def translate(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """One file's cells in our columns, cleaned and mapped by `values`."""
    for name in [name for name in (*request.schema.keys, *request.schema.values) if name in frame]:
        codes, texts = request.codes(name), frame[name].fillna("").tolist()
        meant = {text: meaning for text in set(texts) if (meaning := codes.translate(text)) != text}
        if "\ufffd" in "".join(texts):
            raise undecodable(at(frame[["\ufffd" in text for text in texts]]), request.key)
        frame = with_vouched(frame, texts, name, request)
        if several := _codes_of_one_meaning(set(texts), name, request):
            frame[CODE + name] = [several.get(text, "") for text in texts]
        frame[name] = pd.Series(list(map(meant.get, texts, texts)) if meant else texts, frame.index, object)
    return frame


def with_vouched(frame: pd.DataFrame, texts: list[str], name: str, request: Request) -> pd.DataFrame:
    mapped = {text for text in set(texts) if request.codes(name).maps(text) and request.meaning(name, text) == SUBTOTAL}
    if mapped:
        before = frame.get(VOUCHED, pd.Series(False, frame.index)).eq(True)
        frame[VOUCHED] = before | np.array([text in mapped for text in texts])
    return frame


def _codes_of_one_meaning(texts: set[str], name: str, request: Request) -> dict[str, str]:
    """The codes of a file that are parts of one value, as two kinds of platelet donation are, in one spelling each."""
    kind = request.schema.keys.get(name)
    if kind in (None, "year", "month") or "number" in request.schema.values.values() or not request.schema.counts:
        return {}
    by_meaning: dict[object, dict[str, str]] = defaultdict(dict)
    for text in sorted(texts):
        by_meaning[request.meaning(name, text)].setdefault(fold(text), clean(text))
    return {
        text: codes[fold(text)]
        for text in texts
        if len(codes := by_meaning[meaning := request.meaning(name, text)]) > 1
        and meaning not in (None, ALL, SUBTOTAL)
        and (kind == "type" or meaning == UNKNOWN or any(map(request.codes(name).maps, codes)))
    }


def parse_keys(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """One file's keys: years and months as integers, bands as labels, totals as ALL. Adds DAY and RESTATED."""
    frame = frame.assign(**{DAY: 0, RESTATED: False})
    for name, kind in request.schema.keys.items():
        if name not in frame:
            continue
        texts = frame[name]
        meanings = {text: request.parse(name, text) for text in texts.unique()}
        if kind == "text" and not request.schema.values and name != next(iter(request.schema.keys)):
            meanings[""] = ""  # a list of names may leave a detail blank
        if unread := [text for text, meaning in meanings.items() if meaning is None]:
            _explain(frame, texts, unread, name, request)
        elif kind == "age":
            frame[RESTATED] = texts.map({text: is_restated(text) for text in meanings})
            frame[name] = texts.map({text: _band(meaning) for text, meaning in meanings.items()}).astype(object)
        elif kind != "year":
            frame[name] = pd.Series(list(map(meanings.get, texts.tolist())), frame.index, object)
    if (year := request.schema.key_of("year")) in frame and not request.problems:
        frame = _parse_times(frame, str(year), request)
    return frame


def _band(meaning: object) -> object:
    if not isinstance(meaning, tuple):
        return meaning
    return ALL if meaning == (0, OPEN_AGE) else band_label(*meaning)


def _explain(frame: pd.DataFrame, texts: pd.Series, unread: list[str], name: str, request: Request) -> None:
    kind, key = request.schema.keys[name], request.key
    if "" in unread:
        request.problems.append(f"{at(frame[texts == ''])}: {name} is blank. Fill it in, or delete the row.")
    if not (unread := [text for text in unread if text]):
        return
    place = at(frame[texts.isin(unread)])
    if kind == "type" and len(unread) > 1 and all(map(parse_blood_group, unread)):
        request.problems.append(
            f"{place}: {name} holds blood groups. Under {key}, add columns: "
            f'{{blood_group: "{request.theirs.get(name, name)}"}}, or sum_over: [{name}] to add them up.'
        )
    elif kind in ("sex", "type", "blood_group", "rh"):
        request.problems.append(request.codes(name).problem(unread, place, kind))
    else:
        request.problems.append(
            f"{place}: {listed(map(quoted, unread), 5)} cannot be read as {name}. Write it like {_EXAMPLES[kind]}, map "
            f"it under {key}.values.{name}"
            + (f", or set {key}.date_format." if kind == "year" else ", or use `where`.")
        )


def _parse_times(frame: pd.DataFrame, year: str, request: Request) -> pd.DataFrame:
    """Split a year column that holds dates or months."""
    texts, file = list(frame[year].unique()), frame[FILE].iloc[0]
    times: dict[str, object] = {text: request.parse(year, text) for text in texts}
    dated = [text for text, time in times.items() if isinstance(time, date)]
    month = str(request.schema.key_of("month"))
    one_a_year = len({time.year for time in times.values() if isinstance(time, date)}) == len(dated)
    # The order of day and month is of no matter where only the calendar year is wanted.
    if not (one_a_year and month in request.helpers and (request.year_start_month == 1 or not request.schema.flow)):
        days = DateParser(request.source.date_format, file, request.key).parse(dated).tolist()
        times |= zip(dated, days, strict=True)
    # 2011-12 is December among other months, and otherwise a year that starts in 2011.
    if any(isinstance(times[text], tuple) and not parse_span(text) for text in texts):
        times |= {text: found for text in texts if (found := parse_year_month(text))}

    request.spans |= {time for time in times.values() if isinstance(time, tuple) and time[1] > 12}
    parts: dict[str, tuple[object, int | None, int]] = {}
    for text, time in times.items():
        if isinstance(time, date) and len(text) == 5 and any(isinstance(other, int) for other in times.values()):
            time = None  # among plain years, 20200 is a slip rather than a day in Excel's count
        if isinstance(time, date):
            parts[text] = (time.year, time.month, time.day)
        elif isinstance(time, tuple) and time[1] <= 12:
            parts[text] = (*time, 0)
        elif time is None or (isinstance(time, tuple) and request.schema.flow and not request.schema.periods):
            raise InputError(f"{at(frame[frame[year] == text])}: {quoted(text)} is not one year or date. Correct it.")
        else:
            parts[text] = (time[0] if isinstance(time, tuple) else time, None, 0)
    years, months, days = zip(*(parts[text] for text in frame[year].tolist()), strict=True)
    frame[year], frame[DAY] = pd.Series(years, frame.index, object), days
    if any("年度" in text for text in texts):
        frame[FISCAL] = True
    if any(months) and month not in frame:
        frame[month] = pd.Series([found or ALL for found in months], frame.index, object)
        frame[FISCAL] = False
    if month not in frame and request.required(month):
        raise InputError(
            f"{file} has no column for {month}. Under {request.key}, add columns: {{{month}: THEIR_HEADER}}."
        )
    if numbers := [found for found, _, _ in parts.values() if isinstance(found, int)]:
        check_year_span(min(numbers), max(numbers), file)
    return frame


def widen_bare_ages(frame: pd.DataFrame, request: Request, by_file: bool = False) -> pd.DataFrame:
    """Where a file's bare ages in a year, or `by_file` all of them, are five apart, each starts a band."""
    if (age := request.schema.key_of("age")) not in frame:
        return frame
    labels = frame[age].to_numpy(object, copy=True)
    by = [FILE, *(name for name, kind in request.schema.keys.items() if kind in ("year", "text") and name in frame)]
    for rows in frame.groupby(FILE if by_file else by, sort=False).indices.values():
        if ends := band_ends(int(label) for label in set(labels[rows]) if label.isdecimal()):
            labels[rows] = [band_label(int(a), ends[int(a)]) if a.isdecimal() else a for a in labels[rows]]
            request.saw(frame[FILE].iloc[rows[0]], "bare ages as the starts of five-year bands")
    return frame.assign(**{str(age): pd.Series(labels, frame.index, object)})


def parse_values(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """One file's values as floats in single units. STEP + name has the step to which they were rounded."""
    names = [name for name in request.schema.values if name in frame]
    texts = {name: frame[name].tolist() for name in names}
    units = {name: _units(frame, name, request) for name in names}
    decimal = request.source.decimal or request.preset.decimal or _decimal(frame, texts, units, request)
    for name in names:
        kind = request.schema.values[name]
        written = _numbers(texts[name], decimal, request)
        percent = np.array(["%" in text for text in texts[name]])
        numbers = written * np.where(percent, 1, units[name])
        # 1048.264 thousands is a whole number of people, though the product of the two floats is not.
        numbers = np.where(units[name] > 1, numbers.round(6), numbers)
        unread = np.isnan(written)
        unread[unread] = [not is_missing(texts[name][i]) for i in np.flatnonzero(unread)]
        faults = [
            (
                unread | (percent & (kind == "count")),
                f"is not a number with the decimal mark '{decimal}'. Correct it, or map it under {request.key}.values",
            ),
            ((numbers < 0) & (kind != "number"), "is negative. Correct it"),
            ((numbers > 1e15) & (kind == "count"), "is too large to be a count. Correct it"),
            (
                (numbers > 1 + 1e-9) & (kind == "share"),
                f"is more than 1. If these are percentages, add unit: 0.01 under {request.key}",
            ),
        ]
        for wrong, cause in faults:
            if wrong.any():
                request.problems.append(f"{at(frame[wrong])}: {name}, {quoted(texts[name][wrong.argmax()])}, {cause}.")
        frame = frame.assign(**{name: numbers, STEP + name: _step(written) * units[name]})
    return frame


def _numbers(texts: list[str], decimal: str, request: Request) -> np.ndarray:
    if all(texts) and re.fullmatch("[0-9]+", "".join(texts)):
        return np.array(list(map(float, texts)))
    return np.array([0.0 if text in request.preset.zero else parse_number(text, decimal) for text in texts], float)


def _units(frame: pd.DataFrame, name: str, request: Request) -> np.ndarray:
    """The config's unit, else the one that the file states, else the preset's."""
    schema, given, file = request.schema, request.source.unit, frame[FILE].iloc[0]
    if isinstance(given, dict):
        given = given.get(name)
    elif schema.counts and name not in schema.counts:
        given = None
    stated = frame.get(UNIT + name, pd.Series(np.nan, frame.index)).astype(float)
    if schema.values[name] == "share" and all(isinstance(text, Stored) and float(text) <= 1 for text in frame[name]):
        stated[:] = np.nan  # Excel shows 6.7% and stores 0.067, whatever the header says
    for unit in stated.dropna().unique():
        if given and given != unit:
            notes.warn("inputs.units_differ", file=file, unit=unit, name=name, source=request.key, given=given)
    usual = request.preset.unit if name in schema.counts else None
    units = np.full(len(frame), given) if given else stated.fillna(usual or 1).to_numpy()
    for unit in set(units) - {1}:
        request.saw(file, f"{name} in units of {unit:,g}")
    return units


def _decimal(frame: pd.DataFrame, texts: dict[str, list[str]], units: dict[str, np.ndarray], request: Request) -> str:
    """The decimal mark of a file. Where every number reads both ways, only the likeliest cases pass unasked."""
    everything = {text for column in texts.values() for text in column if not isinstance(text, Stored)}
    mark, doubtful = decimal_evidence(sorted(text for text in everything if not text.isdigit()))
    if mark == ",":
        request.saw(frame[FILE].iloc[0], "decimal commas")
    if mark or not doubtful:
        return mark or "."
    name = next(name for name, column in texts.items() if doubtful in column)
    separator = frame[SEPARATOR].iloc[0]
    whole = request.schema.values[name] == "count" and (units[name] == 1).all()
    if "," in doubtful:
        marks_thousands = not any(re.fullmatch(r"\d{4,}", text) for text in texts[name])
        point = marks_thousands and (separator == "," or (whole and separator != ";"))
    else:
        point = separator in (",", " ") and not whole
    if not point:
        row = frame.iloc[[texts[name].index(doubtful)]]
        request.problems.append(
            f"{at(row)}: the mark in {quoted(doubtful)} could part thousands or decimals, and no other number tells. "
            f'Under {request.key}, add decimal: "." or decimal: "," for the decimal mark of this file.'
        )
    return "."


def _step(numbers: np.ndarray) -> float:
    """The largest power of ten that divides all the numbers. A few round numbers prove no rounding."""
    distinct = np.unique(numbers[np.isfinite(numbers)])
    for power in range(4 if len(distinct) >= 20 else 0, -7, -1):
        scaled = distinct / 10.0**power
        if np.allclose(scaled, scaled.round(), rtol=1e-13, atol=1e-7):
            return 10.0**power
    return 0.0


def unify_spellings(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """Names that differ only in case or spaces are one name, in its commonest spelling."""
    for name, kind in request.schema.keys.items():
        if kind == "text" and name in frame:
            commonest: dict[str, str] = {}
            spellings = {text: commonest.setdefault(fold(text), text) for text in frame[name].value_counts().index}
            frame[name] = frame[name].map(spellings).astype(object)
    return frame
