"""A batch's columns of text as integers. Each distinct value is parsed once, however many rows hold it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from bloodcast.base.errors import InputError
from bloodcast.base.terms import SEXES, TYPES
from bloodcast.config.records import KEY, Records
from bloodcast.inputs.arrays import from_texts, to_numbers
from bloodcast.inputs.codes import Codes, is_total
from bloodcast.inputs.dates import DateParser, parse_year
from bloodcast.inputs.numbers import parse_number
from bloodcast.inputs.stream import Stream
from bloodcast.register import days
from bloodcast.register.ids import id_keys
from bloodcast.register.visits import FIELD_BITS, Visits

MISSING = -1  # blank or unreadable

_UNKNOWN = -2
_CODES = {"sex": SEXES, "type": TYPES}
_DATES = ("birth_date", "donation_date")
_MOST_DONATIONS = 366  # in one row
_MOST_VALUES = 2 ** FIELD_BITS["region"]  # of a column of codes; reached only where the wrong column is named
_MOST_REMEMBERED = 500_000
_TIME_FORMAT = re.compile("[T ]%[HI]:.*")


class Columns:
    """Converts the batches of one stream. `regions` and `unknown` grow as it goes."""

    def __init__(self, stream: Stream, source: Records, start_month: int) -> None:
        self.regions = {"": 0}
        self.unknown: dict[str, dict[str, int]] = {name: {} for name in _CODES}  # code: its first row
        self._stream, self._source, self._start_month = stream, source, start_month
        self._dates = DateParser(source.date_format and _TIME_FORMAT.sub("", source.date_format), stream.name, KEY)
        self._known: dict[str, _Lookup] = defaultdict(_Lookup)

    def convert(self, batch: pa.RecordBatch) -> Visits:
        """`donor` and each of FIELD_BITS, with a negative number or the key 0 where a row has no usable value."""
        names = batch.schema.names
        distinct = {name: batch[name].dictionary for name in names if name not in ("donor_id", "row")}
        distinct |= {name: _without_time(distinct[name]) for name in _DATES if name in names}
        fresh = {name: self._known[name].lacking(texts) for name, texts in distinct.items()}
        for name in _DATES:
            self._dates.learn(map(self._codes(name).translate, fresh.get(name, ())))

        def column(name: str, absent: int = 0) -> np.ndarray:
            if name not in names:
                return np.full(len(batch), absent, np.int32)
            if fresh[name]:
                self._known[name].add(fresh[name], self._parsed(name, fresh[name]))
            texts, indices = distinct[name], to_numbers(batch[name].indices)
            values = self._known[name].numbers(texts)
            if name in _CODES and _UNKNOWN in values:
                for index, first in zip(*np.unique(indices, return_index=True), strict=True):
                    if values[index] == _UNKNOWN:
                        self.unknown[name].setdefault(texts[index].as_py(), batch["row"][first].as_py())
            return values.take(indices)

        visits = {
            "donor": id_keys(batch["donor_id"]),
            "gave": column("donation_date" if "donation_date" in names else "year"),
            "born": column("birth_date" if "birth_date" in names else "birth_year"),
            "sex": column("sex"),
            "type": column("type"),
            "region": column("region"),
            "donations": column("donations", absent=1),
        }
        if "donation_date" not in names:  # without the day of the visit, the birthday says nothing
            born = visits["born"]
            visits["born"] = np.where(born < 0, born, days.calendar_year(born, self._start_month) * days.YEAR)
        if any(len(found) > _MOST_VALUES for found in self.unknown.values()):
            raise InputError(*self.problems())
        if len(self.regions) > _MOST_VALUES:
            raise InputError(
                f"{self._stream.name} has more than the limit of {_MOST_VALUES:,} regions. "
                f"Name the right column under {KEY}.columns.region."
            )
        return visits

    def problems(self) -> list[str]:
        """One message for each column with unknown codes."""
        return [
            self._codes(name).problem(found, f"{self._stream.name}, row {min(found.values())}")
            for name, found in self.unknown.items()
            if found
        ]

    def _codes(self, name: str) -> Codes:
        return Codes(self._source, name, self._stream.headers.get(name), KEY)

    def _parsed(self, name: str, texts: list[str]) -> Iterable[int]:
        codes = self._codes(name)
        if name in _CODES:
            positions = {code: index for index, code in enumerate(_CODES[name])} | {"": MISSING, None: _UNKNOWN}
            return [positions[codes.parse(text)] for text in texts]
        if name == "region":
            regions = ["" if is_total(region := codes.parse(text) or "") else region for text in texts]
            return [self.regions.setdefault(region, len(self.regions)) for region in regions]
        texts = [codes.translate(text) for text in texts]
        if name not in _DATES:
            parsers: dict[str, Callable[[str], int]] = {"year": _year, "birth_year": _birth_year, "donations": _count}
            return map(parsers[name], texts)
        stamps = days.stamps(self._dates.parse(texts), self._start_month).tolist()
        if name == "birth_date":  # registers often know only the year for their oldest entries
            return [stamp if stamp >= 0 else _birth_year(text) for stamp, text in zip(stamps, texts, strict=True)]
        return stamps


class _Lookup:
    """Texts already parsed. They stay in Arrow: every batch of a large register has some 20,000 birth dates."""

    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._texts, self._numbers = from_texts([]), np.zeros(0, np.int32)

    def lacking(self, texts: pa.Array) -> list[str]:
        if len(self._texts) > _MOST_REMEMBERED:
            self._forget()
        return texts.filter(pc.invert(pc.is_in(texts, self._texts))).unique().to_pylist()

    def add(self, texts: list[str], numbers: Iterable[int]) -> None:
        self._texts = pa.concat_arrays([self._texts, from_texts(texts)])
        self._numbers = np.append(self._numbers, np.fromiter(numbers, np.int32))

    def numbers(self, texts: pa.Array) -> np.ndarray:
        return self._numbers[to_numbers(pc.index_in(texts, self._texts))]


def _without_time(dates: pa.Array) -> pa.Array:
    """With a time of day, nearly every row would be a distinct value to parse."""
    if not pc.any(pc.match_substring(dates, ":")).as_py():
        return dates
    return pc.replace_substring_regex(dates, r"[T ]\d\d?:\d\d.*", "", max_replacements=1)


def _birth_year(text: str) -> int:
    year = parse_year(text)
    return year * days.YEAR if year else MISSING


def _year(text: str) -> int:
    year = parse_year(text)
    return year * days.YEAR + days.UNDATED if year else MISSING


def _count(text: str) -> int:
    count = parse_number(text.replace(",", "."))
    return int(count) if count is not None and count.is_integer() and 0 <= count <= _MOST_DONATIONS else MISSING
