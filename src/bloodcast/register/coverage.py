"""Which years a register covers in full."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.inputs.holes import lacking_months, typical
from bloodcast.register import days


def covered_years(by_day: pd.Series, start_month: int, keep_incomplete: bool) -> tuple[list[int], list[int]]:
    """The years to use, from donations by stamp, and those of them that have dates in all their months.

    Warns of each year that is left out or missing.
    """
    year, place = np.divmod(by_day.index.to_numpy(), days.YEAR)
    years, row = np.unique(year, return_inverse=True)
    monthly = np.zeros((len(years), days.YEAR // days.MONTH))
    np.add.at(monthly, (row, place // days.MONTH), by_day.to_numpy())
    monthly, undated = monthly[:, :12], monthly[:, days.UNDATED // days.MONTH]
    if _in_campaigns(years, monthly):
        monthly, undated = monthly * 0, undated + monthly.sum(axis=1)
    monthly = monthly + undated[:, None] / 12
    # Each month is held against the same month of other years, since some services collect only in a season.
    usual = np.array([typical(month) for month in monthly.T] if len(years) > 1 else [monthly.mean()] * 12)

    covered, incomplete, dated = [], [], []
    for this, counts, without_dates in zip(years.tolist(), monthly, undated, strict=True):
        lacking = lacking_months(counts, usual)
        if not lacking and not without_dates:
            dated.append(this)
        if not lacking or keep_incomplete:
            covered.append(this)
        if lacking:
            names = [[days.month_name(this, month, start_month) for month in run] for run in lacking]
            months = ", ".join(run[0] if len(run) == 1 else f"{run[0]}/{run[-1]}" for run in names)
            incomplete.append(f"{this} lacks {months}")
            fate = "kept" if keep_incomplete else "left_out"
            notes.warn("register.incomplete_year", year=this, months=months, fate=fate)
    if not covered:
        raise InputError(
            f"config.yaml, donations.records: no year is complete ({'; '.join(incomplete)}). Add the other months' "
            "files, check year_start_month, or set keep_incomplete_years: true if nothing was collected in them."
        )
    missing = ", ".join(str(this) for this in range(covered[0], covered[-1]) if this not in years)
    if missing:
        notes.warn("register.missing_years", missing=missing)
    return covered, dated


def _in_campaigns(years: np.ndarray, monthly: np.ndarray) -> bool:
    """Whether every year has dates in three months at most, as where they are nominal. Months then say nothing."""
    row, month = np.nonzero(monthly)
    return bool(len(set(row)) > 1 and np.bincount(row).max() <= 3 and np.ptp(years[row] * 12 + month) > 6)
