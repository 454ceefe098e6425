"""Stretches within a whole year in which the records fall short."""

import numpy as np

from bloodcast.base import notes
from bloodcast.inputs.holes import dates_of, empty_days, thin_end
from bloodcast.register import days

_MOST_HOLES = 5


def warn_of_holes(by_stamp: np.ndarray, years: list[int], start_month: int) -> None:
    """`by_stamp` has the visits on each stamp, without repeats. `years` are those with dates in all their months."""
    if years and years[-1] not in _warn_of_empty_days(by_stamp, years, start_month) and years[-1] - 1 in years:
        last_two = by_stamp[(years[-1] - 1) * days.YEAR : (years[-1] + 1) * days.YEAR]
        _warn_of_thin_end(last_two.reshape(2, -1, days.MONTH).sum(axis=2)[:, :12], years[-1], start_month)


def _warn_of_thin_end(visits: np.ndarray, year: int, start_month: int) -> None:
    if found := thin_end(visits):
        notes.warn("register.thin_end", first=days.month_name(year, found[0], start_month), fall=found[1], year=year)


def _warn_of_empty_days(by_stamp: np.ndarray, years: list[int], start_month: int) -> set[int]:
    """Runs of days without donations, in whole years, that neither chance nor the service's usual closures explain.

    Gives the years that have any.
    """
    dates = dates_of(years, start_month)
    holes = empty_days(by_stamp[days.stamps(dates, start_month)])
    for row, run, share in holes[:_MOST_HOLES]:
        if (row, run[-1]) == (len(years) - 1, 364) and not by_stamp[(years[-1] + 1) * days.YEAR :].any():
            notes.warn("register.last_days", end=str(dates[row, run[0]] - 1), year=years[row], share=share)
        else:
            first, last = map(str, dates[row, [run[0], run[-1]]])
            notes.warn("register.empty_days", first=first, last=last, year=years[row], share=share)
    return {years[hole.row] for hole in holes}
