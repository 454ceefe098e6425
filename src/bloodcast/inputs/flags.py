"""The flags and footnote marks that tables put on figures and labels: `1,389*`, `745633 p`, `2023 (provisional)`."""

import re
from functools import lru_cache

from bloodcast.inputs.numbers import is_number
from bloodcast.inputs.text import clean, is_missing

_SIGNS = r"[*†‡※]+\d?"
_STATUS = (
    r"prov(?:\.|isional|isoire|visorio)?|prel(?:\.|im\.?|iminary)?|rev(?:\.|ised)?|est(?:\.|imated?|imates)?|final"
    r"|vorläufig|(?:速報|暫定|概算|確定|改定|推計)値?|잠정치?"
)
_NOTE = (
    rf"{_SIGNS}|[(\[](?:{_STATUS}|(?:note ?|注)\d*|[a-z]|\d\d?)[)\]]|(?<= )(?:\d\d?|[a-z])\)"
    rf"|注\d?\)?|(?<= )(?:{_STATUS})"
)
# Eurostat's and other offices' letters. K and M are not among them, since they may be multipliers.
_LETTERS = r"(?-i:[bcdefprsuz]{1,3}|[AEPR])"
_ON_A_NAME = re.compile(rf"(?<=[^\s*]) ?(?:{_SIGNS}|\[note ?\d+\])$", re.IGNORECASE)
_ON_A_LABEL = re.compile(rf"(?<=\S)(?: ?(?:{_NOTE}))+$|^[*†‡](?=\d)", re.IGNORECASE)
_ON_A_FIGURE = re.compile(
    rf"(?:[*†‡]|(?-i:\(?[per]\)?(?!0\d)|[PER] ))? ?(.*?[\d:.])(?: ?(?:{_NOTE}|{_LETTERS}))*", re.IGNORECASE
)


def bare_name(text: str) -> str:
    """A name without an asterisk or the like. A letter or number in brackets may be part of a name, and stays."""
    return _ON_A_NAME.sub("", text)


def bare_label(text: str) -> str:
    """A year, age or other code without its flags."""
    return _ON_A_LABEL.sub("", text) if len(text) <= 60 else text


@lru_cache(maxsize=2**14, typed=True)
def bare_figure(text: str) -> str:
    """A number, or a mark for a missing one, without its flags. Any other text stays as it is."""
    if len(text) > 60 or is_number(text) or not (found := _ON_A_FIGURE.fullmatch(clean(text))):
        return text
    return found[1] if is_number(found[1]) or is_missing(found[1]) else text


def is_figure(text: str) -> bool:
    return text.replace(".", "", 1).isdecimal() or is_number(bare_figure(text))
