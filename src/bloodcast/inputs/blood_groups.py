"""Blood groups as people write them."""

import re

from bloodcast.inputs.text import clean

_DASHES = str.maketrans("‐‑–—―−ー", "-" * 7)
_FILLERS = re.compile(r"blood|group[eo]?|grup+[eo]|type|rhesus|rh ?\(?d?|\bd\b|[型형\s_()\[\]/,.:]")
_POSITIVE = r"\+(?:ve)?|pos(?:iti(?:v[eoa]?|f))?|plus|陽性|プラス|양성"
_NEGATIVE = r"-(?:ve)?|n[eé]g(?:ati(?:v[eoa]?|f))?|minus|陰性|マイナス|음성"
_RH = re.compile(rf"({_POSITIVE})|{_NEGATIVE}")
_HYPHEN = re.compile(r"-(?=rh|pos|neg|\+)")  # in A-positive it is no minus


def parse_blood_group(text: str) -> str | None:
    """`O-`, `AB+`, or `A` without RhD, from O neg, RH(-)O, O型, 0 Rh pos or A RhD positive; else None."""
    text = _bare(text)
    for abo in ("ab", "a", "b", "o", "0"):
        for rest in {text.removeprefix(abo), text.removesuffix(abo)} - {text}:
            if (rh := parse_rh(rest) if rest else "") is not None:
                return abo.upper().replace("0", "O") + rh
    return None


def parse_rh(text: str) -> str | None:
    """`+` or `-`, from a column that holds RhD alone; else None."""
    found = _RH.fullmatch(_bare(text))
    return None if not found else "+" if found[1] else "-"


def _bare(text: str) -> str:
    return _FILLERS.sub("", _HYPHEN.sub("", clean(text).casefold().translate(_DASHES)))
