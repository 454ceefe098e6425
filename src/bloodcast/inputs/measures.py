"""What a header says about a figure that is no plain count: per how many, in which unit of time, over how long."""

import re

import numpy as np

from bloodcast.inputs.numbers import stated_unit
from bloodcast.inputs.request import Request
from bloodcast.inputs.text import clean

_WORDS = {
    "hundred thousand": 1e5, "ten thousand": 1e4, "thousand": 1e3, "mille": 1e3, "million": 1e6, "hundred": 100,
    "cent": 100, "k": 1e3, "百万": 1e6, "十万": 1e5, "万": 1e4, "千": 1e3, "백만": 1e6, "십만": 1e5,
    "만": 1e4, "천": 1e3,
}  # fmt: skip
_SIZE = rf"(?:10 ?\^ ?(\d)|1e\+?0?(\d)|(10*(?:[,. ]?000)*)(?![\d]))? ?({'|'.join(_WORDS)})?"
_PER = [
    re.compile(rf"(?:(?<![a-z])(?:per|pour|por|pro|je)|/|対|人口(?=\S+対)) ?{_SIZE}(?=$|[^a-z]|py|pop|person|women)"),
    re.compile(rf"(?<!\d){_SIZE} ?(?:人年?|명)? ?(?:当|あた|対|당)"),
]
_DAYS_IN = {
    r"weeks?|wks?|週|주": 7,
    r"months?|[かヶカ]月|개월": 365 / 12,
    r"hours?|hrs?|時間": 1 / 24,
    r"years?|yrs?": 365,
}
_YEARS = re.compile(
    r"\b(\d\d?|one|two|three|five|ten)[- ]?(?:years?|yrs?|y)\b(?![- ]?(?:age|band|group|old))|(\d\d?)年間"
)
_SPELT = {"one": 1, "two": 2, "three": 3, "five": 5, "ten": 10}


def multipliers(name: str, header: str, unit_columns: list[np.ndarray], request: Request) -> float | list | None:
    """What a column's figures are multiplied by, as its header says, or else a column of units or a title."""
    measure, alone = request.schema.measures[name], len(request.schema.values) == 1
    if measure == "count" and request.source.unit:  # which may convert more than the header says, such as a period
        return None
    if stated := stated_multiplier(measure, header):
        return stated
    for cells in unit_columns[:1]:
        return [stated_multiplier(measure, f"({text})") for text in cells]
    # Among several values, a title speaks only of those that it names.
    titles = [text for text in request.titles if alone or name.partition("_")[0] in _plain(text)]
    return next(filter(None, (stated_multiplier(measure, text) for text in titles if measure != "days")), None)


def stated_multiplier(measure: str, text: str) -> float | None:
    """What brings the figures under this header to one of Schema.measures, if the header says."""
    if measure == "count":
        return stated_unit(text)
    if measure == "days":
        plain = _plain(text)
        found = [days for unit, days in _DAYS_IN.items() if re.search(rf"(?<![a-z])({unit})(?![a-z])", plain)]
        return found[0] if found and not re.search(r"\b(days?|per|person)\b", plain) else None
    per = stated_denominator(text)
    if per is None and re.search(r"\bper (person|donor)[- ]?years?\b", _plain(text)) and measure == "per_100000":
        per = 1
    return {"per_person": 1, "per_100000": 1e5}[measure] / per if per else None


def stated_denominator(text: str) -> float | None:
    """1000 from `per 1,000 women`, `‰` or `人口千対`."""
    text = _plain(text.replace("⁵", "^5").replace("⁶", "^6").replace("³", "^3"))
    for pattern in _PER:
        for power, exponent, digits, word in pattern.findall(text):
            number = 10.0 ** int(power or exponent) if power or exponent else float(re.sub(r"\D", "", digits) or 1)
            if (size := number * _WORDS.get(word, 1)) >= 100:
                return size
    return 1000 if "‰" in text else 100 if "%" in text else 1e6 if re.search(r"\bpmp\b", text) else None


def says_rate(text: str) -> bool:
    return bool(stated_denominator(text) or re.search(r"\b(rates?|prevalence)\b|率", _plain(text)))


def stated_years(text: str) -> int | None:
    """The years over which a figure accrues: 5 from `five-year total`, 1 from `annual average`."""
    text = _plain(text)
    if re.search(r"\b(annual|yearly|per (year|annum)|a year)|年平均|年率", text):
        return 1
    found = _YEARS.search(text)
    return _SPELT.get(found[1]) or int(found[1] or found[2]) if found else None


def _plain(text: str) -> str:
    return clean(text).casefold().replace("_", " ")
