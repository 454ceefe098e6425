"""What a month's rate would have been in an ordinary year. Arrays are years x 12, with NaN for a missing month."""

from dataclasses import dataclass

import numpy as np
from scipy import special

Z = 1.96  # as published
SEARCH_YEARS = 3  # with two, nothing says which of them is the odd one
FALSE_ALARM = 0.025  # the chance that an ordinary month passes one of its limits
_CLEAR = 0.05


@dataclass(frozen=True)
class SeasonalBaseline:
    """Expected rates and seasonal indices. Limits are the value times or over exp(margin); NaN where unknown."""

    expected: np.ndarray
    margin: np.ndarray
    index: np.ndarray  # by calendar month, as are the next two
    index_margin: np.ndarray
    years: np.ndarray  # how many years each index rests on
    clear: np.ndarray | None = None  # after a search: months too far out for chance, given how many were searched


def ohmi(rates: np.ndarray, epidemic: np.ndarray) -> SeasonalBaseline:
    """Ohmi and Marui's baseline.

        level[year] = mean of the year's non-epidemic rates
        index[month] = exp(mean over non-epidemic years of log(rate / level)),    margin = 1.96 SD of those logs

    The mean of part of a year depends on which part it is. So a year with missing months gives nothing to the
    indices, and its level is the mean of rate / index.
    """
    ordinary = np.where(epidemic, np.nan, rates)
    complete = ~np.isnan(rates).any(axis=1)
    level = _mean(ordinary, axis=1)
    logs = np.log(ordinary / level[:, None])[complete]
    years = (~np.isnan(logs)).sum(axis=0)
    centre = np.where(years > 1, _mean(logs, axis=0), np.nan)
    margin = Z * np.sqrt(_mean((logs - centre) ** 2, axis=0) * years / np.maximum(years - 1, 1))
    index = np.exp(centre)
    level = np.where(complete, level, _mean(ordinary / index, axis=1))
    return SeasonalBaseline(level[:, None] * index, np.broadcast_to(margin, rates.shape), index, margin, years)


def search(rates: np.ndarray) -> SeasonalBaseline:
    """A baseline for when nobody has said which months are unusual: log rate = year + month + error.

    Ohmi's limits cannot serve, since a month would widen its own: among five years none can be 1.96 SD from the
    mean. Here each month is predicted from all the others, with Student's 95% prediction limits and one variance
    for all calendar months. Months that pass Bonferroni's limits, on either side, are left out of the others' fit.
    """
    seen = ~np.isnan(rates)
    year, month = np.nonzero(seen)
    design, y = np.hstack([np.eye(len(rates))[year], np.eye(12)[month]]), np.log(rates[seen])
    kept = np.ones(len(y), bool)
    while True:
        beta, predicted, se, df = _predict_each(design, y, kept)
        testable = (np.bincount(month[kept], minlength=12)[month] + ~kept >= SEARCH_YEARS) & (se > 0)
        distance = np.where(testable, abs(y - predicted) / np.where(testable, se, 1), 0)
        clear = testable & (2 * special.stdtr(df, -distance) * len(y) < _CLEAR)
        if not (clear & kept).any():
            break
        kept[np.argmax(distance * kept)] = False

    def on_grid(values: np.ndarray) -> np.ndarray:
        grid = np.full(rates.shape, np.nan)
        grid[seen] = np.where(testable, values, np.nan)
        return grid

    years = np.bincount(month[kept], minlength=12)
    shape = np.where(years > 0, np.exp(beta[-12:]), np.nan)
    margin = on_grid(special.stdtrit(df, 1 - FALSE_ALARM) * se)
    index = shape / _mean(shape, axis=0)
    return SeasonalBaseline(
        on_grid(np.exp(predicted)), margin, index, _mean(margin, axis=0), years, on_grid(clear) == 1
    )


def _predict_each(design: np.ndarray, y: np.ndarray, kept: np.ndarray) -> tuple[np.ndarray, ...]:
    """Least squares on the kept rows. Then each row's prediction from the other kept rows, its error and its df."""
    inverse = np.linalg.pinv(design[kept].T @ design[kept], rtol=1e-10, hermitian=True)
    beta = inverse @ design[kept].T @ y[kept]
    residual, leverage = y - design @ beta, ((design @ inverse) * design).sum(axis=1)
    df = kept.sum() - round(leverage[kept].sum()) - kept
    # A kept row that alone fixes its year or month has leverage one, and cannot be predicted.
    inflation = np.where(kept, 1 / np.where(leverage < 1 - 1e-8, 1 - leverage, np.nan), 1 + leverage)
    error = np.where(kept, residual * inflation, residual)
    squares = (residual[kept] ** 2).sum() - np.where(kept, residual * error, 0)
    # The floor keeps rounding noise in an exactly regular series from being taken for a finding.
    variance = np.maximum(squares / np.where(df > 0, df, np.nan), 1e-16)
    return beta, y - error, np.sqrt(variance * inflation), df


def _mean(values: np.ndarray, axis: int) -> np.ndarray:
    """The mean of what is not NaN, without nanmean's warning where nothing is."""
    count = (~np.isnan(values)).sum(axis=axis)
    return np.nansum(values, axis=axis) / np.where(count > 0, count, np.nan)
