"""Dates, months and years as people write them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta

import numpy as np

from bloodcast.base.errors import InputError
from bloodcast.inputs.flags import bare_label
from bloodcast.inputs.limits import FIRST_YEAR, LAST_YEAR
from bloodcast.inputs.text import clean

# The year before each era's first.
_ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
_ERAS |= {short: _ERAS[era] for era, letter in zip(list(_ERAS), "mtshr", strict=True) for short in (era[0], letter)}
_MONTH_NAMES = "january february march april may june july august september october november december".split()  # noqa: SIM905
_MONTHS = {name[:length]: i for i, name in enumerate(_MONTH_NAMES, 1) for length in (3, 4, 9)}
_SPANISH = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
_MONTHS |= {name: i for i, name in enumerate(_SPANISH.split(), 1)}

_ERA = rf"({'|'.join(_ERAS)})\.? ?(元|\d\d?)"
_YEAR = rf"(?:(\d{{4}})|{_ERA}(?: ?\(\d{{4}}\))?)"
_TIME = re.compile(r"[t ]\d\d?[:時]\d\d.*$| ?\([月火水木金土日]\)$")
_YEAR_FIRST = re.compile(rf"{_YEAR} ?[-/.年년 ] ?(\d\d?) ?[-/.月월 ] ?(\d\d?) ?[日일.]?(?:現在)?")
ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_PACKED = re.compile(r"(?:(\d{4})|([mtshr])(\d\d))(\d\d)(\d\d)(?:\.0+|\d{6})?")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})")
_DAY_NAME = re.compile(r"(\d\d?)(?:st|nd|rd|th| de)?[-/. ]*([a-z]{3,10})(?: de)?[-/., ]*(\d{4})")
_NAME_DAY = re.compile(r"([a-z]{3,9})[-. ]*(\d\d?)(?:st|nd|rd|th)?[-, ]+(\d{4})")
_SERIAL = re.compile(r"([1-7]\d{4})(?:[.,]\d+)?")  # from 1927: a shorter one cannot be told from a year
_YEAR_ALONE = re.compile(
    rf"(?:fy|cy|x|yr?|year:?|mid-?)? ?{_YEAR}(?:[.,]0+)? ?(?:年度|年|년도|년)? ?(?:\+|[bepr]|\[yr\d{{4}}\])?"
)
_YEAR_MONTH = re.compile(rf"{_YEAR} ?(?:[-/.年년]|-?m) ?(\d\d?) ?[月월]?|(\d{{4}})(\d\d)")
_MONTH_YEAR = re.compile(r"(\d\d?|[a-z]{3,9})[-/. ]+(\d{4})")
_QUARTER = re.compile(r"(\d{4})[-_/ ]?[qk]([1-4])|q([1-4])[-_/ ]?(\d{4})")
_SPAN = re.compile(r"(?:fy ?)?(\d{4}) ?[-/–~] ?(\d\d|\d{4})")
_IN_TEXT = re.compile(rf"(?<![\d,.])((?:19|20|21)\d\d)(?!\d|[,.]\d)|(?<![a-z]){_ERA}(?= ?[年(])")

_EXCEL_ZERO = date(1899, 12, 30)
_UNIX_ZERO = date(1970, 1, 1).toordinal()
_NOT_A_DATE = np.iinfo(np.int64).min


def _year(western: str | None, era: str | None, number: str | None) -> int:
    if western or not era or not number:
        return int(western or 0)
    count = 1 if number == "元" else int(number)
    return _ERAS[era] + count if count else 0


def _date(year: int | str, month: int | str, day: int | str) -> date | None:
    try:
        return date(int(year), int(month), int(day)) if FIRST_YEAR <= int(year) <= LAST_YEAR else None
    except ValueError:
        return None


def _bare(text: str) -> str:
    return bare_label(clean(text)).casefold()


def _plain(text: str) -> str:
    return _TIME.sub("", _bare(text))


def parse_date(text: str, day_first: bool = True) -> date | None:
    """The date in `text`, or None. `day_first` says how to read 03/04/2020."""
    if ISO_DATE.fullmatch(text):
        return _date(text[:4], text[5:7], text[8:])
    text = _plain(text)
    if found := _YEAR_FIRST.fullmatch(text) or _PACKED.fullmatch(text):
        return _date(_year(found[1], found[2], found[3]), found[4], found[5])
    if found := _YEAR_LAST.fullmatch(text):
        return _date(found[4], found[3], found[1]) if day_first else _date(found[4], found[1], found[3])
    if found := _SERIAL.fullmatch(text):
        return _EXCEL_ZERO + timedelta(int(found[1]))
    if found := _DAY_NAME.fullmatch(text):
        return _date(found[3], _MONTHS.get(found[2], 0), found[1])
    if found := _NAME_DAY.fullmatch(text):
        return _date(found[3], _MONTHS.get(found[1], 0), found[2])
    return None


def parse_by_format(pattern: str, text: str) -> date | None:
    for form in (clean(text), _plain(text)):
        try:
            day = datetime.strptime(form, pattern)
        except ValueError:
            continue
        # strptime puts the two-digit years up to 68 in this century, but nobody was born in 2055.
        past = "%y" in pattern and day.year > date.today().year
        return _date(day.year - 100 * past, day.month, day.day)
    return None


def parse_year(text: str) -> int | None:
    """A year such as 2020, FY2020, 令和2年度 or 平成22(2010)年, or None. 2019/20 is named after its start."""
    if span := parse_span(text):
        return span[0] if span[1] - span[0] == 1 else None
    found = _YEAR_ALONE.fullmatch(_bare(text))
    year = _year(*found.groups()) if found else 0
    return year if FIRST_YEAR <= year <= LAST_YEAR else None


def parse_span(text: str) -> tuple[int, int] | None:
    """The two years of 2019/20 or 1950-1955, or None."""
    found = _SPAN.fullmatch(_bare(text))
    if not found:
        return None
    first, last = int(found[1]), int(found[2])
    if len(found[2]) == 2:
        years = (last - first) % 100
        last = first + years if years == 1 or (last > 12 and years < 10) else 0  # 2000-04 is a month
    return (first, last) if FIRST_YEAR <= first < last <= LAST_YEAR else None


def parse_month(text: str) -> int | None:
    """1 to 12 from 4, 04, 4月, M04, Apr or April, or None. A quarter such as Q2 is named after its last month."""
    text = _bare(text).rstrip(".")
    if re.fullmatch("q[1-4]", text):
        return 3 * int(text[1])
    found = re.fullmatch(r"m?(\d\d?)(?:\.0+| ?[月월])?", text)
    month = int(found[1]) if found else _MONTHS.get(text, 0)
    return month if 1 <= month <= 12 else None


def parse_year_month(text: str) -> tuple[int, int] | None:
    """The year and month of 2020-10, 202010, 2020年10月, Oct 2020 or 2020Q4, or None."""
    text = _bare(text)
    if found := _QUARTER.fullmatch(text):
        year, month = int(found[1] or found[4]), parse_month(f"q{found[2] or found[3]}")
    elif found := _YEAR_MONTH.fullmatch(text):
        year, month = _year(found[1] or found[5], found[2], found[3]), parse_month(found[4] or found[6])
    elif found := _MONTH_YEAR.fullmatch(text):
        year, month = int(found[2]), parse_month(found[1])
    else:
        return None
    return (year, month) if month and FIRST_YEAR <= year <= LAST_YEAR else None


def years_in(text: str) -> set[int]:
    """Every year that a title or a file's name mentions."""
    return {_year(*found.groups()) for found in _IN_TEXT.finditer(clean(text).casefold())} - {0}


