"""What a country's own rates say: their recent trend, the fall that follows it, and how far off that has been."""

import numpy as np

from bloodcast.companions.futures.fertility import ages

TREND_YEARS = 5
DAMPING = 0.8
ERROR_HORIZON = 10
ERROR_YEARS = 50
SWING_PERSISTENCE = 0.9
# From back-tests on the UN's estimates for all countries; benchmarks/fertility.py repeats them.
SETTLED = 1.5  # the TFR that a higher one falls toward
FALL = 0.025  # the share of the distance that it covers in a year
USUAL_STEP = 0.05  # the yearly step of the forecast's error in log TFR
STEP_MEMORY = 0.9  # how much of a country's own size of step is left after a year


def forecast(history: np.ndarray, shocks: np.ndarray, swing: np.ndarray) -> np.ndarray:
    """Rates [draw, year, group] from the last year of history[year, group] on. `shocks` is [draw, year], normal.

    TFR takes a random walk in logs around the trend, with steps that would explain the trend's past errors. A calm
    or a wild past does not last for a century, so their size fades to the usual one. `swing` moves only the pattern
    over ages.
    """
    trend = _continued(history, shocks.shape[1])
    forecasts, outcomes = _past_forecasts(history)
    errors = np.log(ages.total(outcomes) / ages.total(forecasts))
    own = STEP_MEMORY ** np.arange(shocks.shape[1])
    steps = np.sqrt(own * np.mean(errors**2) / _horizon(history) + (1 - own) * USUAL_STEP**2) * shocks
    tfr = ages.total(trend) * np.exp(steps.cumsum(axis=1) - steps[:, :1])
    pattern = trend * np.exp(swing)
    return pattern * (tfr / ages.total(pattern))[..., None]


def swings(history: np.ndarray, shocks: np.ndarray) -> np.ndarray:
    """Passing swings of the log rates, as when births are put off: an AR(1) over shocks[draw, year, group].

    They start from zero, and after ERROR_HORIZON years have the covariance of the trend's past errors.
    """
    forecasts, outcomes = _past_forecasts(history)
    errors = np.log(outcomes / forecasts).clip(-1, 1)  # the log of a rate near zero can move by any amount
    variances, axes = np.linalg.eigh(errors.T @ errors / len(errors))
    root = axes * np.sqrt(variances.clip(0)) @ axes.T
    swing = shocks @ root / np.sqrt(np.sum(SWING_PERSISTENCE ** (2 * np.arange(_horizon(history)))))
    swing[:, 0] = 0
    for year in range(1, swing.shape[1]):
        swing[:, year] += SWING_PERSISTENCE * swing[:, year - 1]
    return swing


def trend_years(years: int) -> np.ndarray:
    """How many years of the recent trend have been added after 0, 1, ... years."""
    return np.cumsum(DAMPING ** np.arange(years)) - 1


def recent_trend(history: np.ndarray, years: int) -> np.ndarray:
    """Rates for `years` years, starting with the last of `history`.

    Each continues its mean change of the last TREND_YEARS, shrunk by DAMPING each year: a fall as a ratio, so that it
    stays above zero, and a rise as a difference, so that a rate leaving zero does not explode.
    """
    back = min(TREND_YEARS, len(history) - 1)
    now, before = history[-1], history[-1 - back]
    reach = trend_years(years)[:, None] / max(back, 1)
    return np.where(now < before, now * (now / before) ** reach, now + (now - before) * reach)


def _continued(history: np.ndarray, years: int) -> np.ndarray:
    """The recent trend, and as that fades, the fall toward SETTLED. A TFR below that level is not drawn up to it."""
    rates = recent_trend(history, years)
    tfr = ages.total(rates)
    fallen = (tfr - SETTLED).clip(0) * (1 - (1 - FALL) ** (np.arange(years) - trend_years(years)))
    return rates * (1 - fallen / tfr)[:, None]


def _horizon(history: np.ndarray) -> int:
    return min(ERROR_HORIZON, len(history) // 2)


def _past_forecasts(history: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The trend from each earlier origin, and what came instead: two arrays [origin, group]."""
    recent, horizon = history[-ERROR_YEARS:], _horizon(history)
    origins = np.arange(TREND_YEARS, len(recent) - horizon)
    forecasts = [_continued(recent[: origin + 1], horizon + 1)[-1] for origin in origins]
    return np.array(forecasts), recent[origins + horizon]
