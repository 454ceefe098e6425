"""`where` for tables: the rows to keep, by our names and codes or by theirs."""

import re
from collections.abc import Callable
from datetime import date
from functools import cache

from bloodcast.inputs.dates import DateParser, parse_month
from bloodcast.inputs.request import Request
from bloodcast.inputs.text import clean, fold, is_withheld, listed


class Selection:
    """One entry of `where`. It remembers what it saw, since a value that matches nothing is a mistake."""

    def __init__(self, name: str, wanted: str | list[str], request: Request) -> None:
        self.name, self.request = name, request
        self.wanted = [wanted] if isinstance(wanted, str) else wanted
        self.may_quote = True  # not once a file may have a row per person
        self._seen: dict[str, None] = {}
        self._matched: set[str] = set()

    def test(self, column: str, place: str, month_of_date: bool = False) -> Callable[[str], bool]:
        """The test for the cells of `column`, which is our name for it if it has one."""
        dates = DateParser(self.request.source.date_format, place, self.request.key)

        @cache
        def keeps(text: str) -> bool:
            matched = {wanted for wanted in self.wanted if self._matches(column, wanted, text)}
            if month_of_date:
                time = self.request.meaning(column, text)
                time = dates.parse([text])[0].item() if isinstance(time, date) else time
                month = time.month if isinstance(time, date) else time[1] if isinstance(time, tuple) else None
                matched |= {wanted for wanted in self.wanted if month and parse_month(wanted) == month}
            self._seen[clean(text)] = None
            self._matched |= matched
            return bool(matched)

        return keeps

    def _matches(self, column: str, wanted: str, text: str) -> bool:
        if fold(text) == fold(wanted):
            return True
        if "*" in wanted and re.fullmatch(".*".join(map(re.escape, fold(wanted).split("*"))), fold(text)):
            return True
        meaning, asked = self.request.meaning(column, text), self.request.meaning(column, wanted)
        kind = self.request.schema.keys.get(column)
        low, dots, high = (part.strip() for part in wanted.partition(".."))
        year = meaning.year if isinstance(meaning, date) else meaning[0] if isinstance(meaning, tuple) else meaning
        if dots and f"{low}{high}".isdecimal() and kind in ("year", "age") and isinstance(year, int):
            last = meaning[1] if kind == "age" and isinstance(meaning, tuple) else year
            return int(low or 0) <= year and last <= int(high or 9999)
        if kind == "year" and isinstance(asked, int):
            return year == asked
        return meaning is not None and fold(str(meaning)) == fold(str(asked)) and not str(asked).startswith("(sub")

    def problems(self) -> list[str]:
        seen = [text for text in self._seen if text]
        shown = f"It has {listed(seen, 12)}. " if self.may_quote and not any(map(is_withheld, seen)) else ""
        return [
            f"config.yaml, {self.request.key}.where: no row has '{wanted}' under {self.name}. {shown}Correct the value."
            for wanted in self.wanted
            if wanted not in self._matched and seen
        ]
