"""Years of a table that are not counted in full: by their months, by their days, or beside the year before."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.inputs import holes
from bloodcast.inputs.quality import Outcome
from bloodcast.inputs.request import UNKNOWN, Request
from bloodcast.inputs.rows import FILE, FISCAL, OTHER
from bloodcast.inputs.text import is_withheld, listed
from bloodcast.inputs.totals import drop
from bloodcast.inputs.values import DAY

_STRAY_YEAR, _HIGHEST_LEVEL = 0.02, 2
_LEAST_LEVEL = 0.3  # of the table's usual month: a year of a few stray rows is no small year
_CUT = 0.02  # a first or last year that lacks more than this is left out
_NOTABLE = 0.005  # of a year's total
_HALF_COUNTED = 0.65  # of the year before
_MOST_TOLD = 5


class Calendar:
    """The first count of some monthly or dated rows, by the study's years."""

    def __init__(self, frame: pd.DataFrame, request: Request) -> None:
        self.start, self.value = request.year_start_month, next(n for n in request.schema.counts if n in frame)
        years, self._row = np.unique(frame[request.schema.key_of("year")].to_numpy(int), return_inverse=True)
        self.years: list[int] = years.tolist()
        self._month = (frame["month"].to_numpy(int) - self.start) % 12
        self._counts = frame[self.value].fillna(0).to_numpy(float)
        self.dates = holes.dates_of(self.years, self.start)
        first_days = self.dates[self._row, 0]
        dates = (first_days.astype("datetime64[M]") + self._month).astype("datetime64[D]")
        dates += np.maximum(frame[DAY].to_numpy(int) - 1, 0)
        self._day = np.minimum((dates - first_days).astype(int), 364)
        steps = np.diff(np.unique(dates)).astype(int)
        self.has_days = bool(len(steps) and np.median(steps) < 20)
        self._weekly = self.has_days and np.mean(steps == 7) > 0.8
        # Years that are given by month may stand beside those given by day.
        self._dated = np.array([len(set(self._day[self._row == i])) > 24 for i in range(len(years))])

    def by_month(self, rows: np.ndarray | slice = slice(None), count_rows: bool = False) -> np.ndarray:
        table = np.zeros((len(self.years), 12))
        np.add.at(table, (self._row[rows], self._month[rows]), 1 if count_rows else self._counts[rows])
        return table

    def empty_days(self, among: np.ndarray, rows: np.ndarray | slice = slice(None)) -> list[holes.Hole]:
        """The holes in the years that `among` marks."""
        daily = np.zeros(self.dates.shape)
        np.add.at(daily, (self._row[rows], self._day[rows]), self._counts[rows])
        if self._weekly:  # a week is named after its first day or its last
            daily = np.convolve(daily.ravel(), np.ones(7) / 7)[: daily.size].reshape(daily.shape)
            daily[:, :7] = daily[:, :7].max(axis=1, keepdims=True)
        chosen = np.flatnonzero(among & self._dated & daily.any(axis=1))
        found = holes.empty_days(daily[chosen]) if len(chosen) else []
        return [hole._replace(row=int(chosen[hole.row])) for hole in found]

    def month_name(self, row: int, month: int) -> str:
        return str(self.dates[row, 0].astype("datetime64[M]") + month)

    def months(self, row: int, run: list[int]) -> str:
        return "/".join(dict.fromkeys(self.month_name(row, month) for month in (run[0], run[-1])))

    def ends(self, hole: holes.Hole) -> tuple[str, str]:
        return str(self.dates[hole.row, hole.days[0]]), str(self.dates[hole.row, hole.days[-1]])


