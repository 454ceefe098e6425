"""A batch's columns of text as integers. Each distinct value is parsed once, however many rows hold it."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.inputs.ages import parse_age
from bloodcast.inputs.arrays import from_numbers, from_texts, to_numbers
from bloodcast.inputs.batches import WATCHED
from bloodcast.inputs.codes import Codes, is_total
from bloodcast.inputs.dates import DateParser, parse_year
from bloodcast.inputs.numbers import parse_number
from bloodcast.inputs.stream import Stream
from bloodcast.inputs.text import clean, is_missing, listed
from bloodcast.register import days, traits
from bloodcast.register.ids import id_forms, id_keys
from bloodcast.register.rules import RecordRules
from bloodcast.register.sharing import FEWEST_DONORS, Usage, codes_to_show, count_uses, mark_ids
from bloodcast.register.visits import EARLIEST, FIELD_BITS, Visits

MISSING = -1  # blank or unreadable

_UNKNOWN, _UNSEEN = -2, -3
_MOST_CODES = {"sex": 6, "type": 30}  # a column with more unknown values than this holds something else
_DATES = ("birth_date", "donation_date", "first_donation_date")
_COLUMNS_OF = {"born": ("birth_date", "birth_year", "age"), "sex": ("sex",), "type": ("type",), "region": ("region",)}
_MOST_DONATIONS = 366  # in one row
_MOST_VALUES = 2 ** FIELD_BITS["region"] - 1  # of a column of codes; reached only where the wrong column is named
_MOST_REMEMBERED = 500_000
_TIME_FORMAT = re.compile("[T ]%[HI]:.*")


class Columns:
    """Converts the batches of one stream. `regions` grows as it goes."""

    def __init__(self, stream: Stream, source: Source, key: str, rules: RecordRules, age_in: int | None = None) -> None:
        self.lacks: list[str] = []  # those of FIELD_BITS
        self.traits: list[str] = []  # those of traits.MASKS that it has
        self.aged = False
        self.id_forms: list[str] = []
        self._stream, self._source, self._key, self._rules, self._age_in = stream, source, key, rules, age_in
        self._ours = {"sex": rules.sexes, "type": tuple(rules.types)}
        self._region_numbers = {"": 0}
        # Of sex and type, only the unknown codes are counted.
        self._uses: dict[str, dict[str, Usage]] = {name: {} for name in ("region", *self._ours)}
        self._dates = DateParser(source.date_format and _TIME_FORMAT.sub("", source.date_format), stream.name, key)
        self._known: dict[str, _Lookup] = defaultdict(_Lookup)
        self._totals = {name for name in self._ours if is_total(source.fixed.get(name, ""))}

    @property
    def regions(self) -> dict[str, Usage]:
        """In the order of their numbers."""
        mark_ids(self._uses["region"], self.id_forms)
        return {name: self._uses["region"][name] for name in self._region_numbers if name}

    def convert(self, batch: pa.RecordBatch) -> Visits:
        """`donor` and each of FIELD_BITS, with a negative number or the key 0 where a row has no usable value.

        Also `traits`, if the file has any.
        """
        names = [name for name in batch.schema.names if name not in self._totals and not name.startswith(WATCHED)]
        self.lacks = [field for field, columns in _COLUMNS_OF.items() if set(columns).isdisjoint(names)]
        distinct = {name: batch[name].dictionary for name in names if name not in ("donor_id", "row")}
        distinct |= {name: _without_time(distinct[name]) for name in _DATES if name in names}
        values = {name: self._known[name].numbers(texts) for name, texts in distinct.items()}
        unseen = {name: np.flatnonzero(numbers == _UNSEEN) for name, numbers in values.items()}
        fresh = {name: distinct[name].take(from_numbers(at)).dictionary_encode() for name, at in unseen.items()}
        written = {name: coded.dictionary.to_pylist() for name, coded in fresh.items() if len(coded)}
        for name in _DATES:
            self._dates.learn(self._translated(name, written.get(name, [])))
        self.id_forms = self.id_forms or id_forms(batch["donor_id"])
        for name, texts in written.items():
            numbers = np.fromiter(self._parsed(name, texts), np.int32)
            self._known[name].add(fresh[name].dictionary, numbers)
            values[name][unseen[name]] = numbers.take(to_numbers(fresh[name].indices))

        def column(*choices: str, absent: int = 0) -> np.ndarray:
            name = next((name for name in choices if name in names), None)
            return values[name].take(to_numbers(batch[name].indices)) if name else np.full(len(batch), absent, np.int32)

        visits = {
            "donor": id_keys(batch["donor_id"]),
            "gave": column("donation_date", "year", absent=EARLIEST),
            "born": column(*_COLUMNS_OF["born"], absent=EARLIEST),
            "sex": column("sex"),
            "type": column("type"),
            "region": column("region"),
            "donations": column("donations", absent=1),
        }
        self.traits = [name for name in traits.MASKS if name in names]
        if self.traits:
            first_year = column("first_donation_date", absent=MISSING) >> days.BITS
            visits["traits"] = traits.packed(column("blood_group"), column("rh"), first_year)
        born = visits["born"]
        if "age" in names and not {"birth_date", "birth_year"} & set(names):
            self.aged = not self._age_in
            stamp = (self._age_in - born) * days.YEAR if self._age_in else days.born_at_age(visits["gave"], born)
            visits["born"] = np.where(born < 0, MISSING, stamp)
        elif "year" in names and "donation_date" not in names and "born" not in self.lacks:
            visits["born"] = days.year_only(born, self._rules.start_month)
        self._count_uses(batch, values, visits)
        return visits

    def _count_uses(self, batch: pa.RecordBatch, values: dict[str, np.ndarray], visits: Visits) -> None:
        wanted: dict[str, list[str | None]] = {}
        if "region" in values:
            regions = [None, *list(self._region_numbers)[1:]]
            wanted["region"] = [regions[number] for number in values["region"].tolist()]
        for name in self._ours:
            if _UNKNOWN in values.get(name, ()):
                texts = zip(batch[name].dictionary.to_pylist(), values[name], strict=True)
                wanted[name] = [clean(text) if number == _UNKNOWN else None for text, number in texts]
        # In a row whose cells have shifted, what stands for the id may be anything.
        donors = visits["donor"] * (visits["gave"] >= 0) if visits["gave"].min() < 0 else visits["donor"]
        for name, labels in wanted.items():
            rows = to_numbers(batch["row"], np.int64)
            count_uses(self._uses[name], labels, to_numbers(batch[name].indices), donors, rows)
        if any(len(self._uses[name]) > _MOST_VALUES for name in self._ours):
            raise InputError(*self.problems())

    def problems(self) -> list[str]:
        """One message for each column with unknown codes."""
        return [self._problem(name, self._uses[name]) for name in self._ours if self._uses[name]]

    def _problem(self, name: str, uses: dict[str, Usage]) -> str:
        codes, key, ours = self._codes(name), self._key, ", ".join(self._ours[name])
        if mapped := [code for code in uses if codes.maps(code)]:
            meant = sorted({codes.translate(code) for code in mapped})
            return (
                f"config.yaml, {key}.values.{name}: {listed(map(repr, meant))} is not one of our codes. Write their "
                f"code first, and then one of {ours}."
            )
        mark_ids(uses, self.id_forms)
        typed = {*self._source.fixed.values(), *self._stream.across.get(name, ())}
        shown = [code for code in uses if code in typed] or codes_to_show(uses, _MOST_CODES[name])
        place = f"{self._stream.name}, row {min(use['first_row'] for use in uses.values())}"
        hidden = ""
        if rows := sorted(use["first_row"] for code, use in uses.items() if code not in shown):
            hidden = (
                f"{len(rows):,} value(s), first in row {listed(rows, 5)}, are not shown: they could be a person's, as "
                f"can any that fewer than {FEWEST_DONORS} donors share."
            )
        if not shown:
            return (
                f"{place}: {name} has unknown codes, where one of {ours} belongs. {hidden} Check that no cells have "
                f"shifted there and that {key}.columns names the right column, or map them under {key}.values.{name}."
            )
        example = ", ".join(f"{json.dumps(code, ensure_ascii=False)}: ..." for code in shown)
        own = " A service's own types are listed under donations.types." * (name == "type")
        return (
            f"{place}: unknown code for {name}: {', '.join(map(repr, shown))}. Under {key}, add values: {{{name}: "
            f"{{{example}}}}} with one of {ours} for each, or leave those rows out with `where`.{own} {hidden}"
        ).strip()

    def _codes(self, name: str) -> Codes:
        return Codes(self._source, name, self._stream.headers.get(name), self._key, self._rules.types)

    def _translated(self, name: str, texts: list[str]) -> list[str]:
        """Dates are many, and their parser cleans those that need it."""
        codes = self._codes(name)
        return texts if name in _DATES and not codes.is_mapped else list(map(codes.translate, texts))

    def _parsed(self, name: str, texts: list[str]) -> Iterable[int]:
        codes = self._codes(name)
        if name in self._ours:
            positions = {code: index for index, code in enumerate(self._ours[name])} | {"": MISSING, None: _UNKNOWN}
            return [positions[codes.parse(text)] for text in texts]
        if name == "region":
            return [self._region_number(codes.parse(text) or "") for text in texts]
        texts = self._translated(name, texts)
        if name == "donations" and self._stream.across:  # a blank cell is a year or type without donations
            return [0 if is_missing(text) else _count(text) for text in texts]
        if name not in _DATES:
            return map(_PARSERS[name], texts)
        stamps = days.stamps(self._dates.parse(texts), self._rules.start_month).tolist()
        if name != "donation_date":  # registers often know only the year for their oldest entries
            return [stamp if stamp >= 0 else _bare_year(text) for stamp, text in zip(stamps, texts, strict=True)]
        return stamps

    def _region_number(self, region: str) -> int:
        number = self._region_numbers.setdefault("" if is_total(region) else region, len(self._region_numbers))
        if number > _MOST_VALUES:
            raise InputError(
                f"{self._stream.name} has more than the limit of {_MOST_VALUES:,} regions. "
                f"Name the right column under {self._key}.columns.region."
            )
        return number


class _Lookup:
    """Texts already parsed. They stay in Arrow: every batch of a large register has some 20,000 birth dates."""

    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._texts, self._numbers = from_texts([]), np.zeros(0, np.int32)

    def numbers(self, texts: pa.Array) -> np.ndarray:
        """_UNSEEN for a text that has not been added."""
        if len(self._texts) > _MOST_REMEMBERED:
            self._forget()
        past_the_end = from_numbers(np.array([len(self._texts)], np.int32))[0]
        positions = pc.coalesce(pc.index_in(texts, self._texts), past_the_end)
        return np.append(self._numbers, np.int32(_UNSEEN)).take(to_numbers(positions))

    def add(self, texts: pa.Array, numbers: np.ndarray) -> None:
        self._texts, self._numbers = pa.concat_arrays([self._texts, texts]), np.append(self._numbers, numbers)


def _without_time(dates: pa.Array) -> pa.Array:
    """With a time of day, nearly every row would be a distinct value to parse."""
    if not pc.any(pc.match_substring(dates, ":")).as_py():
        return dates
    return pc.replace_substring_regex(dates, r"[T ]\d\d?:\d\d.*", "", max_replacements=1)


def _bare_year(text: str) -> int:
    year = parse_year(text)
    return year * days.YEAR if year else MISSING


def _year(text: str) -> int:
    year = parse_year(text)
    return year * days.YEAR + days.UNDATED if year else MISSING


def _count(text: str) -> int:
    count = parse_number(text.replace(",", "."))
    return int(count) if count is not None and count.is_integer() and 0 <= count <= _MOST_DONATIONS else MISSING


def _age(text: str) -> int:
    number = parse_number(text.replace(",", "."))
    first, last = (int(number),) * 2 if number is not None else parse_age(text) or (MISSING, MISSING)
    return first if first == last and 0 <= first < 1000 else MISSING


_PARSERS: dict[str, Callable[[str], int]] = {
    "year": _year,
    "birth_year": _bare_year,
    "age": _age,
    "donations": _count,
    "blood_group": traits.group_number,
    "rh": traits.sign_number,
}
