"""A batch's columns of text as integers. Each distinct value is parsed once, however many rows hold it."""

from collections.abc import Callable, Iterable

import numpy as np
import pyarrow as pa

from bloodcast.config.records import Records
from bloodcast.errors import InputError
from bloodcast.inputs.arrays import to_numbers
from bloodcast.inputs.codes import Codes, is_total
from bloodcast.inputs.dates import DateParser, parse_year
from bloodcast.inputs.numbers import parse_number
from bloodcast.inputs.stream import Stream
from bloodcast.register import days
from bloodcast.register.ids import id_keys
from bloodcast.register.visits import Visits
from bloodcast.terms import SEXES, TYPES

KEY = "donations.records"
MISSING = -1  # blank or unreadable

_UNKNOWN = -2
_CODES = {"sex": SEXES, "type": TYPES}
_DATES = ("birth_date", "donation_date")
_MOST_DONATIONS = 366  # in one row
_MOST_VALUES = 20_000  # of a column of codes; bounds memory where the wrong column is named
_MOST_REMEMBERED = 500_000  # dates with a time of day never repeat


class Columns:
    """Converts the batches of one stream. `regions` and `unknown` grow as it goes."""

    def __init__(self, stream: Stream, source: Records, start_month: int) -> None:
        self.regions = {"": 0}
        self.unknown: dict[str, dict[str, int]] = {name: {} for name in _CODES}  # code: its first row
        self._stream, self._source, self._start_month = stream, source, start_month
        self._dates = DateParser(source.date_format, stream.name, KEY)
        self._known: dict[str, dict[str, int]] = {}

    def convert(self, batch: pa.RecordBatch) -> Visits:
        """The columns of visits.SCHEMA, with a negative number or the key 0 where a row has no usable value."""
        names = batch.schema.names
        texts = {name: batch[name].dictionary.to_pylist() for name in names if name not in ("donor_id", "row")}
        fresh = {name: self._fresh(name, values) for name, values in texts.items()}
        for name in _DATES:
            self._dates.learn(map(self._codes(name).translate, fresh.get(name, ())))

        def column(name: str, kind: type, absent: int = 0) -> np.ndarray:
            if name not in names:
                return np.full(len(batch), absent, kind)
            known = self._known[name]
            known.update(zip(fresh[name], self._parsed(name, fresh[name]), strict=True))
            values = np.fromiter(map(known.__getitem__, texts[name]), kind, len(texts[name]))
            indices = to_numbers(batch[name].indices)
            if name in _CODES and _UNKNOWN in values:
                for index, first in zip(*np.unique(indices, return_index=True), strict=True):
                    if values[index] == _UNKNOWN:
                        self.unknown[name].setdefault(texts[name][index], batch["row"][first].as_py())
            return values.take(indices)

        visits = {
            "donor": id_keys(batch["donor_id"]),
            "gave": column("donation_date" if "donation_date" in names else "year", np.int32),
            "born": column("birth_date" if "birth_date" in names else "birth_year", np.int32),
            "sex": column("sex", np.int8),
            "type": column("type", np.int8),
            "region": column("region", np.int32),
            "donations": column("donations", np.int16, absent=1),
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

    def _fresh(self, name: str, texts: list[str]) -> list[str]:
        known = self._known.setdefault(name, {})
        if len(known) > _MOST_REMEMBERED:
            known.clear()
        return [text for text in texts if text not in known]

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


def _birth_year(text: str) -> int:
    year = parse_year(text)
    return year * days.YEAR if year else MISSING


def _year(text: str) -> int:
    year = parse_year(text)
    return year * days.YEAR + days.UNDATED if year else MISSING


def _count(text: str) -> int:
    count = parse_number(text.replace(",", "."))
    return int(count) if count is not None and count.is_integer() and 0 <= count <= _MOST_DONATIONS else MISSING
