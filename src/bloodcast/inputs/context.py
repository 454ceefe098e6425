"""What a table says outside its cells: a year or sex in a title, a section row, or the name of a sheet or file."""

import re
from collections.abc import Iterable

from bloodcast.base.terms import ALL
from bloodcast.inputs.codes import parse_sex
from bloodcast.inputs.dates import years_in
from bloodcast.inputs.numbers import is_number
from bloodcast.inputs.request import SUBTOTAL, UNKNOWN, Request
from bloodcast.inputs.text import clean, fold

_NUMBERING = re.compile(r"^\(\d\d?\) ?|^(year|sex|年次|性別) ?: ?|^[(【\[<](?=\D+$)|(?<=\D)[)】\]>]$", re.IGNORECASE)


def label_in(texts: Iterable[str], name: str, request: Request) -> str | None:
    """The first text that is nothing but a value of the key `name`, such as `(2) 平成32(2020)年` or `女性`."""
    kind = request.schema.keys[name]
    for text in texts:
        label = _NUMBERING.sub("", clean(text))
        meaning = request.meaning(name, label)
        if kind == "text":
            fits = name == request.source.across or request.codes(name).maps(label)
        elif kind == "year":
            # A bare date in a title is more often the day of the download than the day of the count.
            fits = isinstance(meaning, int) or (meaning != ALL and "現在" in label)
        else:
            fits = (kind in ("sex", "type") and not is_number(label)) or request.codes(name).maps(label)
            fits = fits and (meaning != ALL or kind == "sex" and request.sought(name))
        if fits and meaning not in (None, UNKNOWN, SUBTOTAL):
            return label
    return None


def mention_in(texts: Iterable[str], name: str, request: Request) -> str | None:
    """The year or sex that the texts mention, if they mention exactly one and the table cannot do without it."""
    kind = request.schema.keys[name]
    found: set[object] = set()
    middles: set[object] = set()  # `mid-2020` dates the count, where another year may date the borders
    for text in texts if request.sought(name) and name not in request.source.columns else ():
        if kind == "year":
            found |= years_in(text)
            middles |= set(re.findall(r"\bmid[- ](\d{4})\b", text.casefold()))
        elif kind == "sex":
            words = re.split(r"[\W_\d]+", clean(text))
            found |= {parse_sex(word) for word in words if len(word) > 1 or not word.isascii()} - {None}
            found |= {"male", "female"} if "男女" in text or "bothsexes" in fold(text) else set()
    found = middles or found
    return str(found.pop()) if len(found) == 1 else None
