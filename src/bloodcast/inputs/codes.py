"""Codes for sex and donation type, the user's own mappings, and row filters."""

import json
import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from bloodcast.base import terms
from bloodcast.config.source import Source
from bloodcast.inputs import vocabulary
from bloodcast.inputs.blood_groups import parse_blood_group
from bloodcast.inputs.flags import bare_label, bare_name
from bloodcast.inputs.labels import find, find_age, is_other_measure
from bloodcast.inputs.text import clean, could_be_id, fold, is_missing, is_withheld, listed

_FILLERS = re.compile(vocabulary.TYPE_FILLERS)
_SUBTOTAL = re.compile(r"(^|\W)(sub-?)?totale?(\W|$)|.計$|소계")
_VOLUME = re.compile(r"\d{3} ?(ml|cc)", re.IGNORECASE)
_WORD_OR_SMALL_NUMBER = re.compile(r"\D{0,30}|\d\d?")
_MOST_CODES = 12  # a column with more unknown values than this holds something else, perhaps ids or names


def parse_sex(text: str) -> str | None:
    return vocabulary.SEXES.get(fold(text))


def parse_type(text: str, types: Mapping[str, str] = terms.DEFAULT_TYPES) -> str | None:
    """Which of the study's `types` a code means, by its name or by a usual spelling; else None.

    A word for a group, such as `whole blood`, means the study's type of that group if it has only one.
    """
    if own := [name for name in types if fold(name) == fold(text)]:
        return own[0]
    if group := vocabulary.TYPE_GROUPS.get(fold(text)):
        members = types_in(group, types)
        return members[0] if len(members) == 1 else None
    usual = _usual_type(text)
    meant = [name for name in types if usual and _usual_type(name) == usual]
    return meant[0] if len(meant) == 1 else None


def _usual_type(text: str) -> str | None:
    usual = vocabulary.TYPES
    word = _FILLERS.sub(" ", fold(text)) if fold(text) not in usual else fold(text)
    found = {usual.get(part) for part in word.split()}
    return found.pop() if len(found) == 1 else None


def types_in(group: str, types: Mapping[str, str]) -> list[str]:
    """The study's types that are `whole_blood`, or `apheresis`."""
    return [name for name, kind in types.items() if kind in vocabulary.KINDS_IN_GROUP[group]]


def is_total(text: str) -> bool:
    return fold(text) in vocabulary.TOTALS or fold(bare_label(clean(text))) in vocabulary.TOTALS


def is_subtotal(text: str) -> bool:
    """A label such as 東北計 or `North total`, which sums rows that it does not name."""
    return not is_total(text) and bool(_SUBTOTAL.search(clean(text).casefold()))


def is_unknown(text: str) -> bool:
    return fold(text) in vocabulary.UNKNOWN


_PARSERS: dict[str, Callable[[str], str | None]] = {"sex": parse_sex, "blood_group": parse_blood_group}
_OURS = {"sex": terms.SEXES[::-1], "blood_group": terms.BLOOD_GROUPS, "rh": ("positive", "negative")}


