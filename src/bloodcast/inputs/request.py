"""One reading of a source: what is asked for, and what was found along the way."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from bloodcast.base.errors import InputError, merged
from bloodcast.base.terms import ALL
from bloodcast.config.source import Source
from bloodcast.inputs.ages import parse_age
from bloodcast.inputs.blood_groups import parse_blood_group, parse_rh
from bloodcast.inputs.codes import Codes, is_subtotal, is_total, is_unknown, parse_sex, parse_type
from bloodcast.inputs.dates import (
    ISO_DATE,
    parse_by_format,
    parse_date,
    parse_month,
    parse_span,
    parse_year,
    parse_year_month,
)
from bloodcast.inputs.headers import Headers
from bloodcast.inputs.presets import PRESETS
from bloodcast.inputs.schema import Schema
from bloodcast.inputs.tally import RowTally
from bloodcast.inputs.text import code_and_label, fold
from bloodcast.inputs.vocabulary import BOTH_SEXES, DATE_HEADERS, HEADERS, TYPE_GROUPS

UNKNOWN, SUBTOTAL = "(unknown)", "(subtotal)"
GROUPS = {"(whole blood)": "whole_blood", "(apheresis)": "apheresis"}  # of donation types
BIRTHS = ("birth_date", "birth_year")
_MOST_PROBLEMS = 20


def parse_time(text: str) -> object | None:
    """What a cell of a year column says: a year, a year and month, a span of years or a date."""
    if ISO_DATE.fullmatch(text):  # a list of donations has tens of thousands
        return parse_date(text)
    return parse_year(text) or parse_year_month(text) or parse_span(text) or parse_date(text) or parse_date(text, False)


_PARSERS: dict[str, Callable[[str], object | None]] = {
    "year": parse_time,
    "birth": parse_time,
    "month": lambda text: parse_month(text) or (parse_year_month(text) or (None, None))[1],
    "age": parse_age,
    "sex": lambda text: ALL if fold(text) in ("t", "b", "mf") else parse_sex(text),
    "blood_group": parse_blood_group,
    "rh": parse_rh,
}


class Request:
    """`schema` is the caller's, plus the keys that are read only to be summed or chosen from."""

    def __init__(self, source: Source, schema: Schema, key: str, year_start_month: int) -> None:
        self.key, self.year_start_month = key, year_start_month
        self.preset = PRESETS[source.preset]
        self.is_line_list = schema.flow and bool(set(source.fixed) & set(schema.counts))
        implied = {"separator": source.separator or self.preset.separator}
        self.source = source.model_copy(update=implied | {"fill_missing": source.fill_missing or self.is_line_list})
        year = schema.key_of("year")
        helpers = {"month": "month"} if year and not schema.key_of("month") else {}
        for kind in ("age", "sex", "type"):
            if not schema.key_of(kind) and any(fold(name) in (kind, *HEADERS[kind]) for name in source.sum_over):
                helpers[kind] = kind
        if schema.key_of("blood_group"):
            helpers["rh"] = "rh"
        if self.is_line_list and schema.key_of("age"):
            helpers |= dict.fromkeys(BIRTHS, "birth")
        self.helpers = set(helpers)
        self.schema = replace(schema, keys={**schema.keys, **helpers}, optional={*schema.optional, *helpers})
        only_value = next(iter(schema.values)) if len(schema.values) == 1 else None
        names = [*self.schema.keys, *schema.values]
        self.headers = Headers(source, names, key, only_value, self.preset.aliases)
        if schema.flow and year:
            self.headers.also(year, DATE_HEADERS)
        self.theirs: dict[str, str] = {}  # our name: its header in the sheet being read
        self.headers_seen = {"heading", "sheet", "file", *self.preset.aliases}
        self.spans: set[tuple[int, int]] = set()
        self.titles: list[str] = []  # of the sheet being read
        self.value_headers: dict[str, list[str]] = {name: [] for name in schema.values}
        self.tally = RowTally()
        self.left_out: Counter[tuple[str, str]] = Counter()  # per file and check, the sum of the first count
        self.problems: list[str] = []
        self.understood: dict[str, list[str]] = {}
        self._codes = cache(lambda name, theirs: Codes(source, name, theirs, key, schema.types))
        self._parsed = cache(lambda name, text, has_column: self._parse(name, text))

    def codes(self, name: str) -> Codes:
        return self._codes(name, self.theirs.get(name))

    def meaning(self, name: str, text: str) -> object | None:
        """What a cell or header means for the key `name`, once `values` is applied; None if it is not understood."""
        return self.parse(name, self.codes(name).translate(text))

    def parse(self, name: str, text: str) -> object | None:
        return self._parsed(name, text, name in self.theirs)

    def _parse(self, name: str, text: str) -> object | None:
        kind = self.schema.keys.get(name, "text")
        if kind == "text" and name in self.schema.keys and name not in ("region", "product"):
            return text or None  # the name of a model or a target is never a total
        if is_total(text):
            return ALL
        if is_unknown(text) and kind not in ("year", "month"):
            return UNKNOWN
        pattern = self.source.date_format
        if kind in ("year", "birth") and pattern and (day := parse_by_format(pattern, text)):
            return day
        if kind == "text":
            return SUBTOTAL if is_subtotal(text) else text or None
        if meaning := self._parse_type(text) if kind == "type" else _PARSERS[kind](text):
            return meaning
        if kind == "sex" and name in self.theirs and fold(text) in BOTH_SEXES:
            return ALL
        if kind != "year" and (both := code_and_label(text)) and (meaning := self._parse(name, both[1])):
            return meaning
        if is_subtotal(text):
            return SUBTOTAL
        # Codes that are only to be added up need not be understood. A header must be, or any would pass for one.
        summed = {fold(name), fold(self.theirs.get(name, name))} & set(map(fold, self.source.sum_over))
        return text or None if summed and name in self.theirs and kind in ("type", "blood_group", "rh") else None

    def _parse_type(self, text: str) -> str | None:
        """A word for a group may be a subtotal, unless the study has a type of that name."""
        group = TYPE_GROUPS.get(fold(text))
        if group and not any(TYPE_GROUPS.get(fold(name)) == group for name in self.schema.types):
            return next(label for label in GROUPS if GROUPS[label] == group)
        return parse_type(text, self.schema.types)

    def sought(self, name: str) -> bool:
        """Whether a key without a column is looked for in titles and across the columns."""
        return self.required(name) or name in self.schema.sought

    def keys_among(self, headers: list[str], free: list[str]) -> list[str]:
        """The `free` keys that these headers may hold. An A or a B is a blood group only beside an O or an AB."""
        words = [word for text in headers for word in (text, *re.split(r"[\s_]+", text)) if not word.isdecimal()]
        found = {str(self.meaning("blood_group", word)).rstrip("+-") for word in words if "blood_group" in free}
        others = [name for name in free if name not in ("blood_group", "rh", *BIRTHS)]
        return ["blood_group", *others] if found & {"O", "AB"} and found & {"A", "B"} else others

    def required(self, name: str) -> bool:
        return name not in self.schema.optional or name in self.source.columns or name == self.source.across

    def saw(self, file: str, fact: str) -> None:
        facts = self.understood.setdefault(file, [])
        if fact not in facts:
            facts.append(fact)

    def stop_on_problems(self) -> None:
        problems = merged(self.problems)
        if more := problems[_MOST_PROBLEMS:]:
            problems[_MOST_PROBLEMS:] = [f"{self.key} has {len(more):,} more problems."]
        if problems:
            raise InputError(*problems)
