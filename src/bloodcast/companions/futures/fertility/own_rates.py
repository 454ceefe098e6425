"""What a country's own rates say: where their recent trend runs out, and how far off that has been before."""

import numpy as np

from bloodcast.companions.futures.fertility import ages

TREND_YEARS = 5
DAMPING = 0.8
ERROR_HORIZON = 10
ERROR_YEARS = 50
SWING_PERSISTENCE = 0.9


def forecast(history: np.ndarray, shocks: np.ndarray, swing: np.ndarray) -> np.ndarray:
    """Rates [draw, year, group] from the last year of history[year, group] on. `shocks` is [draw, year], normal.

    TFR takes a random walk in logs around the trend, with steps that would explain the trend's past errors.
    `swing` moves only the pattern over ages.
    """
    trend = _continued(history, shocks.shape[1])
    forecasts, outcomes = _past_forecasts(history)
    errors = np.log(ages.total(outcomes) / ages.total(forecasts))
    steps = np.sqrt(np.mean(errors**2) / _horizon(history)) * shocks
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


def _continued(history: np.ndarray, years: int) -> np.ndarray:
    """Rates for `years` years, starting with the last of `history`.

    Each continues its mean change of the last TREND_YEARS, shrunk by DAMPING each year: a fall as a ratio, so that it
    stays above zero, and a rise as a difference, so that a rate leaving zero does not explode.
    """
    back = min(TREND_YEARS, len(history) - 1)
    now, before = history[-1], history[-1 - back]
    reach = (np.cumsum(DAMPING ** np.arange(years))[:, None] - 1) / max(back, 1)
    return np.where(now < before, now * (now / before) ** reach, now + (now - before) * reach)


def _horizon(history: np.ndarray) -> int:
    return min(ERROR_HORIZON, len(history) // 2)


def _past_forecasts(history: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The trend from each earlier origin, and what came instead: two arrays [origin, group]."""
    recent, horizon = history[-ERROR_YEARS:], _horizon(history)
    origins = np.arange(TREND_YEARS, len(recent) - horizon)
    return np.array([_continued(recent[: origin + 1], horizon + 1)[-1] for origin in origins]), recent[
        origins + horizon
    ]
