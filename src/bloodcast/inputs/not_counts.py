"""Figures that a header, a title or a column of units declares to be volumes or rates, where counts are wanted."""

import re

import pandas as pd

from bloodcast.inputs.measures import says_rate
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import FILE, OTHER
from bloodcast.inputs.text import clean, fold, quoted
from bloodcast.inputs.values import at
from bloodcast.inputs.vocabulary import UNIT_HEADERS

_VOLUME = re.compile(r"(?<![a-z])((milli|kilo)?lit(re|er|ro|ri)s?|[mk]?l)(?![a-z])|リットル|리터")
_BAG_SIZE = re.compile(r"(?<![\d,.])[1-9]\d\d\W{0,2}ml")
_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]+)[)\]】]")
_ANOTHER_MEASURE = re.compile(r"volum|amount|quantity|rate|share|[量率]")


def check_counts(frame: pd.DataFrame, request: Request) -> None:
    """Donations must be counts. A product may be issued in litres, if it is so in every row. `unit` vouches for all."""
    name = next((name for name in ("donations", "units") if name in request.schema.counts and name in frame), None)
    if not name or request.source.unit or request.is_line_list:
        return
    way_out = (
        f"Give counts, or leave these figures out with `where` or `ignore`. If they are counts, add unit: 1 under "
        f"{request.key}."
    )
    for column in _unit_columns(frame):
        cells = frame[column].fillna("")
        texts = list(cells.unique())
        lettered = any(re.fullmatch("[a-km-z]", fold(text)) for text in texts)  # then L names a collecting unit
        wrong = cells.isin([text for text in texts if _is_volume(text) and not (lettered and fold(text) == "l")])
        if name == "units":
            wrong &= ~wrong.groupby(frame["product"].to_numpy()).transform("all")
        wrong |= cells.isin(list(filter(says_rate, texts)))
        if wrong.any():
            other = "is no count" if name == "donations" else "cannot be compared with counts of units"
            request.problems.append(
                f"{at(frame[wrong])}: the column {quoted(column[1:])} gives {name} in {quoted(cells[wrong].iloc[0])}, "
                f"which {other}. {way_out}"
            )
            return
    if name == "donations":
        headers = request.value_headers[name]
        # A title may also speak of other columns, so it counts only where no header names the donations.
        named = any(re.search(r"donation|献血(件|者)?数", fold(header)) for header in headers)
        for text in [*headers, *([] if named or _has_another_measure(frame) else request.titles)]:
            if _is_volume(text) and any(map(_is_volume, _BRACKETED.findall(clean(text)))):
                files = frame[FILE].unique()
                place = files[0] if len(files) == 1 else request.key
                request.problems.append(f"{place}: {quoted(text)} is a volume, and no count of donations. {way_out}")
                return


def _unit_columns(frame: pd.DataFrame) -> list[str]:
    """None where the unit may be that of another column, such as `volume`."""
    found = [column for column in frame if column.startswith(OTHER) and fold(column[1:]) in UNIT_HEADERS]
    return [] if _has_another_measure(frame) else found


def _has_another_measure(frame: pd.DataFrame) -> bool:
    return any(_ANOTHER_MEASURE.search(fold(column)) for column in frame if column.startswith(OTHER))


def _is_volume(text: str) -> bool:
    """`400 mL` names a type of donation or the size of a unit, and is no volume of this kind."""
    plain = clean(text).casefold()
    return bool(_VOLUME.search(plain)) and not _BAG_SIZE.search(plain)
