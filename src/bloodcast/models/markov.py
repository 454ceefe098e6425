"""Discrete-time Markov chains."""

import numpy as np


def step(stock: np.ndarray, matrices: np.ndarray) -> np.ndarray:
    """Move people on by one year: new[..., j] = sum over i of stock[..., i] * matrices[..., i, j]."""
    return (stock[..., None, :] @ matrices)[..., 0, :]