class DateParser:
    """Reads the dates of one file, whose values together tell whether the day or the month comes first."""

    def __init__(self, date_format: str | None, place: str, key: str) -> None:
        self._format, self._place, self._key = date_format, place, key
        self._days: dict[str, int] = {}
        self._undecided: dict[str, str] = {}  # text -> its separator
        self._votes = {True: 0, False: 0}
        self._day_first: bool | None = None
        if date_format and (fields := re.findall("%[dmY]", date_format.replace("%y", "%Y")))[0] != "%Y":
            self._day_first = fields[0] == "%d"

    def learn(self, texts: Iterable[str]) -> None:
        """Take in values without asking for their dates, so that one column can settle another."""
        new = [text for text in texts if text not in self._days]
        if self._format in (None, "%Y-%m-%d"):
            self._take_iso(list(filter(ISO_DATE.fullmatch, new)))
        for text in new:
            if text not in self._days and text not in self._undecided:
                self._take(text)

    def parse(self, texts: Sequence[str]) -> np.ndarray:
        """datetime64[D] for each text; NaT where it is no date."""
        self.learn(texts)
        if self._undecided:
            day_first = self._order()
            for text in self._undecided:
                self._keep(text, parse_date(text, day_first))
            self._undecided.clear()
        return np.fromiter(map(self._days.__getitem__, texts), np.int64, len(texts)).view("datetime64[D]")

    def _take_iso(self, texts: list[str]) -> None:
        """All at once, since a register has tens of thousands. If one is impossible, all are left to `_take`."""
        with suppress(ValueError):
            days = np.array(texts, "datetime64[D]")
            years = days.astype("datetime64[Y]").astype(int) + 1970
            numbers = np.where((years >= FIRST_YEAR) & (years <= LAST_YEAR), days.view(np.int64), _NOT_A_DATE)
            self._days.update(zip(texts, numbers.tolist(), strict=True))

    def _take(self, text: str) -> None:
        if self._format and (day := parse_by_format(self._format, text)):
            self._keep(text, day)
        elif len(text) == 10 and text[4] == text[7] == "-":
            self._keep(text, _date(text[:4], text[5:7], text[8:]))
        elif (found := _YEAR_LAST.fullmatch(_plain(text))) and int(found[1]) != int(found[3]):
            readings = [order for order in (True, False) if parse_date(text, order)]
            if len(readings) == 1:
                self._votes[readings[0]] += 1
            if readings:
                self._undecided[text] = found[2]
            else:
                self._keep(text, None)
        else:
            self._keep(text, parse_date(text))

    def _keep(self, text: str, day: date | None) -> None:
        self._days[text] = day.toordinal() - _UNIX_ZERO if day else _NOT_A_DATE

    def _order(self) -> bool:
        if self._day_first is None:
            fewer, more = sorted(self._votes.values())
            if more > 20 * fewer:  # a few slips are set aside as unreadable; more are two formats in one file
                self._day_first = self._votes[True] == more
            elif not more and set(self._undecided.values()) == {"."}:
                self._day_first = True  # no country writes month.day.year
            else:
                cause = "some dates have the day first and others the month" if more else "its dates read both ways"
                raise InputError(
                    f"{self._place}: {cause}, so 03/04/2020 could be 3 April or 4 March. Under {self._key}, add "
                    'date_format: "%d/%m/%Y" if the day comes first, or date_format: "%m/%d/%Y" if the month does.'
                )
        return self._day_first
