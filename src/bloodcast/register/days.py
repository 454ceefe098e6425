"""Dates as integers from which a study's year, month and a donor's age follow by arithmetic.

A stamp is year * 512 + month * 32 + day, where the year is the study's and months count from 0 at its start.
So `(gave - born) // 512` is completed years. A bare birth year takes the year's first stamp and a bare donation year
its last, and the same formula then gives year minus birth year.
"""

from typing import Any

import numpy as np

BITS = 9
YEAR = 1 << BITS
MONTH = 32
UNDATED = YEAR - 1  # the place in its year of a donation without a date


def stamps(dates: np.ndarray, start_month: int) -> np.ndarray:
    """From datetime64[D]. NaT gives -1."""
    months = dates.astype("datetime64[M]")
    year, month = np.divmod(months.astype(int) + 1970 * 12 + 1 - start_month, 12)
    return np.where(np.isnat(dates), -1, year * YEAR + month * MONTH + (dates - months).astype(int) + 1)


def calendar_year(stamp: np.ndarray, start_month: int) -> np.ndarray:
    """The calendar year of dates or of bare birth years."""
    return (stamp + (start_month - 1) * MONTH + YEAR - 12 * MONTH) >> BITS


def year_only(born: np.ndarray, start_month: int) -> np.ndarray:
    """Birth dates as bare years. Without the day of the visit, the birthday says nothing."""
    return np.where(born < 0, born, calendar_year(born, start_month) * YEAR)


def born_at_age(gave: np.ndarray, age: np.ndarray) -> np.ndarray:
    """The birth that makes a donor this many completed years and a half."""
    return gave - age * YEAR - 6 * MONTH


def is_undated(stamp: Any) -> Any:
    return stamp & UNDATED == UNDATED


def month_name(year: int, month: int, start_month: int) -> str:
    """Such as 2021-03, for month 11 of the year 2020 that starts in April."""
    later, index = divmod(month + start_month - 1, 12)
    return f"{year + later}-{index + 1:02}"
