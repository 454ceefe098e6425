"""Stretches of a year in which counts fall short by more than chance or the usual closures explain."""

from typing import NamedTuple

import numpy as np

from bloodcast.base.years import runs

_LACKING = 0.1  # a month with under this share of its usual count has only strays
_TELLING_MONTHS = 20  # with fewer expected, empty months may be chance
_TELLING_DAYS = 10
_STRAYS = 0.02  # of a usual day's count
_SHORTEST_HOLE = 5  # days
_NEAR = 20
_THIN, _THIN_ERRORS = 0.8, 4  # of the year before, and in standard errors


class Hole(NamedTuple):
    row: int
    days: list[int]  # positions in the year
    share: float  # of what the year would have had


def typical(counts: np.ndarray) -> float:
    """The median weighted by the counts themselves, which any number of empty or stray periods cannot pull down."""
    ordered = np.sort(counts)
    return float(ordered[np.searchsorted(ordered.cumsum(), ordered.sum() / 2)])


def lacking_months(counts: np.ndarray, usual: np.ndarray) -> list[list[int]]:
    """Runs of a year's months that are too empty for chance."""
    return [run for run in runs(np.flatnonzero(counts <= _LACKING * usual)) if usual[run].sum() >= _TELLING_MONTHS]


def dates_of(years: list[int], start_month: int) -> np.ndarray:
    """The first 365 days of each year, as years x days."""
    first_days = ((np.array(years) - 1970) * 12 + start_month - 1).astype("datetime64[M]")
    return first_days.astype("datetime64[D]")[:, None] + np.arange(365)


def empty_days(daily: np.ndarray) -> list[Hole]:
    """Runs of days with next to nothing, the largest first. `daily` is years x 365."""
    count = len(daily)
    is_open = daily > _STRAYS * typical(daily.ravel())
    closures = [runs(np.flatnonzero(~row)) for row in is_open]
    holes = []
    for row, closed in enumerate(closures):
        others = np.delete(np.arange(count), row) if count > 1 else np.array([row])
        for run in (run for run in closed if len(run) >= _SHORTEST_HOLE):
            near = np.arange(max(run[0] - _NEAR, 0), min(run[-1] + _NEAR + 1, 365))
            if count == 1:
                near = np.setdiff1d(np.arange(365), run)
            elif np.mean([_has_such(closures[other], run) for other in others]) >= 0.5:
                continue
            expected = daily[np.ix_(others, near)].mean() * len(run) if len(near) else 0
            open_days = is_open[np.ix_(others, near)]
            at_an_end = (row, run[0]) == (0, 0) or (row, run[-1]) == (count - 1, 364)
            chance = (1 - open_days.sum() / (open_days.size + 1)) ** len(run) * (2 if at_an_end else daily.size)
            if chance < 0.01 and expected >= _TELLING_DAYS:
                holes.append(Hole(row, run, expected / (daily[row].sum() + expected)))
    return sorted(holes, key=lambda hole: -hole.share)


def _has_such(closures: list[list[int]], run: list[int]) -> bool:
    """Whether another year closes for about as long at about that time. Holidays such as the lunar new year move."""
    return any(len(other) >= 0.6 * len(run) and abs(other[0] - run[0]) <= 2 * _NEAR for other in closures)


def thin_end(monthly: np.ndarray) -> tuple[int, float] | None:
    """Where a centre's file ends early, or late reports are not in. `monthly` is the last two years by month.

    Gives the position of the first thin month, and the fall from the year before.
    """
    if not monthly.all():  # a seasonal or very small service
        return None
    heads = monthly.cumsum(axis=1)[:, 2:-1]
    tails = monthly.sum(axis=1, keepdims=True) - heads
    fall = np.log(tails[1] / tails[0]) - np.log(heads[1] / heads[0])
    errors = fall / np.sqrt((1 / heads + 1 / tails).sum(axis=0))
    month = int(errors.argmin())
    if errors[month] < -_THIN_ERRORS and fall[month] < np.log(_THIN) and tails[1, month] < _THIN * tails[0, month]:
        return month + 3, 1 - tails[1, month] / tails[0, month]
    return None
