"""Trends in log rates."""

import numpy as np

DAMPING = 0.9  # each year carries on this share of the year before's change


def faded_years(horizons: np.ndarray) -> np.ndarray:
    """How many years' worth of a damped trend have passed at each horizon."""
    return DAMPING * (1 - DAMPING**horizons) / (1 - DAMPING)


def drift(events: np.ndarray, exposure: np.ndarray, years: np.ndarray) -> np.ndarray:
    """The yearly change in each log rate from the first year to the last; years are the first axis.

    The end points are the best estimate for a random walk. A change that Poisson noise could explain is shrunk
    toward the change common to all.
    """
    ends, people = events[[0, -1]] + 0.5, exposure[[0, -1]] + 0.5
    change = np.diff(np.log(ends / people), axis=0)[0]
    noise = (1 / ends).sum(axis=0)
    common = np.average(change, weights=1 / noise)
    signal = max(np.average((change - common) ** 2 - noise, weights=1 / noise), 0)
    return (common + (change - common) * signal / (signal + noise)) / (years[-1] - years[0])
