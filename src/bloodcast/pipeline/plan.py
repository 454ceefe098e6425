"""Which analyses a study's inputs allow."""

from dataclasses import dataclass
from typing import Self

from bloodcast.config.study import Study


@dataclass(frozen=True)
class Plan:
    population: bool
    supply: bool
    register: bool  # donor-level records, real or simulated
    demand: bool
    gap: bool

    @classmethod
    def of(cls, study: Study) -> Self:
        supply = bool(study.donations.records or study.donations.counts)
        return cls(
            population=bool(study.population.observed or study.population.projected),
            supply=supply,
            register=bool(study.donations.records or study.donations.simulate),
            demand=bool(study.demand),
            gap=supply and bool(study.demand),
        )
