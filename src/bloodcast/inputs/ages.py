"""Ages and age bands as people write them."""

import re
from collections.abc import Callable, Iterable

from bloodcast.base.terms import OPEN_AGE
from bloodcast.inputs.flags import bare_label
from bloodcast.inputs.text import clean

OLDEST = 130

_RESTATED = re.compile(r"\(?再掲\)?|うち|of which:?")
_WORDS = re.compile(
    r"(years?|yrs?)( old| of age)?|age[ds]?|ann[oi]|años?|(?<![a-z])ans?\b|-?jährige[rn]?|jahren?|jahr"
    r"|år\b|jaar|[歳才세]|^[満만]|[ _']|\.$|^\.+(?=\D|\d+\D)"
)
_FOOTNOTES = re.compile(r"\b(years?|over|older|ans|plus)( \d\d?)+$")  # 65 years and over 7
_DASH = r"(?:-+|t|to|bis|a|à|から)"
_DASHES = str.maketrans("~〜∼‐‑–—―−ー", "-" * 10)
_N = r"(\d{1,3})"
_OPEN = (
    r"(?:\+|-|plus|p|以上|이상|(?:and|or|&)(?:over|older|above|more|up(?:wards)?)|(?:e|o)(?:più|piu|oltre)|(?:et|ou)plus"
    r"|(?:und|oder)(?:mehr|älter)|(?:y|o)m[aá]s)"
)
_SINGLE = re.compile(rf"y?{_N}(?:[.,]0+)?")
_PAIR = re.compile(rf"{_N}(?:and|&){_N}")
_FORMS: list[tuple[re.Pattern[str], Callable[..., tuple[int, int]]]] = [
    (re.compile(rf"(?:y|from|da|de)?{_N}{_DASH}{_N}y?|\[{_N},{_N}\]"), lambda a, b: (a, b)),
    (re.compile(rf"{_N}(?:以上{_N}未満|(?:bisunter|tounder|-<){_N})|\[{_N},{_N}\)"), lambda a, b: (a, b - 1)),
    (re.compile(rf"y?{_N}{_OPEN}|(?:>=|≥|≧|yge){_N}"), lambda a: (a, OPEN_AGE)),
    (
        re.compile(rf"(?:>|ygt|over|above|olderthan|morethan|über|oltre|plusde|m[aá]sde){_N}"),
        lambda a: (a + 1, OPEN_AGE),
    ),
    (
        re.compile(rf"(?:<|under|unter|below|lessthan|moinsd[e’]?|menosde|ylt){_N}|{_N}(?:未満|미만)"),
        lambda a: (0, a - 1),
    ),
    (re.compile(rf"(?:<=|≤|≦|yle|upto|finoa){_N}|{_N}(?:以下|이하|(?:and|or)(?:under|younger))"), lambda a: (0, a)),
    (re.compile(r"([1-9]0)(?:代|대|s)"), lambda a: (a, a + 9)),
    (re.compile(r"([1-9]0)(?:代以上|대이상)"), lambda a: (a, OPEN_AGE)),
]
# Excel takes these three bands for dates, and writes them back in the ways of its locale.
_MANGLED = [
    ((1, 4), re.compile(r"0?4-jan|jan-0?4|0?1-apr|apr-0?1|0?1月0?4日|\d{4}[-/](0?1[-/]0?4|0?4[-/]0?1)")),
    ((5, 9), re.compile(r"0?9-may|may-0?9|0?5-sep|sep-0?5|0?5月0?9日|\d{4}[-/](0?5[-/]0?9|0?9[-/]0?5)")),
    ((10, 14), re.compile(r"14-oct|oct-14|10月14日|\d{4}[-/]10[-/]14|2014[-/]10[-/]0?1")),
]


def parse_age(text: str) -> tuple[int, int] | None:
    """The first and last completed age of a band, or None. An open band ends at OPEN_AGE."""
    text = _RESTATED.sub("", bare_label(clean(text)).casefold())
    if found := _FOOTNOTES.search(text):
        text = text[: found.end(1)] if re.search(r"\d", text[: found.start()]) else text
    text = _WORDS.sub("", text).translate(_DASHES)
    if (pair := _PAIR.fullmatch(text)) and int(pair[2]) == int(pair[1]) + 1:
        text = f"{pair[1]}-{pair[2]}"
    if single := _SINGLE.fullmatch(text):
        return (int(single[1]),) * 2 if int(single[1]) <= OLDEST else None
    for pattern, limits in _FORMS:
        if found := pattern.fullmatch(text):
            first, last = limits(*(int(number) for number in found.groups() if number))
            return (first, OPEN_AGE if last > OLDEST else last) if first <= min(last, OLDEST) else None
    return next((band for band, pattern in _MANGLED if pattern.fullmatch(text)), None)


def is_restated(text: str) -> bool:
    """Whether the label says that its people are also counted in other rows, as 再掲 does."""
    return bool(_RESTATED.search(clean(text).casefold()))


def band_ends(starts: Iterable[int]) -> dict[int, int]:
    """The last age for each bare number, where the numbers are the starts of five-year bands; otherwise empty.

    The first band may be short (16, 20, 25) or split as in an abridged life table (0, 1, 5, 10).
    """
    ages = sorted(set(starts))
    head = 2 if ages[:3] == [0, 1, 5] else 1 if ages and ages[0] % 5 and ages[1:2] == [ages[0] // 5 * 5 + 5] else 0
    rest = ages[head:]
    steps = [later - earlier for earlier, later in zip(rest, rest[1:], strict=False)]
    if 5 not in steps or any(step % 5 for step in steps):
        return {}
    return {age: ages[i + 1] - 1 if i < head else age + 4 for i, age in enumerate(ages)}
