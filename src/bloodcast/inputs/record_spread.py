"""The columns of a register that each hold the donations of one year or one type."""

import re
from collections import defaultdict
from collections.abc import Sequence

from bloodcast.base.errors import InputError
from bloodcast.inputs.codes import Codes
from bloodcast.inputs.dates import years_in
from bloodcast.inputs.text import clean, fold, is_missing, listed
from bloodcast.inputs.vocabulary import TYPE_GROUPS

ANY_YEAR = "*"  # stands for the year in `columns: {donations: "y_*"}`

Spread = dict[int, dict[str, str]]  # per position, our columns whose values its header gives

_YEAR = re.compile(r"(?<!\d)(19|20)\d\d([-/_](\d\d|20\d\d))?(?!\d)|(令和|平成)(元|\d\d?)")
_NOT_DONATIONS = re.compile(
    r"(^|[\W_])(age|hb|weight|date|region|ml)([\W_]|$)|volum|defer|reject|status|年齢|体重|不採血"
)
_MOST_A_YEAR = 60  # larger numbers under a header such as `platelets` are measurements


def years_across(header: Sequence[str], pattern: str | None, types: Codes | None, place: str, key: str) -> Spread:
    """The columns that each hold one year's donations. With `types`, there may be such a set for each type."""
    stems = years_by_stem(header)
    if pattern:
        stems = {stem: years for stem, years in stems.items() if fold(stem) == fold(pattern)}
        if not stems:
            raise InputError(
                f"{place} has no header like '{pattern}', with a year for {ANY_YEAR}. Correct {key}.columns."
            )
    else:
        stems = {stem: years for stem, years in stems.items() if not _NOT_DONATIONS.search(stem.casefold())}
        if any(len(years) > 1 for years in stems.values()):
            stems = {stem: years for stem, years in stems.items() if len(years) > 1 or _type_in(stem, types)}
    labels = {stem: _type_in(stem, types) for stem in stems}
    if len(stems) > 1 and not all(labels.values()):
        words = ", ".join(f'"{_words(stem)}": ...' for stem, label in labels.items() if not label)
        raise InputError(
            f"{place} has several sets of columns by year: {listed(stems)}. Under {key}, name the one that holds the "
            f'donations, as in columns: {{donations: "{next(iter(stems))}"}}. If each holds one type, add values: '
            f"{{type: {{{words}}}}}."
        )
    for years in stems.values():
        if len(set(years.values())) < len(years):
            raise InputError(f"{place} has two columns for the same year. Rename or delete one of them.")
    return {
        i: {"year": str(year)} | ({"type": label} if (label := labels[stem]) else {})
        for stem, years in stems.items()
        for i, year in years.items()
    }


def types_across(header: Sequence[str], below: Sequence[Sequence[str]], types: Codes) -> Spread:
    """The columns that are headed by a type and hold small numbers."""

    def holds_counts(i: int) -> bool:
        cells = [fold(row[i]) for row in below if i < len(row) and not is_missing(row[i])]
        return all(text.isdecimal() and int(text) <= _MOST_A_YEAR for text in cells)

    return {i: {"type": clean(text)} for i, text in enumerate(header) if _type_in(text, types) and holds_counts(i)}


def years_by_stem(header: Sequence[str]) -> dict[str, dict[int, int]]:
    """Headers that name one year, by what is left without it: the year at each position. 2019/20 is 2019."""
    stems: dict[str, dict[int, int]] = defaultdict(dict)
    for i, text in enumerate(map(clean, header)):
        stem, count = _YEAR.subn(ANY_YEAR, text)
        if count == 1 and not re.search(r"\d{4}|\*\W\d", stem) and (years := years_in(text.replace("_", " ") + "年")):
            stems[stem][i] = min(years)
    return stems


def _words(stem: str) -> str:
    return stem.replace(ANY_YEAR, " ").strip(" _-.()年度")


def _type_in(stem: str, types: Codes | None) -> str | None:
    """A group such as whole blood counts too, so that the user is asked which type it is."""
    words = _words(stem)
    return words if types and words and (types.parse(words) or fold(words) in TYPE_GROUPS) else None
