"""Cells as text: cleaning them, comparing them, and quoting them without giving away a donor id."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200e\u200f\u2060\u00ad\x1a\0"))
_FORMULA = re.compile(r'="(.*)"')  # how exports keep Excel from dropping leading zeros
_RAISED = re.compile(r"(?<=\S) ?⁽?[⁰¹²³⁴-⁹]+[⁾)]?|(?<=\d)[①-⑳]")  # a footnote's mark must not become a further digit
_SPACING = re.compile(r"[\s_]+")
_WHOLE = re.compile(r"0*(\d+?)(?:\.0+)?")
_MISSING = {"", "-", "--", "–", "—", "―", "ー", ".", "..", "...", ":", "*", "***", "x", "?", "\\n"}
_MISSING |= {"na", "n/a", "n.a.", "#n/a", "nan", "nat", "null", "none", "<na>"}
_LIKE_AN_ID = re.compile(r"\d{5}|[^\W\d][-_]?\d{3}|^[0-9a-f]{6,}$|\d[a-z]+\d|@|\d[-/.年]\d\d?[-/.月]\d", re.IGNORECASE)
_CODED = re.compile(r"([A-Z\d][A-Z\d_-]*) ?: ?(\S.*)")
HIDDEN = "hidden-"  # starts the stand-in for a cell that may be about a person


class Stored(str):
    """A number that a workbook or Parquet file stores as one, so that its decimal mark is beyond doubt."""


@lru_cache(maxsize=2**16)
def clean(text: str) -> str:
    """Full-width characters as plain ones, without padding or invisible characters."""
    if not text.isascii() or not text.isprintable():
        text = unicodedata.normalize("NFKC", _RAISED.sub("*", text)).translate(_INVISIBLE)
    if text.startswith("=") and (formula := _FORMULA.fullmatch(text)):
        text = formula[1]
    return " ".join(text.split())


@lru_cache(maxsize=2**16)
def fold(text: str) -> str:
    """The form in which headers and codes are compared: case, spaces and underscores aside, and 01 or 1.0 as 1."""
    folded = _SPACING.sub("", clean(text).casefold())
    whole = _WHOLE.fullmatch(folded)
    return whole[1] if whole else folded


def code_and_label(text: str) -> tuple[str, str] | None:
    """The two parts of `F: Females`, as statistical databases write their headers and cells. 10:30 is a time."""
    found = _CODED.fullmatch(clean(text))
    is_time = found and found[1] != found[2] and not re.search(r"[^\d:]", found[1] + found[2])
    return (found[1], found[2]) if found and not is_time else None


def is_missing(text: str) -> bool:
    """Blank, or one of the usual marks for a missing value."""
    return fold(text) in _MISSING


def could_be_id(text: str) -> bool:
    """For the cells of a register, where anything like an id, a date or an e-mail address is withheld."""
    return len(text) > 60 or bool(_LIKE_AN_ID.search(text))


def is_withheld(text: str) -> bool:
    """For the cells of a table, from which inputs/privacy.py has already taken what may be about a person."""
    return HIDDEN in text or "@" in text


def quoted(text: str) -> str:
    """A cell of a table, for a message."""
    text = clean(text)
    if is_withheld(text):
        return "a value (not shown, as it could be a donor id)"
    return f"'{text}'" if len(text) <= 80 else f"'{text[:77]}...'"


def listed(items: Iterable[object], most: int = 8) -> str:
    """`a, b, c and 4 more`."""
    texts = list(dict.fromkeys(map(str, items)))
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")
