"""The recommended forecast as rates, so that levers and other populations can be applied to it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base.frames import membership, ratio
from bloodcast.blood.demand.required import required
from bloodcast.config.demand import Demand
from bloodcast.config.scenarios import Change, Scenario
from bloodcast.population.grid import Grid


@dataclass(frozen=True)
class Baseline:
    """Past the last of `years`, all rates stay as they are in that year."""

    years: np.ndarray
    ages: np.ndarray
    rates: np.ndarray  # donations per person: years x sexes x ages
    returning: np.ndarray  # sexes x ages: the share of donors who also gave the year before
    retention: np.ndarray  # sexes x ages: the share of the year before's donors who gave again
    demand: Demand | None = None
    use: dict[str, pd.DataFrame] | None = None  # per product, units per person: years x age groups
    use_known_until: int = 0  # no lever changes use that has been observed

    def donations(self, scenario: Scenario, grid: Grid, years: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The ages at which anyone gives, and donations as years x sexes x those ages."""
        rates = self.rates[np.minimum(years, self.years[-1]) - self.years[0]]
        rates = rates * self._donors(scenario, years) * self._factor(scenario.frequency, years)
        ages, limits = self.ages, scenario.age_limits
        if limits:
            ages = np.arange(min(ages[0], limits.ages[0]), max(ages[-1], limits.ages[1]) + 1)
            nearest = ages.clip(self.ages[0], self.ages[-1])
            rates = rates[..., nearest - self.ages[0]] * (1 - limits.yearly_decline) ** abs(ages - nearest)
        return ages, rates * self.allowed(scenario, years, ages) * grid.at(years, ages).sum(axis=0)

    def allowed(self, scenario: Scenario, years: np.ndarray, ages: np.ndarray) -> np.ndarray:
        """Who may donate: years x 1 x ages."""
        allowed, limits = np.tile(np.isin(ages, self.ages), (len(years), 1, 1)), scenario.age_limits
        if limits:
            allowed[years >= (limits.start or 0)] = (ages >= limits.ages[0]) & (ages <= limits.ages[1])
        return allowed

    def required(self, scenario: Scenario, grid: Grid, years: np.ndarray) -> np.ndarray:
        """Donations as variants x years x types."""
        if not self.demand or not self.use:
            raise ValueError("this baseline has no demand")
        people, units = grid.at(years).sum(axis=(0, 2)), []
        for product in self.demand.donations_per_unit:
            rates = self.use[product].reindex(years, method="nearest")
            changes = [change for change in scenario.clinical_use if change.product in (None, product)]
            by_age = rates.to_numpy() * (people @ membership(grid.ages, rates.columns))
            factor = np.where(years > self.use_known_until, self._factor(changes, years)[:, 0, 0], 1)
            units.append(by_age.sum(axis=1) * factor)
        return required(self.demand, np.transpose(units), years)

    def _donors(self, scenario: Scenario, years: np.ndarray) -> np.ndarray:
        """Donors relative to the baseline, by our own recursion.

        With r the returning share, x recruitment's change and y retention's:

        m[year, age] = (1 - r) * (1 + x) + r * (1 + y) * m[year - 1, age - 1]
        """
        recruited = self._factor(scenario.recruitment, years)
        retained = np.minimum(self._factor(scenario.retention, years), ratio(np.ones(1), self.retention, np.inf))
        relative = [np.ones_like(self.returning)]
        for more_new, more_kept in zip(recruited, retained, strict=True):
            aged = np.roll(relative[-1], 1, axis=-1)
            relative.append((1 - self.returning) * more_new + self.returning * more_kept * aged)
        return np.array(relative[1:])

    def _factor(self, changes: Sequence[Change], years: np.ndarray) -> np.ndarray:
        """years x 1 x ages."""
        factor = np.ones((len(years), 1, len(self.ages)))
        for change in changes:
            band = getattr(change, "ages", None)
            ages = membership(self.ages, [band])[:, 0] if band else 1
            factor *= 1 + change.change * (years >= (change.start or 0))[:, None, None] * ages
        return factor