def without_short_years(
    frame: pd.DataFrame, key: list[str], periods: list[int], alone: bool, request: Request
) -> pd.DataFrame:
    """Leave out the years that lack months or their last days, and warn of smaller holes.

    `periods`: the months that a whole year has. `alone`: the source has no yearly rows besides.
    """
    if frame.empty:
        return frame
    calendar, keep = Calendar(frame, request), request.source.keep_incomplete_years
    monthly, columns = calendar.by_month(), sorted((month - calendar.start) % 12 for month in periods)
    lacks = _lacking(calendar, monthly, columns)
    whole = ~np.isin(np.arange(len(monthly)), list(lacks))
    if not whole.any() and alone and not keep:
        raise InputError(
            f"{frame[FILE].iloc[0]} has rows by month or day, but no year that starts in month {calendar.start} has "
            f"all twelve months: it lacks {listed(lacks.values())}. Add them, check year_start_month, or if nothing "
            f"was collected in them, add keep_incomplete_years: true under {request.key}."
        )
    if lacks:
        years = listed(calendar.years[row] for row in lacks)
        entry = "inputs.short_years_kept" if keep else "inputs.short_years"
        notes.warn(entry, source=request.key, years=years, months=listed(lacks.values()), value=calendar.value)
    cut, holed = _tell_of_days(calendar, whole, request)
    sound = whole & ~np.isin(np.arange(len(whole)), [*cut, *holed])
    told = _tell_of_parts(frame, key, calendar, sound, columns, request)
    if not told and not request.schema.stocks and len(sound) > 1 and sound[-2:].all():
        _tell_of_thin_end(calendar, monthly, _until(frame, request), request)
    short = [calendar.years[row] for row in (*lacks, *cut) if not keep]
    outcome = Outcome.of("short_year", "left_out")
    return drop(frame, frame[request.schema.key_of("year")].isin(short), outcome, request)


def _lacking(calendar: Calendar, monthly: np.ndarray, columns: list[int]) -> dict[int, str]:
    """Per year that lacks months, those months. Each is held against the same month of other years."""
    counts, absent = monthly[:, columns], calendar.by_month(count_rows=True)[:, columns] == 0
    levels = np.array([holes.typical(row) for row in counts])
    shapes = counts[levels > 0] / levels[levels > 0, None]
    season = np.array([_middle(month) for month in shapes.T]) if len(shapes) > 1 else np.ones(len(columns))
    # An epidemic must not make the other months of its year, or its months in other years, look empty.
    usual_level = _middle(levels[levels > _STRAY_YEAR * holes.typical(levels)])
    levels = levels.clip(_LEAST_LEVEL * usual_level, _HIGHEST_LEVEL * usual_level)
    found = {}
    for row, level in enumerate(levels):
        # Among a small service's days, a month without rows may be chance.
        usual = np.where(absent[row], level if calendar.has_days else np.inf, level * season)
        if runs := holes.lacking_months(counts[row], usual):
            found[row] = ", ".join(calendar.months(row, [columns[i] for i in run]) for run in runs)
    return found


def _middle(values: np.ndarray) -> float:
    return float(np.median(values[values > 0])) if values.any() else 0.0


def _tell_of_days(calendar: Calendar, whole: np.ndarray, request: Request) -> tuple[list[int], list[int]]:
    """Gives the years that are cut off by the table's start or end, and those with other holes."""
    cut: list[int] = []
    holed: list[int] = []
    for hole in calendar.empty_days(whole):
        at_an_end = (hole.row, hole.days[0]) == (0, 0) or (hole.row, hole.days[-1]) == (len(whole) - 1, 364)
        may_go = not request.source.keep_incomplete_years and whole.sum() - len(cut) > 1
        is_cut = at_an_end and hole.share > _CUT and may_go
        (cut if is_cut else holed).append(hole.row)
        if is_cut or len(holed) <= _MOST_TOLD:
            first, last = calendar.ends(hole)
            said = {"first": first, "last": last, "year": calendar.years[hole.row], "share": hole.share}
            entry = "inputs.cut_year" if is_cut else "inputs.empty_days"
            notes.warn(entry, source=request.key, value=calendar.value, **said)
    return cut, holed


def _tell_of_thin_end(calendar: Calendar, monthly: np.ndarray, until: int, request: Request) -> None:
    year = calendar.years[-1]
    if calendar.years[-2] == year - 1 and (found := holes.thin_end(monthly[-2:])):
        said = {"first": calendar.month_name(-1, found[0]), "fall": found[1], "year": year, "until": until}
        notes.warn("inputs.thin_end", source=request.key, value=calendar.value, **said)


def _until(frame: pd.DataFrame, request: Request) -> int:
    """The limit for `where` that leaves out the last year. It goes by the years as the file has them."""
    by_month = "month" in frame and frame["month"].isin(range(1, 13)).any()
    straddles = by_month and request.year_start_month > 1 and not frame[FISCAL].astype(bool).all()
    return int(frame[request.schema.key_of("year")].max()) - (not straddles)


