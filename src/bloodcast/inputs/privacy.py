"""Keeping people out of what is said about a table that has, or may have, a row per person.

Such a table's stray cells are replaced as soon as they are read, so no later message or result can hold them. The
codes of a table of totals stay as they are, and messages quote them.
"""

import hashlib
import re
from enum import Enum

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.inputs.codes import is_subtotal, is_total, is_unknown, parse_sex, parse_type
from bloodcast.inputs.dates import parse_date, parse_year, parse_year_month
from bloodcast.inputs.flags import bare_figure, is_figure
from bloodcast.inputs.headings import cell
from bloodcast.inputs.layout import Layout
from bloodcast.inputs.numbers import parse_number
from bloodcast.inputs.request import Request
from bloodcast.inputs.rows import OTHER, ROW
from bloodcast.inputs.text import HIDDEN, clean, could_be_id, fold, is_missing
from bloodcast.inputs.vocabulary import DATE_HEADERS, PERSONAL

_MOST_A_YEAR = 30  # donations of one person
_MOST_CODES = 12  # a column with more unknown values than this may hold names
_FEWEST_ROWS = 5  # with one code; fewer may be a cell that slipped
_ID = r"\d{5}|\d-\d{3,4}-\d{4}|^[A-Z]{1,3}-?\d{4}[A-Z]?$(?<!FY\d{4})"  # or a telephone number
_DATE = r"\d[-/.年]\d\d?[-/.月]\d|\d [A-Za-z]{3,9} \d{4}"
_ADDRESS = (
    r"(?i:\d,? .*\b(street|st|road|rd|avenue|ave|lane|drive|close)\b|(\b(via|rue|calle)\b|stra(ß|ss)e).* \d)"
    r"|丁目|番地|[市区町村].*\d"
)
_DETAIL = re.compile(f"{_ID}|{_DATE}|{_ADDRESS}")
_ROUGH_FIGURE = re.compile(r"(about|approx\.?|ca?\.|[~≈<>(]) ?\d{1,7}\)?")
_TRADE = re.compile(
    r"\b(blood|cells?|red|plasma|platelets?|whole|apheresis|don\w+|others?|total|all|both|not|years?|age[ds]?|over"
    r"|under|adults?|sex(es)?|genders?|group|type)\b|血|歳|計",
    re.IGNORECASE,
)


class Rows(Enum):
    TOTALS = "totals"
    PERHAPS_PEOPLE = "perhaps people"
    PEOPLE = "people"


def what_rows_are(layout: Layout, sample: list[list[str]], request: Request) -> Rows:
    """From the config, the headers and the first rows."""
    if set(request.source.fixed) & set(request.schema.values) or any(fold(text) in PERSONAL for text in layout.header):
        return Rows.PEOPLE
    positions = [
        c.position for slot in layout.slots for name, c in slot.values.items() if name in request.schema.counts
    ]
    if not positions or not request.schema.flow or len(sample) < 10:
        return Rows.TOTALS
    numbers = [parse_number(bare_figure(cell(cells, i))) or 0 for cells in sample for i in positions]
    if sum(number <= _MOST_A_YEAR for number in numbers) > 0.9 * len(numbers) or len(set(numbers)) <= 4:
        return Rows.PERHAPS_PEOPLE
    for position in layout.others.values() if len(layout.slots) == 1 else ():
        texts = {cell(cells, position) for cells in sample}
        if sum(not is_figure(text) for text in texts) > min(_MOST_CODES, len(sample) / 2):
            return Rows.PERHAPS_PEOPLE
    return Rows.TOTALS


def without_people(frame: pd.DataFrame, rows: Rows, request: Request, place: str) -> pd.DataFrame:
    """A sheet's records, with a stand-in for each cell that is neither understood nor a code that many rows share."""
    if rows is Rows.TOTALS:
        return _without_slipped_cells(frame, request)
    schema = request.schema
    once = frame.drop_duplicates(ROW)
    for field in frame:
        name = field.removeprefix(OTHER)
        if name in ("file", "sheet", "heading") or not (
            field.startswith(OTHER) or name in (*schema.keys, *schema.values)
        ):
            continue
        counts = once[field].value_counts().reindex(frame[field].dropna().unique(), fill_value=len(once))
        if schema.keys.get(field) == "text":
            frame[field] = _without_stray_names(frame[field], counts, rows, request, place)
            continue
        odd = [text for text in counts.index if not _is_plain(text, field, request)]
        are_codes = len(odd) <= _MOST_CODES and fold(name) not in PERSONAL
        hidden = [text for text in odd if not are_codes or counts[text] < _FEWEST_ROWS or could_be_id(text)]
        if hidden:
            stand_ins = {text: _stand_in(text) for text in hidden}
            frame[field] = pd.Series([stand_ins.get(text, text) for text in frame[field]], frame.index, object)
    return frame


