"""Which years a register covers in full."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.register import days

_LACKING = 0.1  # a month with under this share of its usual donations has only strays
_TELLING = 20  # with fewer donations expected, an empty stretch may be chance
_STRAYS = 0.02  # of a usual day's donations
_SHORTEST_HOLE = 5  # days
_NEAR = 20
_MOST_HOLES = 5


def covered_years(by_day: pd.Series, start_month: int, keep_incomplete: bool) -> list[int]:
    """The years to use, from donations by stamp. Warns of each year that is left out or missing."""
    year, place = np.divmod(by_day.index.to_numpy(), days.YEAR)
    years, row = np.unique(year, return_inverse=True)
    monthly = np.zeros((len(years), days.YEAR // days.MONTH))
    np.add.at(monthly, (row, place // days.MONTH), by_day.to_numpy())
    monthly, undated = monthly[:, :12], monthly[:, days.UNDATED // days.MONTH]
    if _in_campaigns(years, monthly):
        monthly, undated = monthly * 0, undated + monthly.sum(axis=1)
    monthly = monthly + undated[:, None] / 12
    # Each month is held against the same month of other years, since some services collect only in a season.
    usual = np.array([_typical(month) for month in monthly.T] if len(years) > 1 else [monthly.mean()] * 12)

    covered, incomplete, dated = [], [], []
    for this, counts, without_dates in zip(years.tolist(), monthly, undated, strict=True):
        lacking = _lacking(counts, usual)
        if not lacking and not without_dates:
            dated.append(this)
        if not lacking or keep_incomplete:
            covered.append(this)
        if lacking:
            names = [[days.month_name(this, month, start_month) for month in run] for run in lacking]
            months = ", ".join(run[0] if len(run) == 1 else f"{run[0]}/{run[-1]}" for run in names)
            incomplete.append(f"{this} lacks {months}")
            _warn_incomplete(this, months, keep_incomplete)
    if not covered:
        raise InputError(
            f"config.yaml, donations.records: no year is complete ({'; '.join(incomplete)}). Add the other months' "
            "files, check year_start_month, or set keep_incomplete_years: true if nothing was collected in them."
        )
    missing = ", ".join(str(this) for this in range(covered[0], covered[-1]) if this not in years)
    if missing:
        notes.warn("register.missing_years", missing=missing)
    if dated:
        _warn_of_empty_days(by_day, dated, start_month)
    return covered


def _in_campaigns(years: np.ndarray, monthly: np.ndarray) -> bool:
    """Whether every year has dates in three months at most, as where they are nominal. Months then say nothing."""
    row, month = np.nonzero(monthly)
    return bool(len(set(row)) > 1 and np.bincount(row).max() <= 3 and np.ptp(years[row] * 12 + month) > 6)


def _typical(counts: np.ndarray) -> float:
    """The median weighted by the counts themselves, which any number of empty or stray periods cannot pull down."""
    ordered = np.sort(counts)
    return float(ordered[np.searchsorted(ordered.cumsum(), ordered.sum() / 2)])


def _lacking(counts: np.ndarray, usual: np.ndarray) -> list[list[int]]:
    """Runs of months that are too empty for chance."""
    return [run.tolist() for run in _runs(counts <= _LACKING * usual) if usual[run].sum() >= _TELLING]


def _warn_incomplete(year: int, months: str, kept: bool) -> None:
    fate = "kept" if kept else "left_out"
    notes.warn("register.incomplete_year", year=year, months=months, fate=fate)


def _warn_of_empty_days(by_day: pd.Series, years: list[int], start_month: int) -> None:
    """Runs of days without donations, in whole years, that neither chance nor the service's usual closures explain."""
    first_days = ((np.array(years) - 1970) * 12 + start_month - 1).astype("datetime64[M]")
    dates = first_days.astype("datetime64[D]")[:, None] + np.arange(365)  # years x days
    daily = by_day.reindex(days.stamps(dates.ravel(), start_month), fill_value=0).to_numpy().reshape(dates.shape)
    is_open = daily > _STRAYS * _typical(daily.ravel())
    closures = [_runs(~row) for row in is_open]
    holes = []
    for row, runs in enumerate(closures):
        others = np.delete(np.arange(len(years)), row) if len(years) > 1 else np.array([row])
        for run in (run for run in runs if len(run) >= _SHORTEST_HOLE):
            near = np.arange(max(run[0] - _NEAR, 0), min(run[-1] + _NEAR + 1, 365))
            if len(years) == 1:
                near = np.setdiff1d(np.arange(365), run)
            elif np.mean([_has_such(closures[other], run) for other in others]) >= 0.5:
                continue
            expected = daily[np.ix_(others, near)].mean() * len(run)
            open_days = is_open[np.ix_(others, near)]
            at_an_end = (row, run[0]) == (0, 0) or (row, run[-1]) == (len(years) - 1, 364)
            chance = (1 - open_days.sum() / (open_days.size + 1)) ** len(run) * (2 if at_an_end else daily.size)
            if chance < 0.01 and expected >= _TELLING / 2:
                holes.append((expected / (daily[row].sum() + expected), row, run))
    for share, row, run in sorted(holes, key=lambda hole: -hole[0])[:_MOST_HOLES]:
        if (row, run[-1]) == (len(years) - 1, 364) and years[-1] == by_day.index.max() // days.YEAR:
            notes.warn("register.last_days", end=str(dates[row, run[0]] - 1), year=years[row], share=share)
        else:
            first, last = map(str, dates[row, run[[0, -1]]])
            notes.warn("register.empty_days", first=first, last=last, year=years[row], share=share)


def _has_such(runs: list[np.ndarray], run: np.ndarray) -> bool:
    """Whether another year closes for about as long at about that time. Holidays such as the lunar new year move."""
    return any(len(other) >= 0.6 * len(run) and abs(other[0] - run[0]) <= 2 * _NEAR for other in runs)


def _runs(chosen: np.ndarray) -> list[np.ndarray]:
    positions = np.flatnonzero(chosen)
    return np.split(positions, np.flatnonzero(np.diff(positions) > 1) + 1) if len(positions) else []
