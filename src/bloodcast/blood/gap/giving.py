"""A forecast of donations as rates, so that levers and other populations can be applied to it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bloodcast.base.frames import membership, ratio
from bloodcast.blood.gap.pools import Pool
from bloodcast.config.scenarios import DonorChange, Lever, Scenario
from bloodcast.population.grid import Grid


@dataclass(frozen=True)
class Giving:
    """Past the last of `years`, all rates stay as they are in that year."""

    years: np.ndarray
    ages: np.ndarray
    rates: np.ndarray  # donations per person: years x sexes x ages
    returning: np.ndarray  # sexes x ages: the share of donors who also gave the year before
    retention: np.ndarray  # sexes x ages: the share of the year before's donors who gave again
    pools: dict[str, Pool] = field(default_factory=dict)  # by the name of their lever

    def donations(self, scenario: Scenario, grid: Grid, years: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The ages at which anyone gives, and donations as years x sexes x those ages."""
        people = grid.nation.at(years, self.ages)[0]
        rates = self.rates[np.minimum(years, self.years[-1]) - self.years[0]]
        rates = rates * self._donors(scenario, years) * self._factor(scenario.frequency, years)
        for name, pool in self.pools.items():
            for lever in getattr(scenario, name):
                more = pool.more(lever, people, self.ages) * acts(lever, years)[:, None, None]
                rates = np.maximum(rates + ratio(pool.donations(more), people), 0)
        if not scenario.age_limits:
            return self.ages, rates * people
        ages, rates = self._with_new_ages(scenario, rates, years)
        return ages, rates * self.allowed(scenario, years, ages) * grid.nation.at(years, ages)[0]

    def total(self, scenario: Scenario, grid: Grid, years: np.ndarray) -> np.ndarray:
        return self.donations(scenario, grid, years)[1].sum(axis=(1, 2))

    def allowed(self, scenario: Scenario, years: np.ndarray, ages: np.ndarray) -> np.ndarray:
        """Who may donate: years x 1 x ages."""
        allowed, limits = np.tile(np.isin(ages, self.ages), (len(years), 1, 1)), scenario.age_limits
        if limits:
            allowed[acts(limits, years)] = (ages >= limits.ages[0]) & (ages <= limits.ages[1])
        return allowed

    def _with_new_ages(self, scenario: Scenario, rates: np.ndarray, years: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Younger people start at once. Older ones only go on: a cohort that was already barred does not come back."""
        limits = scenario.age_limits
        assert limits
        ages = np.arange(min(self.ages[0], limits.ages[0]), max(self.ages[-1], limits.ages[1]) + 1)
        nearest = ages.clip(self.ages[0], self.ages[-1])
        past_limit = (ages - nearest).clip(min=0)
        when_at_limit = (np.arange(len(years))[:, None] - past_limit).clip(min=0)  # years x ages
        own = rates[when_at_limit, :, nearest - self.ages[0]].swapaxes(1, 2)
        goes_on = past_limit <= np.cumsum(acts(limits, years))[:, None, None]
        return ages, own * (1 - limits.yearly_decline) ** abs(ages - nearest) * goes_on

    def _donors(self, scenario: Scenario, years: np.ndarray) -> np.ndarray:
        """Donors relative to the baseline, by our own recursion.

        With r the returning share, x recruitment's change and y retention's:

        m[year, age] = (1 - r) * (1 + x) + r * (1 + y) * m[year - 1, age - 1]
        """
        if not scenario.recruitment and not scenario.retention:
            return np.ones(1)
        recruited = self._factor(scenario.recruitment, years)
        retained = np.minimum(self._factor(scenario.retention, years), ratio(np.ones(1), self.retention, np.inf))
        relative = [np.ones_like(self.returning)]
        for more_new, more_kept in zip(recruited, retained, strict=True):
            aged = np.roll(relative[-1], 1, axis=-1)
            relative.append((1 - self.returning) * more_new + self.returning * more_kept * aged)
        return np.array(relative[1:])

    def _factor(self, changes: Sequence[DonorChange], years: np.ndarray) -> np.ndarray:
        """years x 1 x ages."""
        factor = np.ones((len(years), 1, len(self.ages)))
        for change in changes:
            ages = membership(self.ages, [change.ages])[:, 0] if change.ages else 1
            factor *= 1 + change.change * acts(change, years)[:, None, None] * ages
        return factor


def acts(lever: Lever, years: np.ndarray) -> np.ndarray:
    """Whether it applies in each year."""
    return (years >= (lever.start or 0)) & (years <= (lever.until or np.inf))
