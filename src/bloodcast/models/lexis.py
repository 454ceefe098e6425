"""Events and exposure on a grid of ages and periods."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd


@dataclass(frozen=True)
class Lexis:
    """Cells of one age and one period, and the observed counts that they add up to.

    `age`, `period`, `exposure` and `observation` have one entry per cell, and `events` one per observation.
    An observation is one cell, or for counts in age bands the several cells that carry its index.
    """

    age: np.ndarray
    period: np.ndarray
    exposure: np.ndarray
    observation: np.ndarray
    events: np.ndarray

    @classmethod
    def of(cls, cells: pd.DataFrame) -> Self:
        """From one row per cell: age and period (left ends, in equal steps), events and exposure."""
        age, period = (cells[name].to_numpy(int) for name in ("age", "period"))
        return cls(
            age, period, cells["exposure"].to_numpy(float), np.arange(len(cells)), cells["events"].to_numpy(float)
        )

    @property
    def cohort(self) -> np.ndarray:
        return self.period - self.age

    @property
    def step(self) -> int:
        """The width of a cell, in years."""
        return int(np.gcd.reduce(np.diff(np.unique(self.age)))) or 1

    @property
    def resolves_cohorts(self) -> bool:
        """Whether the counts alone fix every effect: one cell each, and periods as close as the ages."""
        return len(self.events) == len(self.age) and np.gcd.reduce(np.diff(np.unique(self.period))) <= self.step

    def observed(self, cell_values: np.ndarray) -> np.ndarray:
        """Add up values by cell to values by observation."""
        return np.bincount(self.observation, cell_values, len(self.events))
