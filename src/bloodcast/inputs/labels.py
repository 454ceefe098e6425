"""Labels that say several things at once, such as `Population ages 20-24, female` or `M_20_24`."""

import re
from collections.abc import Callable
from functools import lru_cache

from bloodcast.inputs.ages import parse_age
from bloodcast.inputs.text import clean

# Words, numbers and signs. A word also ends where a capital follows a small letter, and after 男 or 女.
_PIECE = re.compile(r"[男女][性子]?(?![男女計別])|[A-Z]?[a-zß-ÿ]+|[A-Z]+(?![a-z])|[^\W\d_]+|\d+|\S")
_OTHER_MEASURE = re.compile(
    r"(?<!\d)(?<!\d )%|‰|(?<![a-z])(per(?! (year|month|quarter|annum))|percent(age)?"
    r"|pct|rates?|ratio|shares?|proportion|index|m[eé]dian|moyen"
    r"|mean|average|avg|density|growth|change|prozent|anteil|taux|tasso|tasa)(?![a-z])"
    r"|率|割合|[性成年]比|指数|平均|中位数|増減|密度|当た?り|비율|구성비",
    re.IGNORECASE,
)
_PACKED = re.compile(r"(?<=age)\d{2,4}(?![\d+-]|p)", re.IGNORECASE)
_MOST_PIECES = 8  # of one key's value


def is_other_measure(text: str) -> bool:
    """Whether a label announces a rate, share or average, which is never a count."""
    return bool(_OTHER_MEASURE.search(re.sub("(?<=[a-z])(?=[A-Z])", " ", clean(text))))


def find(text: str, reads: Callable[[str], object]) -> tuple[str, str] | None:
    """The longest stretch of `text` that `reads` understands, and the rest. None unless all such stretches agree."""
    pieces = list(_PIECE.finditer(text))
    spans = [(first.start(), last.end()) for i, first in enumerate(pieces) for last in pieces[i : i + _MOST_PIECES]]
    found = [(start, end) for start, end in spans if reads(text[start:end])]
    if not found:
        return None
    start, end = max(found, key=lambda span: span[1] - span[0])
    apart = [text[a:b] for a, b in found if b <= start or a >= end]
    if any(reads(other) != reads(text[start:end]) for other in apart):
        return None
    return text[start:end], f"{text[:start]} {text[end:]}".strip()


def with_dashes(labels: list[str]) -> dict[str, str]:
    """Per label, its plain spelling. `AGE59` is 5-9, but only among several such as `AGE1014`."""
    found = {run for label in labels for run in _PACKED.findall(label)}
    if sum(len(run) == 4 and int(run[2:]) - int(run[:2]) in (4, 9) for run in found) < 3:
        return {label: label for label in labels}

    def dashed(run: re.Match[str]) -> str:
        return f"{run[0][: len(run[0]) // 2]}-{run[0][len(run[0]) // 2 :]}"

    return {label: _PACKED.sub(dashed, label) for label in labels}


@lru_cache(maxsize=2**12)
def find_age(text: str) -> tuple[str, str] | None:
    """The age or band within a label, and the rest. None if a word beside it, such as `over`, may change it."""
    fields = [part.strip() for part in text.split(";")]
    if len(fields) > 2 and len(own := list(filter(parse_age, fields))) == 1:  # Series 29 ; Male ; 0
        return own[0], " ; ".join(part for part in fields if part not in own)
    text = re.sub(r"(?<!\d)(\d\d?)_(?=\d\d?(?!\d))", r"\1-", text)
    found = find(text, lambda part: part[-1] not in "-." and parse_age(part))
    doubt = r"(?<!\d)\d{1,3}(?!\d)|[<>≥≤+]|\b(over|under|above|below|older|younger|plus|more|less)\b|以[上下]|未満"
    return None if not found or re.search(doubt, found[1].replace("_", " "), re.IGNORECASE) else found
