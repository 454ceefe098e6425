"""Which of a file's headers are our columns."""

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from bloodcast.config.source import Source
from bloodcast.inputs.text import clean, could_be_id, fold, listed
from bloodcast.inputs.vocabulary import ANY_VALUE, HEADERS

_ASIDE = re.compile(r"\(.*?\)|【.*?】|\[.*?\]|thousands|[-.*#:]")


@lru_cache(maxsize=2**14)
def _forms(header: str) -> tuple[str, str]:
    """A header as it stands, and without units and footnote marks."""
    return fold(header), _ASIDE.sub("", fold(header))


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
            self._names[name] = [fold(text) for text in ([source.columns[name]] if name in source.columns else usual)]

    def rank(self, name: str, header: str) -> int | None:
        """How well `header` stands for our column `name`: 0 is best, None is not at all."""
        names = self._names[name]
        for penalty, form in enumerate(_forms(header)):
            if form in names:
                return 2 * names.index(form) + penalty
        return None

    def match(self, cells: Sequence[str]) -> dict[str, list[int]]:
        """Per column of ours, the positions of its best header: several where that header is repeated."""
        found: dict[str, list[int]] = {}
        taken: set[int] = set()
        for name in sorted(self._names, key=lambda name: name not in self.source.columns):
            given = name in self.source.columns
            ranks = {i: self.rank(name, cell) for i, cell in enumerate(cells) if cell and (given or i not in taken)}
            known = {i: rank for i, rank in ranks.items() if rank is not None}
            if known:
                found[name] = [i for i, rank in known.items() if rank == min(known.values())]
                taken.update(found[name])
        return found

    def unknown_names(self) -> list[str]:
        """Problems with the names under `columns` and `fixed`, which must be ours."""
        return [
            f"config.yaml, {self.key}.{setting}: '{name}' is not one of our columns ({', '.join(self._names)}). "
            f"Write our name first, as in {{{next(iter(self._names))}: ...}}."
            for setting, names in (("columns", self.source.columns), ("fixed", self.source.fixed))
            for name in names
            if name not in self._names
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
            return self.absent(self.source.columns[given], f"columns.{given}", cells, place)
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
        if len(self.match(cells)) < 2 and any(re.search(r"\d{3}|\d\W\d|^\d+$", text) for text in texts):
            return "No row of headers was recognised; if there is none, add one."
        safe = [text for text in texts if not could_be_id(text)]
        near = difflib.get_close_matches(wanted, safe, n=1, cutoff=0.7)
        return f"Its headers are: {listed(safe, 25)}." + (f" Is it '{near[0]}'?" if near else "")
