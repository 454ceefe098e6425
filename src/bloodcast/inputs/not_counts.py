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
_BAG_SIZE = re.compile(r"(?<![\d,.])([1-9]\d\d\W{0,2}(ml|millilit|ミリリットル|밀리리터)|0[.,][1-9]\d*\W{0,2}l)")
# L'Aquila, région de l'Est, Gunnar L. Centre
_L_IN_A_NAME = re.compile(r"\b[Ll]['’](?=\w)|(?<=[a-z] )L\. (?=[A-Z][a-z])")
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
        wrong = cells.isin([text for text in texts if _is_volume(text) and not _is_lettered(text, texts)])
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
            if _is_volume(text) and any(map(_is_volume, _bracketed(text))) and not _is_coded(text, headers):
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
    plain = _L_IN_A_NAME.sub("", clean(text)).casefold()
    return bool(_VOLUME.search(plain)) and not _BAG_SIZE.search(plain)


def _is_lettered(text: str, cells: list[str]) -> bool:
    """`L` beside `K`, or `Mobile L` beside `Mobile K`, names a collecting unit."""
    found = re.fullmatch(r"(.*\W)?l", clean(text).casefold())
    return bool(found and any(re.fullmatch(f"{re.escape(fold(found[1] or ''))}[a-km-z]", fold(cell)) for cell in cells))


def _is_coded(text: str, headers: list[str]) -> bool:
    """`Laki-laki (L)` beside `Perempuan (P)` has a code for a sex or a place. N and U would be units, as L is."""

    def has_code(header: str) -> bool:
        return any(re.fullmatch("(?!(N|NO|NR|NB|U)$)[A-Z]{1,2}", part) for part in _bracketed(header))

    others = [header for header in headers if not _is_volume(header)]
    return has_code(text) and any(map(has_code, others))


def _bracketed(text: str) -> list[str]:
    return _BRACKETED.findall(clean(text))
