"""Damped, robust trends in log rates. The recipe is our own."""

import numpy as np

DAMPING = 0.9  # each year carries on this share of the year before's change
USUAL_CHANGE = 0.03  # the least that a series' yearly changes are taken to vary by
STEEPEST = 0.15


def faded_years(horizons: np.ndarray) -> np.ndarray:
    """How many years' worth of a damped trend have passed at each horizon."""
    return DAMPING * (1 - DAMPING**horizons) / (1 - DAMPING)


def robust_sd(values: np.ndarray) -> np.ndarray:
    """The median absolute deviation along the first axis, scaled to a normal's standard deviation."""
    return 1.4826 * np.median(abs(values - np.median(values, axis=0)), axis=0)


def drift(events: np.ndarray, exposure: np.ndarray, years: np.ndarray) -> np.ndarray:
    """The mean yearly change in each log rate; years are the first axis.

    That mean is the best estimate for a random walk. So that one step, such as a new product or age limit, is not
    carried on, changes are first clipped to three robust standard deviations from their median. What Poisson noise
    could explain is then shrunk toward the change common to all.
    """
    gaps, span = np.diff(years), years[-1] - years[0]
    log_rates = np.log((events + 0.5) / (exposure + 0.5))
    changes = (np.diff(log_rates, axis=0).T / gaps).T
    middle = np.median(changes, axis=0)
    reach = 3 * np.maximum(robust_sd(changes), USUAL_CHANGE)
    change = np.average(changes.clip(middle - reach, middle + reach), axis=0, weights=gaps)

    noise = (1 / (events[[0, -1]] + 0.5)).sum(axis=0) / span**2
    common = np.average(change, weights=1 / noise)
    signal = max(np.average((change - common) ** 2 - noise, weights=1 / noise), 0)
    return (common + (change - common) * signal / (signal + noise)).clip(-STEEPEST, STEEPEST)
