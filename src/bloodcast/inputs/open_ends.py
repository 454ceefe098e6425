"""What only a whole sheet tells: where its top age starts, and which of its years are not out yet."""

import re

import pandas as pd

from bloodcast.base.terms import OPEN_AGE
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.rows import OTHER
from bloodcast.inputs.text import fold, is_missing, listed, quoted

# Eurostat's age for all above the last single one, which differs between years and countries
_OPEN = re.compile("(yopen:?)?(open-endedageclass)?")
_OVER = re.compile(r"(?:aged?)?(?:over|above|>)(\d+)\D*")


def without_empty_years(frame: pd.DataFrame, request: Request, file: str) -> pd.DataFrame:
    """In a table with years across, leave out the columns without a single figure."""
    year, (name, *others) = str(request.schema.key_of("year")), request.schema.values
    if others or request.schema.blank:
        return frame
    empty = _is_blank(frame[name], request).groupby(frame[year]).transform("all")
    if empty.all() or not empty.any():
        return frame
    years = listed(map(quoted, frame.loc[empty, year].unique()), 12)
    request.tally.add(file, Outcome.of("no_figures", "left_out", names=years), empty.sum())
    return frame[~empty]


def with_top_ages(frame: pd.DataFrame, request: Request, file: str) -> pd.DataFrame:
    """Give `Y_OPEN` its ages. `Over 65` after 60-64 starts at 65, and after 65 at 66."""
    if (age := request.schema.key_of("age")) not in frame or not request.schema.values:
        return frame
    bands = {text: request.meaning(str(age), text) for text in frame[age].dropna().unique()}
    ends = {band[1] for band in bands.values() if isinstance(band, tuple)}
    for text in bands:
        over = None if request.codes(str(age)).maps(text) else _OVER.fullmatch(fold(text))
        if over and int(over[1]) not in ends and int(over[1]) - 1 in ends:
            frame = frame.assign(**{str(age): frame[age].mask(frame[age] == text, f"{over[1]}+")})
    top = frame[age].isin(
        [text for text, band in bands.items() if band is None and text and _OPEN.fullmatch(fold(text))]
    )
    if not top.any():
        return frame
    blank = _is_blank(frame[next(iter(request.schema.values))], request)
    closed = {text: band[1] for text, band in bands.items() if isinstance(band, tuple) and band[1] < OPEN_AGE}
    last = frame[age].map(closed).astype(float)
    by = [frame[name] for name in frame if name != age and (name in request.schema.keys or name in (OTHER + "geo",))]
    oldest = last.mask(blank).groupby(by, dropna=False).transform("max")
    ages = frame[age].mask(top & oldest.notna(), (oldest.fillna(0) + 1).astype(int).astype(str) + "+")
    unused = blank & (top | (last > oldest) | (frame[age].map(bands) == UNKNOWN))
    request.tally.add(file, Outcome.of("blank", "left_out", column=age), unused.sum())
    return frame.assign(**{str(age): ages.astype(object)})[~unused]


def _is_blank(texts: pd.Series, request: Request) -> pd.Series:
    codes = request.codes(str(texts.name))
    marks = [text for text in texts.dropna().unique() if not text.isdecimal() and is_missing(codes.translate(text))]
    return texts.isin([text for text in marks if text not in request.preset.zero])
