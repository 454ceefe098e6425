"""The links between a rate and its linear predictor."""

from typing import Literal, Protocol

import numpy as np


class Link(Protocol):
    def predictor(self, rate: np.ndarray) -> np.ndarray:
        """The link itself."""

    def rate(self, predictor: np.ndarray) -> np.ndarray:
        """Its inverse."""

    def slope(self, predictor: np.ndarray) -> np.ndarray:
        """The derivative of the rate in the predictor."""


class LogLink:
    """rate = exp(predictor), as in Imada et al. (2023) and Akita et al. (2014)."""

    def predictor(self, rate: np.ndarray) -> np.ndarray:
        return np.log(rate)

    def rate(self, predictor: np.ndarray) -> np.ndarray:
        return np.exp(predictor)

    def slope(self, predictor: np.ndarray) -> np.ndarray:
        return np.exp(predictor)


class Power5Link:
    """rate = predictor ** 5, as in the R package nordpred. A trend then grows more slowly than exponentially."""

    def predictor(self, rate: np.ndarray) -> np.ndarray:
        return rate**0.2

    def rate(self, predictor: np.ndarray) -> np.ndarray:
        return np.maximum(predictor, 0) ** 5

    def slope(self, predictor: np.ndarray) -> np.ndarray:
        return 5 * np.maximum(predictor, 0) ** 4


LinkName = Literal["log", "power5"]
LINKS: dict[LinkName, Link] = {"log": LogLink(), "power5": Power5Link()}
