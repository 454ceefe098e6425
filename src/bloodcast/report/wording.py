"""The report's sentences, kept in words/SECTION.LANGUAGE.yaml and filled in with formatted values."""

import re
import string
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from bloodcast.base.terms import ALL
from bloodcast.report.numbers import FORMATS, written

FOLDER = Path(__file__).with_name("words")
BLANK = "–"


@cache
def catalogue(section: str, language: str) -> dict[str, str]:
    """A file's entries by dotted key."""

    def flat(entries: dict[str, Any], prefix: str) -> dict[str, str]:
        found: dict[str, str] = {}
        for key, entry in entries.items():
            found |= flat(entry, f"{prefix}{key}.") if isinstance(entry, dict) else {prefix + key: entry}
        return found

    own = FOLDER.parents[1] / "companions" / section / "words" / f"section.{language}.yaml"
    text = (own if own.exists() else FOLDER / f"{section}.{language}.yaml").read_text("utf-8")
    # The base loader keeps every key and value as text, `no` and `80` included.
    return flat(yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)), "")


class Words(string.Formatter):
    """Some sections' words on top of the common ones.

    `words("key", supply=4512345)` fills an entry such as `{supply:count} donations`. After the colon stands one of
    numbers.FORMATS, `year`, `ages`, `list`, or a list under `names` such as `sex`.
    """

    def __init__(self, language: str, *sections: str, fiscal: bool = False) -> None:
        self.language = language
        self.fiscal = fiscal
        self.entries = {key: text for name in ("common", *sections) for key, text in catalogue(name, language).items()}

    def __call__(self, key: str, /, **values: Any) -> str:
        return self.vformat(self.entries[key], (), values)

    def format_field(self, value: Any, format_spec: str) -> str:
        return self.show(value, format_spec)

    def show(self, value: Any, form: str = "") -> str:
        """One value as text. A pair is a range, and a missing value a dash."""
        if form == "list":
            return self.listed(list(value))
        if isinstance(value, tuple):
            if any(map(pd.isna, value)):
                return BLANK
            return self("range", low=self.show(value[0], form), high=self.show(value[1], form))
        if pd.isna(value):
            return BLANK
        if form == "year":
            return self("fiscal_year" if self.fiscal else "calendar_year", year=int(value))
        if form in ("ages", "age_group", "covered_by"):
            return self._ages(str(value))
        if form in FORMATS and not isinstance(value, str):
            return written(float(value), form, self.language)
        return self.entries.get(f"names.{form}.{value}", str(value))

    def span(self, low: float, high: float) -> str:
        """A range of counts, `4.52 to 5.10 million`: what both ends share is said once."""
        first, last = self.show(low, "count"), self.show(high, "count")
        unit = " " + first.partition(" ")[2]
        shared = last.endswith(unit) and low > 0
        return last if first == last else self("range", low=first.removesuffix(unit) if shared else first, high=last)

    def heading(self, column: Any) -> str:
        return self.entries.get(f"columns.{column}", str(column))

    def listed(self, items: list[str]) -> str:
        """`a, b and c`."""
        if len(items) < 2:
            return "".join(items)
        return self("list_end", first=self("list_comma").join(items[:-1]), last=items[-1])

    def sentences(self, *parts: str) -> str:
        """The parts that are not empty, as one paragraph."""
        return self("sentence_gap").join(filter(None, parts))

    def _ages(self, band: str) -> str:
        if band in (ALL, "0+"):
            return self("ages.all")
        found = re.fullmatch(r"(\d+)(?:-(\d+)|(\+))?", band)
        if not found:
            return band
        return self("ages.band" if found[2] else "ages.open" if found[3] else "ages.one", low=found[1], high=found[2])