class Codes:
    """One column's codes. The user's `values` come first, under our name for the column or theirs."""

    def __init__(
        self,
        source: Source,
        column: str,
        theirs: str | None = None,
        key: str = "",
        types: Mapping[str, str] = terms.DEFAULT_TYPES,
    ) -> None:
        self.column, self._key, self._types = column, key, types
        self._theirs = theirs or column
        names = {fold(column), fold(theirs or column), *map(fold, source.columns_for(column))}
        self._own = {
            fold(code): meaning
            for name, mapping in source.values.items()
            if fold(name) in names
            for code, meaning in mapping.items()
        }
        given = source.columns_for(column)
        sharing = [name for name in source.columns if given and source.columns_for(name) == given]
        self.translate = lru_cache(2**16, typed=True)(self._translate)
        self._shares_a_label = len(sharing) > 1 and column in ("sex", "age", "type")

    @property
    def is_mapped(self) -> bool:
        return bool(self._own)

    def maps(self, text: str) -> bool:
        return fold(text) in self._own

    def _translate(self, text: str) -> str:
        if self._shares_a_label and not self.maps(text):
            text = self._own_part(text)
        if not self._own and text.isascii() and text.isalnum():
            return text
        if self.maps(text):
            return clean(self._own[fold(text)])
        text = clean(text)
        bare = bare_label(text) if self.column == "sex" else bare_name(text)
        return clean(self._own.get(fold(bare), bare))

    def _own_part(self, label: str) -> str:
        """This column's part of a label that it shares. One that names no sex or age is a total over them."""
        label = clean(label)
        if not label or is_other_measure(label):
            return label
        if self.column == "age":
            found = find_age(label)
        else:
            found = find(label, lambda part: self._own.get(fold(part)) or self._reads(part))
        if found or find(label, is_unknown):
            return found[0] if found else "unknown"
        total = find(label, lambda part: is_total(part) or fold(part) == "persons")
        if self.column == "age":
            return "total" if not re.search(r"\d", label) and (total or find(label, parse_sex)) else label
        return "total" if total else label

    def _reads(self, text: str) -> str | None:
        return parse_type(text, self._types) if self.column == "type" else _PARSERS.get(self.column, str)(text)

    def parse(self, text: str) -> str | None:
        """Our code; "" where the file says that it does not know; None for a code that we do not know."""
        text = self.translate(text)
        if is_missing(text) or is_unknown(text):
            return ""
        return self._reads(text)

    def keeps(self, wanted: str | list[str]) -> Callable[[str], bool]:
        """The test of a `where` entry, which may give their codes or ours."""

        def forms(text: str) -> set[str]:
            meaning = self.translate(text)
            return {fold(text), terms.ALL if is_total(meaning) else fold(self.parse(text) or meaning)}

        accepted = {form for text in ([wanted] if isinstance(wanted, str) else wanted) for form in forms(text)}
        return lambda text: not accepted.isdisjoint(forms(text))

    def problem(self, unknown: Iterable[str], place: str, kind: str | None = None) -> str:
        """The message for codes that `parse` does not know. It quotes nothing that could be a donor id.

        A table gives the column's `kind`, and has had its stray cells withheld already.
        """
        codes = sorted({clean(text) for text in unknown})
        ours = _OURS.get(kind or self.column) or tuple(self._types)
        meant = {self.translate(code) for code in codes} | set(codes)
        if mistaken := sorted(meant & set(self._own.values())):
            return (
                f"config.yaml, {self._key}.values.{self.column}: {listed(map(repr, mistaken))} is not one of our "
                f"codes. Write their code first, and then one of {', '.join(ours)}."
            )
        words = {code: _VOLUME.sub("", code) for code in codes}
        safe = [code for code, word in words.items() if _WORD_OR_SMALL_NUMBER.fullmatch(word) and not could_be_id(word)]
        if kind:
            safe = [code for code in codes if not is_withheld(code) and len(code) <= 80]
        if kind == "sex" and safe and all(find_age(code) and find(code, parse_sex) for code in safe[:2]):
            return (
                f"{place}: '{safe[0]}' gives both sex and age. Under {self._key}, name its column for both, as in "
                f'columns: {{sex: "{self._theirs}", age: "{self._theirs}"}}.'
            )
        if not safe or (len(codes) > _MOST_CODES and not kind):
            return (
                f"{place}: {self.column} has unknown codes ({len(codes):,}), where {' or '.join(ours)} belongs. They "
                f"are not shown, as they could be donor ids. Check that {self._key}.columns names the right column "
                f"and that no cells have shifted, or map the codes under {self._key}.values.{self.column}."
            )
        hidden = f" and {len(codes) - len(safe)} not shown" if len(safe) < len(codes) else ""
        example = ", ".join(f"{json.dumps(code, ensure_ascii=False)}: ..." for code in safe[:_MOST_CODES])
        return (
            f"{place}: unknown code for {self.column}: {listed((repr(code) for code in safe), _MOST_CODES)}{hidden}. "
            f"Under {self._key}, add values: {{{self.column}: {{{example}}}}} with one of {', '.join(ours)} for each, "
            + "with `total` for a row that sums the others, " * bool(kind)
            + "or with `unknown` where it is not known."
            + " A service's own types are listed under donations.types." * ((kind or self.column) == "type")
        )
