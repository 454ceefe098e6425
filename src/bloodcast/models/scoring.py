"""Penalised Poisson maximum likelihood by Fisher scoring, for designs in which each cell has one level of each term.

    minimise    deviance(y, mu) + beta' S beta,    mu = the sum over an observation's cells of exposure * rate

Each step solves (J' W J + S) change = J' W (y - mu) - S beta, where J is the Jacobian of mu in beta and W = 1 / mu.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import linalg, special

from bloodcast.models.lexis import Lexis
from bloodcast.models.links import Link

_MAX_ITERATIONS = 200
_TOLERANCE = 1e-9
_SETTLED = 1e-6
_SMALLEST_STEP = 1e-12


class Estimate(NamedTuple):
    """The model at one value of its parameters."""

    beta: np.ndarray
    cell_means: np.ndarray
    slopes: np.ndarray  # of each cell's mean in its linear predictor
    objective: float  # the penalised deviance


@dataclass(frozen=True)
class Likelihood:
    """The effects of all terms stand in one vector, `basis @ beta`. A cell's predictor is the sum of its own."""

    lexis: Lexis
    exposure: np.ndarray  # by cell; zero for those that drop out
    positions: np.ndarray  # terms x cells: where each cell's effects stand in that vector
    basis: np.ndarray  # effects x parameters
    penalty: np.ndarray  # S: parameters x parameters
    link: Link

    def maximise(self) -> tuple[Estimate, np.ndarray]:
        """The best estimate and its information J' W J. Raises LinAlgError where there is none."""
        estimate = self._at(self._starting_values())
        for _ in range(_MAX_ITERATIONS):
            mu = self.lexis.observed(estimate.cell_means)
            information, score = self._normal_equations(estimate.slopes, mu, self.lexis.events - mu)
            change = self.solve(information, score - self.penalty @ estimate.beta)
            if abs(change).max() < _TOLERANCE:
                return estimate, information
            before, estimate = estimate, self._step(estimate, change)
        # An effect may still be creeping toward infinity when the deviance has long settled.
        if not abs(before.objective - estimate.objective) < _SETTLED * (1 + before.objective):
            raise linalg.LinAlgError
        return estimate, information

    def solve(self, information: np.ndarray, right: np.ndarray) -> np.ndarray:
        """x in (information + S) x = right, refusing a matrix that is singular but for rounding."""
        matrix = information + self.penalty
        factor = linalg.cho_factor(matrix, check_finite=False)
        if not (np.diag(factor[0]) ** 2 > 1e-12 * np.diag(matrix)).all():
            raise linalg.LinAlgError
        return linalg.cho_solve(factor, right, check_finite=False)

    def _starting_values(self) -> np.ndarray:
        """As a GLM starts: weighted least squares on the linked observed rates."""
        exposure = self.lexis.observed(self.exposure)
        mu = np.where(exposure > 0, self.lexis.events + 0.1, 0)
        rates = np.divide(mu, exposure, out=np.ones_like(mu), where=exposure > 0)
        cell_means = self.exposure * rates[self.lexis.observation]
        return self.solve(*self._normal_equations(cell_means, mu, mu * self.link.predictor(rates)))

    def _step(self, start: Estimate, change: np.ndarray) -> Estimate:
        """Take the step, halved until the fit is no worse."""
        allowed = start.objective + _TOLERANCE * (1 + start.objective)
        trial = self._at(start.beta + change)
        while not trial.objective <= allowed and abs(change).max() > _SMALLEST_STEP:  # NaN counts as worse
            change = change / 2
            trial = self._at(start.beta + change)
        return trial

    def _at(self, beta: np.ndarray) -> Estimate:
        predictor = (self.basis @ beta)[self.positions].sum(axis=0)
        with np.errstate(over="ignore", invalid="ignore"):
            cell_means = self.exposure * self.link.rate(predictor)
            slopes = self.exposure * self.link.slope(predictor)
            deviance = unit_deviance(self.lexis.events, self.lexis.observed(cell_means)).sum()
            return Estimate(beta, cell_means, slopes, deviance + beta @ self.penalty @ beta)

    def _normal_equations(
        self, slopes: np.ndarray, mu: np.ndarray, response: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """J' W J and J' W response. Both are summed by effect first, and then mapped to the parameters."""
        weights = np.divide(1, mu, out=np.zeros_like(mu), where=mu > 0)
        by_cell = slopes * (weights * response)[self.lexis.observation]
        right = np.bincount(self.positions.ravel(), np.tile(by_cell, len(self.positions)), len(self.basis))
        return self.basis.T @ self._cross_products(slopes, weights) @ self.basis, self.basis.T @ right

    def _cross_products(self, slopes: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """J' W J by effect: effects x effects."""
        terms, effects, observations = len(self.positions), len(self.basis), len(weights)
        if observations == len(slopes):  # one cell each: J has a few entries a row, and need not be formed
            by_cell = slopes**2 * weights[self.lexis.observation]
            return np.bincount(self._effect_pairs, np.tile(by_cell, terms**2), effects**2).reshape(effects, effects)
        jacobian = np.bincount(self._jacobian_entries, np.tile(slopes, terms), observations * effects)
        jacobian = jacobian.reshape(observations, effects)
        return (jacobian.T * weights) @ jacobian

    @cached_property
    def _effect_pairs(self) -> np.ndarray:
        """Where each pair of a cell's effects stands in the flattened J' W J."""
        return (self.positions[:, None] * len(self.basis) + self.positions).ravel()

    @cached_property
    def _jacobian_entries(self) -> np.ndarray:
        """Where each of a cell's effects stands in the flattened J."""
        return (self.lexis.observation * len(self.basis) + self.positions).ravel()


def unit_deviance(y: np.ndarray, mu: np.ndarray) -> np.ndarray:
    """Poisson's: 2 * (y * log(y / mu) - (y - mu))."""
    return np.maximum(2 * special.kl_div(y, mu), 0)
