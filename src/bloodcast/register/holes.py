"""Stretches within a whole year in which the records fall short."""

import numpy as np

from bloodcast.base import notes
from bloodcast.register import days
from bloodcast.register.coverage import runs_of, typical

_TELLING = 10  # visits expected in a hole
_STRAYS = 0.02  # of a usual day's donations
_SHORTEST_HOLE = 5  # days
_NEAR = 20
_MOST_HOLES = 5
_THIN, _THIN_ERRORS = 0.8, 4  # of the year before, and in standard errors


def warn_of_holes(by_stamp: np.ndarray, years: list[int], start_month: int) -> None:
    """`by_stamp` has the visits on each stamp, without repeats. `years` are those with dates in all their months."""
    if years and years[-1] not in _warn_of_empty_days(by_stamp, years, start_month) and years[-1] - 1 in years:
        last_two = by_stamp[(years[-1] - 1) * days.YEAR : (years[-1] + 1) * days.YEAR]
        _warn_of_thin_end(last_two.reshape(2, -1, days.MONTH).sum(axis=2)[:, :12], years[-1], start_month)


def _warn_of_thin_end(visits: np.ndarray, year: int, start_month: int) -> None:
    """Where a centre's file ends early, or late reports are not in. `visits` is the last two years by month."""
    if not visits.all():  # a seasonal or very small service
        return
    heads = visits.cumsum(axis=1)[:, 2:-1]
    tails = visits.sum(axis=1, keepdims=True) - heads
    fall = np.log(tails[1] / tails[0]) - np.log(heads[1] / heads[0])
    errors = fall / np.sqrt((1 / heads + 1 / tails).sum(axis=0))
    month = int(errors.argmin())
    if errors[month] < -_THIN_ERRORS and fall[month] < np.log(_THIN) and tails[1, month] < _THIN * tails[0, month]:
        first = days.month_name(year, month + 3, start_month)
        notes.warn("register.thin_end", first=first, fall=1 - tails[1, month] / tails[0, month], year=year)


def _warn_of_empty_days(by_stamp: np.ndarray, years: list[int], start_month: int) -> set[int]:
    """Runs of days without donations, in whole years, that neither chance nor the service's usual closures explain.

    Gives the years that have any.
    """
    first_days = ((np.array(years) - 1970) * 12 + start_month - 1).astype("datetime64[M]")
    dates = first_days.astype("datetime64[D]")[:, None] + np.arange(365)  # years x days
    daily = by_stamp[days.stamps(dates, start_month)]
    is_open = daily > _STRAYS * typical(daily.ravel())
    closures = [runs_of(~row) for row in is_open]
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
            if chance < 0.01 and expected >= _TELLING:
                holes.append((expected / (daily[row].sum() + expected), row, run))
    for share, row, run in sorted(holes, key=lambda hole: -hole[0])[:_MOST_HOLES]:
        if (row, run[-1]) == (len(years) - 1, 364) and not by_stamp[(years[-1] + 1) * days.YEAR :].any():
            notes.warn("register.last_days", end=str(dates[row, run[0]] - 1), year=years[row], share=share)
        else:
            first, last = map(str, dates[row, run[[0, -1]]])
            notes.warn("register.empty_days", first=first, last=last, year=years[row], share=share)
    return {years[row] for _, row, _ in holes}


def _has_such(runs: list[np.ndarray], run: np.ndarray) -> bool:
    """Whether another year closes for about as long at about that time. Holidays such as the lunar new year move."""
    return any(len(other) >= 0.6 * len(run) and abs(other[0] - run[0]) <= 2 * _NEAR for other in runs)
