"""Numbers as people write them, and the units that tables state."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

from bloodcast.inputs.text import Stored, clean


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands} '’]\d{{3}})+|[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return re.compile(rf"([-+]?)({grouped}|\d*)(?:[{decimal}](\d*))?(e[-+]?\d{{1,3}})? ?(%?)", re.ASCII | re.IGNORECASE)


_FORMS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = re.compile(r"[0-9]{1,20}(\.[0-9]+)?")
_EXPONENT = re.compile(r"\d\.\d+[eE][-+]?\d+")  # which never has thousands marks
_MINUS = str.maketrans("−–△▲", "----")
_RATE = re.compile(
    r"(per|pour|je|/) ?[\d, ]*(thousand|million|000)|[千万]人?(当|あた|対)|対?\d+万|人口千対|천 ?명 ?당|round|未満"
)
_UNITS = [
    (1e6, re.compile(r"百万(人|件|単位|本)|\bmillions\b|\(million\)")),
    (1e4, re.compile(r"万(人|件|単位|本)|[(:] ?10,?000 ?人|만 ?명")),
    (1e3, re.compile(r"千(人|件|単位|本)|[(:] ?1,?000 ?(人|\))|thousands|(\(|in |: ?)thousand|['’]000|\b000s|천 ?명")),
    (1e3, re.compile(r"(\bin|\bx|×) ?1[ ,.]?000(?![ ,.]?\d)|\b(migliaia|milliers|tausend|milhares|en miles)\b")),
    (1e3, re.compile(r"[(,:] ?1[ ,.]?000( (persons|people|inhabitants|units|donations)\b|\))|\(000\)")),
    (1.0, re.compile(r"[(:【] ?(人|명|persons)")),
]


def parse_number(text: str, decimal: str = ".") -> float | None:
    """The number in `text`, or None. Thousands marks must sit where thousands do; `6.7%` is 0.067."""
    if decimal == "." and _PLAIN.fullmatch(text):
        return float(text)
    found = _FORMS["." if isinstance(text, Stored) else decimal].fullmatch(clean(text).translate(_MINUS))
    if not found or not (found[2] or found[3]):
        return None
    sign, whole, fraction, exponent, percent = found.groups("")
    power = int(exponent[1:] or 0) - (2 if percent else 0)
    number = float(f"{sign}{re.sub(r'[^0-9]', '', whole) or 0}.{fraction or 0}e{power}")
    return number if math.isfinite(number) else None


def is_number(text: str) -> bool:
    return text.isdecimal() or parse_number(text) is not None or parse_number(text, ",") is not None


def decimal_evidence(texts: Iterable[str]) -> tuple[str | None, str | None]:
    """The decimal mark that most of the telling numbers have, and a number such as 1.234 that reads both ways."""
    votes = {".": 0, ",": 0}
    doubtful = None
    for text in texts:
        if isinstance(text, Stored) or text.isdigit():
            continue
        if _EXPONENT.fullmatch(text) or ((plain := _PLAIN.fullmatch(text)) and len(plain[1]) != 4):
            votes["."] += 1
            continue
        point, comma = parse_number(text, "."), parse_number(text, ",")
        if (point is None) != (comma is None):
            votes["," if point is None else "."] += 1
        elif point != comma:
            doubtful = doubtful or clean(text)
    return (max(votes, key=votes.__getitem__) if any(votes.values()) else None), doubtful


@lru_cache(maxsize=2**12)
def stated_unit(text: str) -> float | None:
    """The multiplier that a title or header states, as in `人口（1,000人）` or `population_thousands`."""
    text = clean(text).casefold().replace("_", " ")
    if _RATE.search(text):
        return None
    return next((unit for unit, pattern in _UNITS if pattern.search(text)), None)
