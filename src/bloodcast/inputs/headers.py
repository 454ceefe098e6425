"""Which of a file's headers are our columns."""

import difflib
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain

from bloodcast.config.source import Source
from bloodcast.inputs.ages import parse_age
from bloodcast.inputs.dates import parse_date
from bloodcast.inputs.delimited import Row
from bloodcast.inputs.flags import bare_label
from bloodcast.inputs.labels import is_other_measure
from bloodcast.inputs.text import clean, code_and_label, could_be_id, fold, listed
from bloodcast.inputs.vocabulary import ANY_VALUE, HEADERS
from bloodcast.inputs.workbooks import column_position

_ASIDE = re.compile(r"\(.*?\)|【.*?】|\[.*?\]|thousands|[-.*#:]")
_POSITION = re.compile(r"column ([1-9]\d{0,3}|[a-z]{1,3})")
_LIKE_DATA = re.compile(r"\d{3}|\d\W\d|^\d+$")
_NO_WORD = re.compile(r"[\W\d]+")
_PLAIN_WITH_DIGITS = re.compile(
    r"\D{4,}\d{1,4}\D*|(wb|x|y|fy|q) ?\d{1,4}|\d{3} ?(ml|cc)\D*|\d{4} ?(\[yr\d+\]|\D+)"
    r"|q[1-4][-_ ]?\d{4}|\d{4}[-_ ]?q[1-4]",
    re.IGNORECASE,
)
_COUNTS = ("donations", "population", "units", "events", "cause_events", "exposure", "deaths")
_WRITTEN_IN_DIGITS = ("donor_id", "birth_date", "birth_year", "donation_date", "year", "age")


def position_in(text: str) -> int | None:
    """2 for `column 3` or `column C`, and None for a header."""
    found = _POSITION.fullmatch(clean(text).casefold())
    return None if not found else int(found[1]) - 1 if found[1].isdecimal() else column_position(found[1])


@lru_cache(maxsize=2**14)
def _forms(header: str) -> tuple[str, str]:
    """A header as it stands, and without units, footnote marks and the label after a code."""
    both = code_and_label(header)
    explains = both and fold(both[0]) == fold(both[1])
    return fold(header), _ASIDE.sub("", fold(both[0] if both and explains else bare_label(clean(header))))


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

    def also(self, name: str, headers: Iterable[str]) -> None:
        """Further headers for a column of ours, to be taken where a file has no better one."""
        if name not in self.source.columns:
            self._names[name] += map(fold, headers)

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
            if form in names and not (penalty and name in _COUNTS and is_other_measure(header)):
                return 2 * names.index(form) + penalty
        return None

    def names_a_key(self, header: str, keys: Collection[str]) -> bool:
        return any(self.rank(name, header) is not None for name in keys)

    def match(self, cells: Sequence[str], by_position: bool = True) -> dict[str, list[int]]:
        """Per column of ours, the positions of its best header: several where it is repeated, or a list is given."""
        found: dict[str, list[int]] = {}
        taken: set[int] = set()
        for name in sorted(self._names, key=lambda name: name not in self.source.columns):
            if given := self.source.columns_for(name):
                each = [self._named(name, theirs, cells, by_position) for theirs in given]
                positions = sorted(set(chain(*each))) if all(each) else []
            else:
                positions = _best({i: self.rank(name, cell) for i, cell in enumerate(cells) if cell and i not in taken})
            if positions:
                found[name] = positions
                taken.update(positions)
        return found

    def _named(self, name: str, theirs: str, cells: Sequence[str], by_position: bool = True) -> list[int]:
        """The positions of a column that the config names. A header such as `Column 3` comes before a position."""
        wanted = fold(theirs)
        found = _best({i: _forms(cell).index(wanted) for i, cell in enumerate(cells) if wanted in _forms(cell)})
        position = position_in(theirs) if by_position else None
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
            + " If each row is one donation, add fixed: {donations: 1} instead."
            * (list(names) == ["donations"])
        )

    def absent(self, header: str, setting: str, cells: Sequence[str], place: str) -> str:
        """The message for a header that the config names and the file lacks."""
        return f"{place} has no column '{header}'. {self._seen(header, cells)} Correct {self.key}.{setting}."

    def is_data(self, cells: Sequence[str]) -> bool:
        """Whether a row that was taken for the headers has a number, date or address that headers would not."""
        doubtful = _like_data([clean(cell) for cell in cells if cell.strip()])
        named = set(self.match(cells, by_position=False))
        is_named = list(cells) == self.source.headers or len(named) > 1 or named & {"year", "sex", "age"}
        return not is_named and any(
            could_be_id(text) or parse_date(text) or _NO_WORD.fullmatch(text) for text in doubtful
        )

    def _seen(self, wanted: str, cells: Sequence[str]) -> str:
        texts = [clean(cell) for cell in cells if cell.strip()]
        if any("\ufffd" in text for text in texts):
            return f"Its headers cannot be decoded: set {self.key}.encoding, for instance to cp932, cp949 or cp1252."
        if self.is_data(cells):  # a row of records must not be quoted
            return (
                f"No row of headers was recognised. If there is none, name the columns in {self.key}.headers; if "
                f"there is one, give its number in {self.key}.header_rows."
            )
        withheld = set(filter(could_be_id, _like_data(texts)))
        safe = [text for text in texts if len(text) <= 60 and text not in withheld]
        near = [text for text in safe if _is_slip(fold(wanted), fold(text))]
        return f"Its headers are: {listed(safe, 25)}." + (f" Is it '{near[0]}'?" if near else "")


def _like_data(texts: list[str]) -> list[str]:
    """The cells with digits that headers would not have: all but ages, words with a year, and series of either."""
    numbers = {int(text) for text in texts if text.isdecimal() and len(text) <= 4}
    steps = Counter(b - a for a in numbers for b in (a + 1, a + 5, a + 10) if b in numbers)
    is_series = bool(steps) and max(steps.values()) >= len(numbers) / 2
    shapes = Counter(re.sub(r"(19|20|21)\d\d", "#", text) for text in set(texts))

    def is_plain(text: str) -> bool:
        if text.isdecimal():
            return is_series and len(text) <= 4
        is_band = parse_age(text) and len(text) != 10  # 1980-05-09 is a date, here
        return bool(is_band or _PLAIN_WITH_DIGITS.fullmatch(text)) or shapes[re.sub(r"(19|20|21)\d\d", "#", text)] > 2

    return [text for text in texts if "@" in text or (re.search(r"\d", text) and not is_plain(text))]


def _is_slip(wanted: str, header: str) -> bool:
    """Whether two headers differ by a slip of the pen. `donors` is near `donations`, but another quantity."""
    if re.findall(r"\d+|rate|%", wanted) != re.findall(r"\d+|rate|%", header) or wanted[:1] != header[:1]:
        return False
    edits = [edit for edit in difflib.SequenceMatcher(None, wanted, header).get_opcodes() if edit[0] != "equal"]
    changed = sum(max(a_end - a, b_end - b) for _, a, a_end, b, b_end in edits)
    return changed <= 1 or sorted(wanted) == sorted(header)