def _without_slipped_cells(frame: pd.DataFrame, request: Request) -> pd.DataFrame:
    """In a table of totals, only a cell that cannot be read and has the form of a person's detail is withheld."""
    schema = request.schema
    for name in [name for name in (*schema.keys, *schema.values) if name in frame and schema.keys.get(name) != "text"]:
        texts = frame[name].dropna().unique()
        worded = [text for text in texts if name in schema.keys or not is_figure(text)]
        unread = [text for text in worded if not _is_plain(text, name, request)]
        if not unread or (schema.keys.get(name) == "year" and len(unread) > len(texts) / 2):  # a form that we lack
            continue
        counts = frame.drop_duplicates([ROW, name])[name].value_counts()
        hidden = {text: _stand_in(text) for text in unread if _is_personal(clean(text), counts[text])}
        frame[name] = pd.Series([hidden.get(text, text) for text in frame[name]], frame.index, object)
    return frame


def _is_personal(text: str, rows: int) -> bool:
    """A type or group may be spelt like a name, but it comes again, or has a word of the trade."""
    words = text.replace(",", " ").split()
    is_name = 1 < len(words) < 5 and all(word[0].isalpha() and not word[0].islower() for word in words)
    is_name = is_name and rows < 3 and not re.search(r"\d", text) and not _TRADE.search(text)
    return is_name or bool(_DETAIL.search(text) and not _ROUGH_FIGURE.fullmatch(text))


def _is_plain(text: str, field: str, request: Request) -> bool:
    if is_missing(text) or "\ufffd" in text and not field.startswith(OTHER):
        return True
    if request.codes(field.removeprefix(OTHER)).maps(text) or re.fullmatch(r"-?\d{1,4}([.,]\d+)?|\w[+-]?", clean(text)):
        return True
    if fold(field.removeprefix(OTHER)) in DATE_HEADERS and (parse_date(text) or parse_date(text, False)):
        return True
    if field in request.schema.values:
        return is_figure(text) and not text.startswith("-") and len(text) < 12
    if (
        field in request.schema.keys
        and request.meaning(field, text) is not None
        and not _any_code_passes(field, request)
    ):
        return True
    known = (is_total, is_subtotal, is_unknown, parse_sex, parse_type, parse_year)
    return any(reads(text) for reads in known) or bool(parse_year_month(text) and not text.isdigit())


def _any_code_passes(name: str, request: Request) -> bool:
    return request.meaning(name, HIDDEN) is not None


def _stand_in(text: str) -> str:
    """The same for the same cell, so that repeats and breakdowns are still told apart."""
    return f"{HIDDEN}{int.from_bytes(hashlib.sha256(fold(text).encode()).digest()[:6]):015d}"


def _without_stray_names(texts: pd.Series, counts: pd.Series, rows: Rows, request: Request, place: str) -> pd.Series:
    """A region goes into the results, so one that few people share becomes unknown."""
    name = str(texts.name)
    if rows is not Rows.PEOPLE and counts.max() < 4 * _FEWEST_ROWS:
        return texts
    stray = [
        text
        for text, count in counts.items()
        if (count < _FEWEST_ROWS or "@" in text or (parse_date(text) and not text.isdigit()))
        and not (is_missing(text) or is_total(text) or is_unknown(text) or request.codes(name).maps(text))
    ]
    if rows is Rows.PEOPLE and (counts[stray].sum() > counts.sum() / 5 or len(counts) > max(counts.sum() / 20, 60)):
        raise InputError(
            f"{place} has a row per person, and too few rows share each {name} for it to be shown. Name the right "
            f"column in {request.key}.columns, or list the true ones under {request.key}.values.{name}."
        )
    if stray:
        notes.warn("inputs.stray_names", place=place, rows=int(counts[stray].sum()), name=name, source=request.key)
    return texts.mask(texts.isin(stray), "unknown")