def _tell_of_parts(
    frame: pd.DataFrame, key: list[str], calendar: Calendar, sound: np.ndarray, columns: list[int], request: Request
) -> bool:
    """A region, product or type that falls silent for a while, as when one centre has not reported."""
    totals, silent = calendar.by_month().sum(axis=1), []
    for column, label, rows in _parts(frame, key, ("text", "type", "sex"), request):
        counts = calendar.by_month(rows)[:, columns]
        active = sound & counts.any(axis=1)
        found = [
            (row, counts[row].sum() * len(run) / (len(columns) - len(run)), run)
            for row in np.flatnonzero(active).tolist()
            for run in holes.lacking_months(counts[row], np.full(len(columns), holes.typical(counts[row])))
            if not counts[row, run].any()
        ]
        if len(found) > 2 or len(found) == 2 and found[0][2] == found[1][2]:
            continue  # it collects only now and then, or in a season
        is_text = request.schema.keys.get(column, "text") == "text"
        has_rows = calendar.by_month(rows, count_rows=True)[:, columns] > 0
        gaps = [
            (row, lost, calendar.months(row, [columns[i] for i in run]))
            for row, lost, run in found
            if calendar.has_days or not is_text or has_rows[row, run].any()  # else months.py tells of it
        ]
        if not found and is_text and len(empty := calendar.empty_days(active, rows)) <= 2:
            gaps = [(hole.row, counts[hole.row].sum() * hole.share, "/".join(calendar.ends(hole))) for hole in empty]
        silent += [(lost / totals[row], f"{label} ({when})") for row, lost, when in gaps]
    if notable := [text for share, text in sorted(silent, reverse=True) if share >= _NOTABLE]:
        notes.warn("inputs.silent_parts", source=request.key, value=calendar.value, parts=listed(notable, _MOST_TOLD))
    return bool(notable)


def _parts(
    frame: pd.DataFrame, key: list[str], kinds: tuple[str, ...], request: Request
) -> Iterator[tuple[str, str, np.ndarray]]:
    """Each value of each column of these kinds: the column, a name for messages, and the positions of its rows."""
    for column in [name for name in key if request.schema.keys.get(name, "text") in kinds and name[0] != "_"]:
        labels = frame.groupby(column, sort=False).indices
        for label, rows in labels.items() if len(labels) > 1 else ():
            if label != UNKNOWN:
                yield column, f"{column.removeprefix(OTHER)} {'...' if is_withheld(str(label)) else label}", rows


def warn_of_low_last_year(frame: pd.DataFrame, key: list[str], request: Request) -> None:
    """A last year far below the one before, in all or in a region or product, may be only partly counted."""
    schema, year = request.schema, request.schema.key_of("year")
    if not schema.flow or schema.stocks or not schema.counts or frame[year].nunique() < 2:
        return
    value, years = schema.counts[0], np.sort(frame[year].unique())[-4:]
    frame = frame[frame[year].isin(years)]
    positions = np.searchsorted(years, frame[year].to_numpy())

    def by_year(rows: np.ndarray | slice) -> np.ndarray:
        return np.bincount(positions[rows], frame[value].to_numpy(float)[rows], len(years))

    def is_low(counts: np.ndarray) -> bool:
        """Below every recent year, so that neither a return from a peak nor an unsteady series counts."""
        before = counts[:-1].min()
        return counts[-1] < _HALF_COUNTED * before and before - counts[-1] > 4 * np.sqrt(before + counts[-1])

    total = by_year(slice(None))
    if years[-1] - years[-2] > 2:
        return
    said = {
        "source": request.key,
        "value": value,
        "year": years[-1],
        "before": years[-2],
        "until": _until(frame, request),
    }
    if is_low(total):
        notes.warn("inputs.low_last_year", fall=1 - total[-1] / total[-2], **said)
        return
    each = {label: by_year(rows) for _, label, rows in _parts(frame, key, ("text",), request)}
    low = {label: own for label, own in each.items() if own[-1] and is_low(own)}  # adding.py tells of those with none
    lost = sum(own[-2] - own[-1] for own in low.values())
    if lost > 2 * _NOTABLE * total[-2] and total[-2] - total[-1] > lost / 2:  # else other parts took them over
        parts = listed((f"{label} ({own[-1] / own[-2] - 1:.0%})" for label, own in low.items()), _MOST_TOLD)
        notes.warn("inputs.low_last_parts", parts=parts, **said)
