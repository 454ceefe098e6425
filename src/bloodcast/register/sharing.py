"""Which of a register's values may be shown.

Any cell may hold a person's id, birth date, name or address that has slipped into the wrong column, and no pattern
tells a name from a code. Only a value that many donors share cannot be one person's.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import TypedDict

import numpy as np

from bloodcast.inputs.dates import parse_date
from bloodcast.register.ids import form_of

FEWEST_DONORS = 10

_NOBODY = re.compile(r"[!-~]?|[1-6]\d0 ?(ml|cc)", re.IGNORECASE)  # a single character, or a volume
_PERSONAL = re.compile(r"@|\d+[-/.] ?\d+[-/.] ?\d+|.{61}")  # in a large register, hundreds share each birth date


class Usage(TypedDict):
    """Of one value in one column."""

    rows: int
    first_row: int
    donors: list[int]  # their keys, up to FEWEST_DONORS
    like_an_id: bool


def count_uses(
    uses: dict[str, Usage], values: Sequence[str | None], indices: np.ndarray, donors: np.ndarray, rows: np.ndarray
) -> None:
    """Add a batch in which row i has `values[indices[i]]`. The value None and the donor 0 are not counted."""
    counts = np.bincount(indices, minlength=len(values))
    wanting = np.zeros(len(values), bool)
    for index, value in enumerate(values):
        if value is not None and counts[index]:
            use = uses.setdefault(value, Usage(rows=0, first_row=0, donors=[], like_an_id=False))
            use["rows"] += int(counts[index])
            wanting[index] = len(use["donors"]) < FEWEST_DONORS
    if not wanting.any():
        return
    chosen = np.flatnonzero(wanting.take(indices))
    chosen = chosen[np.argsort(indices[chosen], kind="stable")]
    for group in np.split(chosen, np.flatnonzero(np.diff(indices[chosen])) + 1):
        use = uses[values[indices[group[0]]] or ""]
        use["first_row"] = use["first_row"] or int(rows[group[0]])
        use["donors"] = _some([*use["donors"], *np.unique(donors[group])[: FEWEST_DONORS + 1].tolist()])


def together(uses: Sequence[Usage]) -> Usage:
    """One value's uses in several files or spellings."""
    donors = _some([donor for use in uses for donor in use["donors"]])
    rows, like_an_id = sum(use["rows"] for use in uses), any(use["like_an_id"] for use in uses)
    return Usage(rows=rows, first_row=uses[0]["first_row"], donors=donors, like_an_id=like_an_id)


def mark_ids(uses: Mapping[str, Usage], id_forms: Collection[str]) -> None:
    """One id may have been filled down many donors' rows. A short one cannot be told from a code."""
    for value, use in uses.items():
        use["like_an_id"] = len(value) > 5 and form_of(value) in id_forms


def may_be_shown(value: str, use: Usage) -> bool:
    shared = len(use["donors"]) >= FEWEST_DONORS and not (use["like_an_id"] or _looks_personal(value))
    return shared or bool(_NOBODY.fullmatch(value))


def _looks_personal(text: str) -> bool:
    """An e-mail address, a date or free text. Five digits are far more often a place's code than Excel's date."""
    return bool(_PERSONAL.search(text)) or (len(text) > 5 and bool(parse_date(text) or parse_date(text, False)))


def codes_to_show(uses: Mapping[str, Usage], most: int) -> list[str]:
    """No value at all where the column seems to hold something other than codes: a few common names are shared too."""
    shown = sorted(value for value, use in uses.items() if may_be_shown(value, use))
    rows = sum(uses[value]["rows"] for value in shown)
    among_others = len(uses) > most and rows < 0.8 * sum(use["rows"] for use in uses.values())
    return [] if len(shown) > most or among_others else shown


def _some(donors: list[int]) -> list[int]:
    return sorted(set(donors) - {0})[:FEWEST_DONORS]
