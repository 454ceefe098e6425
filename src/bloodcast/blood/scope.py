"""Which of supply, demand and the gap a study's inputs allow."""

from dataclasses import dataclass
from typing import Self

from bloodcast.base import notes
from bloodcast.config.study import Study


@dataclass(frozen=True)
class Scope:
    population: bool
    supply: bool
    register: bool  # donor-level records, real or simulated
    demand: bool

    @classmethod
    def of(cls, study: Study) -> Self:
        return cls(
            population=bool(study.population.observed or study.population.projected),
            supply=bool(study.donations.records or study.donations.counts),
            register=bool(study.donations.records or study.donations.simulate),
            demand=bool(study.demand),
        )

    @property
    def gap(self) -> bool:
        return self.supply and self.demand

    def left_out(self) -> list[notes.Note]:
        """What the study does not get, and what that would need."""
        lacking = {
            "blood.no_supply": not self.supply,
            "blood.no_register": self.supply and not self.register,
            "blood.no_demand": not self.demand,
            "blood.no_gap": not self.gap,
        }
        return [notes.worded("left_out", key) for key, lacks in lacking.items() if lacks]
