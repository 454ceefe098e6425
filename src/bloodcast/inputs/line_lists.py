"""A row for each donation, without donor ids: counted into the rows that a table of totals would have."""

import re
from collections.abc import Callable
from datetime import date
from itertools import combinations

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.inputs import record_outcomes as words
from bloodcast.inputs.ages import OLDEST
from bloodcast.inputs.blood_groups import parse_rh
from bloodcast.inputs.codes import is_unknown
from bloodcast.inputs.dates import DateParser
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import BIRTHS, Request
from bloodcast.inputs.rows import FILE, FISCAL, OTHER, PLACE, ROW
from bloodcast.inputs.text import fold, is_missing, is_withheld, listed, quoted
from bloodcast.inputs.totals import UNCHECKED, drop
from bloodcast.inputs.values import CODE, DAY, RESTATED, STEP, at, widen_bare_ages

_NUMBER = re.compile(r"-?\d+([.,]\d+)?")
_FEWEST = 20  # rows, to tell a repeat from chance
_MOST_UNDATED = 0.05
_ALIKE = 0.8  # of the cells of two files


def cleaned(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """One file's rows of text, without repeats or undated rows. A blank becomes `unknown`, and a birth an age."""
    year = str(request.schema.key_of("year"))
    frame = frame.drop(columns=[name for name in frame if name.startswith(CODE)])
    frame = drop(frame, _each(frame[year], lambda text: request.parse(year, text) == ALL), UNCHECKED, request)
    frame = _without_repeats(frame, request)
    undated = _each(frame[year], is_missing)
    if undated.sum() > _MOST_UNDATED * len(frame):
        raise InputError(f"{at(frame[undated])}: the date is blank. Fill it in, or delete the row.")
    if undated.any():
        notes.warn("inputs.undated_rows", file=frame[FILE].iloc[0], rows=undated.sum())
        frame = drop(frame, undated, Outcome.of("no_date", "set_aside"), request)
    _warn_of_deferrals(frame, request)
    births = [name for name in BIRTHS if name in frame]
    if births and len(frame) and (births[0] in request.source.columns or "age" not in frame):
        frame = frame.assign(age=_ages_from_births(frame, births[0], year, request))
    elif "age" in frame:
        frame = frame.assign(age=frame["age"].map({text: _completed(text) for text in frame["age"].unique()}))
    frame = frame.drop(columns=births)
    for name in [name for name, kind in request.schema.keys.items() if name in frame and kind not in ("year", "month")]:
        blank = _each(frame[name], is_missing)
        if name == "rh":  # where a dash is no blank
            blank &= ~_each(frame[name], parse_rh)
        frame[name] = frame[name].mask(blank, "unknown")
    return frame


def _each(texts: pd.Series, test: Callable[[str], object]) -> pd.Series:
    codes, distinct = pd.factorize(texts, use_na_sentinel=False)
    return pd.Series(np.array([bool(test(text)) for text in distinct.tolist()], bool).take(codes), texts.index)


def _completed(text: str) -> str:
    """33.7 is 33. A number that is no age, such as 999, stands for one that is not known."""
    if not _NUMBER.fullmatch(text):
        return text
    age = float(text.replace(",", "."))
    return str(int(age)) if 0 <= age <= OLDEST else "unknown"


def _ages_from_births(frame: pd.DataFrame, birth: str, year: str, request: Request) -> list[str]:
    """Completed years on the day. Where either date is only a year, year minus birth year."""
    parser = DateParser(request.source.date_format, frame[FILE].iloc[0], request.key)
    times = {text: request.parse(year, text) for name in (birth, year) for text in frame[name].unique()}
    dated = [text for text, time in times.items() if isinstance(time, date)]
    times |= zip(dated, parser.parse(dated).tolist(), strict=True)

    parts = {text: _parts(time) for text, time in times.items()}

    def columns(texts: pd.Series) -> np.ndarray:
        codes, distinct = pd.factorize(texts)
        return np.array([parts[text] for text in distinct.tolist()]).take(codes, axis=0).T

    (born_in, born_month, born_day), (given_in, month, day) = columns(frame[birth]), columns(frame[year])
    # A comparison with a part that is not known is false.
    years = given_in - born_in - ((month < born_month) | ((month == born_month) & (day < born_day)))
    possible = (years >= 0) & (years <= OLDEST)
    ages = [str(int(age)) if known else "unknown" for age, known in zip(years.tolist(), possible, strict=True)]
    unread = ~possible & ~_each(frame[birth], lambda text: is_missing(text) or is_unknown(text))
    if unread.sum() > _MOST_UNDATED * len(frame):
        raise InputError(
            f"{at(frame[unread])}: {birth} cannot be read, or gives no possible age. Write it like 1980-04-01, or set "
            f"{request.key}.date_format."
        )
    request.saw(frame[FILE].iloc[0], f"age from {birth}")
    return ages


def _parts(time: object) -> tuple[float, ...]:
    """Year, month and day, with NaN for those that are not known."""
    if isinstance(time, date):
        return time.year, time.month, time.day
    known = (time,) if isinstance(time, int) else time if isinstance(time, tuple) else ()
    return (*known, np.nan, np.nan, np.nan)[:3]


def _others(frame: pd.DataFrame) -> list[str]:
    return [name for name in frame if name.startswith(OTHER) and name[1:] not in ("file", "sheet")]


def _without_repeats(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """Two donors may be alike in all that is listed, but not in a running number as well."""
    again = frame.duplicated([name for name in request.schema.keys if name in frame] + _others(frame))
    distinct = len(frame) - again.sum()
    if not again.any() or distinct < _FEWEST or not any(frame[n].nunique() > 0.9 * distinct for n in _others(frame)):
        return frame
    notes.warn("inputs.repeated_rows", file=frame[FILE].iloc[0], rows=again.sum())
    return drop(frame, again, Outcome.of("repeated_within", "once"), request)


def _warn_of_deferrals(frame: pd.DataFrame, request: Request) -> None:
    chosen = set(map(fold, request.source.where))
    for column in _others(frame):
        header, texts = column[1:], frame[column].fillna("")
        if fold(header) in chosen or words.OF_OTHER_VISITS.search(header) or words.OF_OTHER_THINGS.search(header):
            continue
        is_flag = words.DEFERRED.search(header) and _each(texts, words.YES.search).any()
        deferred = _each(texts, words.YES.search if is_flag else _says_deferred)
        if deferred.any() and not deferred.all():
            kept = listed(f'"{text}"' for text in texts[~deferred].unique() if not is_withheld(text))
            where = f'where: {{"{header}": [{kept}]}}'
            said = {"column": quoted(header), "share": deferred.mean(), "where": where}
            notes.warn("inputs.deferred_rows", source=request.key, **said)


def _says_deferred(text: str) -> bool:
    return bool(words.DEFERRED.search(text)) and not re.match(r"(?i)not?.defer", text)


def counted(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """All files' rows, as one row for each day and key."""
    frame = widen_bare_ages(frame, request, by_file=True)
    key = [*(name for name in request.schema.keys if name in frame), DAY]
    values = [name for name in request.schema.values if name in frame]
    how = dict.fromkeys(values, "sum") | dict.fromkeys([PLACE, ROW, FISCAL, RESTATED], "first")
    cells = frame.groupby([*key, FILE], sort=False, dropna=False).agg(how).reset_index()
    cells = _without_overlaps(cells, key, values[0], request)
    return cells.assign(**{STEP + name: 1.0 for name in values})


def _without_overlaps(cells: pd.DataFrame, key: list[str], value: str, request: Request) -> pd.DataFrame:
    """Files that share days are those of different centres, unless they list the same donations."""
    time = [name for name in (request.schema.key_of("year"), "month", DAY) if name in key]
    days, numbers = (cells.groupby(by, sort=False, dropna=False).ngroup() for by in (time, key))
    files = {file: set(own) for file, own in days.groupby(cells[FILE], sort=False)}
    again = pd.Series(False, cells.index)
    for one, other in combinations(files, 2) if request.source.check_totals else ():
        if not (common := files[one] & files[other]):
            continue
        rows = cells[FILE].isin([one, other]) & days.isin(common) & ~again
        both = cells.loc[rows, value].groupby([numbers[rows], cells.loc[rows, FILE]]).sum().unstack(fill_value=0)
        if len(both.columns) < 2 or both.sum().min() < _FEWEST or (both[one] == both[other]).mean() < _ALIKE:
            continue
        # One export may have been made in the course of its last day.
        fuller = [file for file in (one, other) if (both[file] == both.max(axis=1)).all()]
        if not fuller:
            raise InputError(
                f"{one} and {other} list nearly the same {value} on the days that they share. Delete those days from "
                f"the older one, or if they are different {value}, add check_totals: false under {request.key}."
            )
        again |= rows & (cells[FILE] != fuller[0])
    return drop(cells, again, Outcome.of("repeated_across", "once"), request)
