"""Which of a file's headers are our columns."""

import difflib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain

from bloodcast.config.source import Source
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.text import clean, could_be_id, fold, listed
from bloodcast.inputs.vocabulary import ANY_VALUE, HEADERS
from bloodcast.inputs.workbooks import column_position

_ASIDE = re.compile(r"\(.*?\)|【.*?】|\[.*?\]|thousands|[-.*#:]")
_POSITION = re.compile(r"column ([1-9]\d{0,3}|[a-z]{1,3})")
_LIKE_DATA = re.compile(r"\d{3}|\d\W\d|^\d+$")
_WRITTEN_IN_DIGITS = ("donor_id", "birth_date", "birth_year", "donation_date", "year", "age")


def position_in(text: str) -> int | None:
    """2 for `column 3` or `column C`, and None for a header."""
    found = _POSITION.fullmatch(clean(text).casefold())
    return None if not found else int(found[1]) - 1 if found[1].isdecimal() else column_position(found[1])


@lru_cache(maxsize=2**14)
def _forms(header: str) -> tuple[str, str]:
    """A header as it stands, and without units and footnote marks."""
    return fold(header), _ASIDE.sub("", fold(header))


def _best(ranks: Mapping[int, int | None]) -> list[int]:
    best = min((rank for rank in ranks.values() if rank is not None), default=-1)
    return [i for i, rank in ranks.items() if rank == best]


class Headers:
    """Finds our columns: by `columns`, else under our own name, else under a usual one."""

    def __init__(
        self,
        source: Source,
        ours: Iterable[str],
        key: str,
        only_value: str | None = None,
        aliases: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        self.source, self.key = source, key
        self._names = {}
        for name in ours:
            usual = [name, *(aliases or {}).get(name, []), *HEADERS.get(name, []), *ANY_VALUE * (name == only_value)]
            self._names[name] = [fold(text) for text in source.columns_for(name) or usual]

    def over(self, rows: Iterator[Row]) -> Iterator[Row]:
        """A sheet's rows from its headers on, as far as the config tells. Those of `headers` are row 0."""
        if wanted := self.source.header_rows:
            last, kept = max(wanted), () if self.source.headers else wanted
            rows = (row for row in rows if row[0] > last or row[0] in kept)
        return chain([(0, list(self.source.headers))], rows) if self.source.headers else rows

    @property
    def are_given(self) -> bool:
        """Whether the first row of `over` is known to hold headers."""
        return bool(self.source.headers or self.source.header_rows)

    def rank(self, name: str, header: str) -> int | None:
        """How well `header` stands for our column `name`: 0 is best, None is not at all."""
        names = self._names[name]
        for penalty, form in enumerate(_forms(header)):
            if form in names:
                return 2 * names.index(form) + penalty
        return None

    def match(self, cells: Sequence[str]) -> dict[str, list[int]]:
        """Per column of ours, the positions of its best header: several where it is repeated, or a list is given."""
        found: dict[str, list[int]] = {}
        taken: set[int] = set()
        for name in sorted(self._names, key=lambda name: name not in self.source.columns):
            if given := self.source.columns_for(name):
                each = [self._named(name, theirs, cells) for theirs in given]
                positions = sorted(set(chain(*each))) if all(each) else []
            else:
                positions = _best({i: self.rank(name, cell) for i, cell in enumerate(cells) if cell and i not in taken})
            if positions:
                found[name] = positions
                taken.update(positions)
        return found

    def _named(self, name: str, theirs: str, cells: Sequence[str]) -> list[int]:
        """The positions of a column that the config names. A header such as `Column 3` comes before a position."""
        wanted = fold(theirs)
        found = _best({i: _forms(cell).index(wanted) for i, cell in enumerate(cells) if wanted in _forms(cell)})
        position = position_in(theirs)
        if found or position is None or position >= len(cells):
            return found
        is_data = name in _WRITTEN_IN_DIGITS and _LIKE_DATA.search(cells[position]) and not self.are_given
        return [] if is_data else [position]

    def unknown_names(self) -> list[str]:
        """Problems with the names under `columns` and `fixed`, which must be ours."""
        return [
            f"config.yaml, {self.key}.{setting}: '{name}' is not one of our columns ({', '.join(self._names)}). "
            f"Write our name first, as in {{{next(iter(self._names))}: ...}}."
            for setting, names in (("columns", self.source.columns), ("fixed", self.source.fixed))
            for name in names
            if name not in self._names
        ] + [
            f"config.yaml, {self.key}.columns.{name}: only figures can be added up. Name one column."
            for name in self.source.columns
            if name in (*_WRITTEN_IN_DIGITS, "month", "sex", "type", "region", "product", "blood_group")
            and len(self.source.columns_for(name)) > 1
        ]

    def unknown_values(self, headers: Iterable[str]) -> list[str]:
        """Problems with the names under `values`, which may be ours or the file's."""
        known = set(map(fold, [*self._names, *headers]))
        return [
            f"config.yaml, {self.key}.values: there is no column '{name}'. Use a header of the file, or one of "
            f"{', '.join(self._names)}."
            for name in self.source.values
            if fold(name) not in known
        ]

    def missing(self, names: Sequence[str], cells: Sequence[str], place: str) -> str:
        """The message for a file that has none of the columns `names`."""
        given = next((name for name in names if name in self.source.columns), None)
        if given:
            lacking = [theirs for theirs in self.source.columns_for(given) if not self._named(given, theirs, cells)]
            return self.absent((lacking or self.source.columns_for(given))[0], f"columns.{given}", cells, place)
        return (
            f"{place} has no column for {' or '.join(names)}. {self._seen(names[0], cells)} "
            f"Under {self.key}, add columns: {{{names[0]}: THEIR_HEADER}}."
        )

    def absent(self, header: str, setting: str, cells: Sequence[str], place: str) -> str:
        """The message for a header that the config names and the file lacks."""
        return f"{place} has no column '{header}'. {self._seen(header, cells)} Correct {self.key}.{setting}."

    def _seen(self, wanted: str, cells: Sequence[str]) -> str:
        texts = [clean(cell) for cell in cells if cell.strip()]
        if any("\ufffd" in text for text in texts):
            return f"Its headers cannot be decoded: set {self.key}.encoding, for instance to cp932, cp949 or cp1252."
        # A row of records always has a number in it, and must not be quoted.
        by_header = [
            name
            for name in self.match(cells)
            if not any(position_in(c) is not None for c in self.source.columns_for(name))
        ]
        if len(by_header) < 2 and any(map(_LIKE_DATA.search, texts)):
            return f"No row of headers was recognised; if there is none, name the columns in {self.key}.headers."
        safe = [text for text in texts if not could_be_id(text)]
        near = difflib.get_close_matches(wanted, safe, n=1, cutoff=0.7)
        return f"Its headers are: {listed(safe, 25)}." + (f" Is it '{near[0]}'?" if near else "")
