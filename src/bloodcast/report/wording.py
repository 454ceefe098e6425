"""The report's sentences, filled in with numbers, years and ages as each language writes them."""

import re
from pathlib import Path
from typing import Any

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.base.wording import Phrases
from bloodcast.report.numbers import FORMATS, written

COMMON = Path(__file__).with_name("words") / "common"
BLANK = "–"
_CODED = ("model", "type", "product", "scenario", "variant")
_SPELT = {word.lower(): word for word in ("AC", "AP", "APC", "FFP", "GLM", "Markov", "RBC")}


class Words(Phrases):
    """A section's words on top of the common ones.

    `words("key", supply=4512345)` fills an entry such as `{supply:count} donations`. After the colon stands one of
    numbers.FORMATS, `year`, `ages`, `list`, or a list under `names` such as `sex`.
    """

    def __init__(self, language: str, *stems: Path, fiscal: bool = False) -> None:
        super().__init__(language, COMMON, *stems)
        self.fiscal = fiscal

    def format_field(self, value: Any, format_spec: str) -> str:
        return self.show(value, format_spec)

    def show(self, value: Any, form: str = "") -> str:
        """One value as text. A pair is a range, and a missing value a dash."""
        if form == "list":
            return self.listed(list(value))
        if isinstance(value, tuple):
            if any(map(pd.isna, value)):
                return BLANK
            low, high = (self.show(end, form) for end in value)
            return low if low == high else self("range", low=low, high=high)
        if pd.isna(value):
            return BLANK
        if form == "year":
            return self("fiscal_year" if self.fiscal else "calendar_year", year=int(value))
        if form in ("ages", "age_group", "covered_by"):
            return self._ages(str(value))
        if form in FORMATS and not isinstance(value, str):
            return written(float(value), form, self.language)
        return self.name(form, value)

    def name(self, kind: str, value: Any) -> str:
        """As in the words. A user's code such as `imada_apc` is written out: Imada APC."""
        name = super().name(kind, value)
        if kind not in _CODED or name != value or not re.fullmatch(r"[a-z][a-z0-9]*(_[a-z0-9]+)*", name):
            return name
        text = " ".join(_SPELT.get(part, part) for part in name.split("_"))
        return text if kind == "variant" else text[0].upper() + text[1:]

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
