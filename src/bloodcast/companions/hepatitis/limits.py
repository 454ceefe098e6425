"""95% limits that stay valid when nothing was found."""

import numpy as np
from scipy import special

_TAIL = 0.025


def binomial(positive: np.ndarray, tested: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Clopper and Pearson's exact limits of positive / tested."""
    low = np.where(positive > 0, special.betaincinv(positive, tested - positive + 1, _TAIL), 0)
    high = np.where(positive < tested, special.betaincinv(positive + 1, tested - positive, 1 - _TAIL), 1)
    return low, high


def poisson(count: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The exact limits of a Poisson mean."""
    return np.where(count > 0, special.gammaincinv(count, _TAIL), 0), special.gammaincinv(count + 1, 1 - _TAIL)


def weighted_sum(counts: np.ndarray, weights: np.ndarray) -> tuple[float, float]:
    """Fay and Feuer's gamma limits of sum(weights * counts).

    The upper limit allows for one more count in the stratum where it would weigh most, so it is never zero.
    """
    total, variance, heaviest = weights @ counts, weights**2 @ counts, weights.max()

    def quantile(mean: float, variance: float, level: float) -> float:
        return float(special.gammaincinv(mean**2 / variance, level) * variance / mean) if mean else 0.0

    return quantile(total, variance, _TAIL), quantile(total + heaviest, variance + heaviest**2, 1 - _TAIL)
