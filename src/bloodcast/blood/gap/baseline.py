"""The study's own prospect, from the tables of the stages before."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from bloodcast.base.frames import totals_of
from bloodcast.blood.demand.required import Conversion
from bloodcast.blood.gap.need import Need, TodaysTotal
from bloodcast.blood.gap.pools import pools
from bloodcast.blood.gap.prospect import Prospect, giving_of
from bloodcast.blood.supply.history import History
from bloodcast.config.study import Study
from bloodcast.evaluation.combine import RECOMMENDED


@dataclass(frozen=True)
class Baseline:
    """The tables are those that `blood.stages` lists for it. The register's and demand's may be None."""

    study: Study
    supply: pd.DataFrame
    years: pd.DataFrame
    age_profile: pd.DataFrame
    counts: pd.DataFrame
    population: pd.DataFrame
    last_moves: pd.DataFrame | None
    recruit_yields: pd.DataFrame | None
    segment_yields: pd.DataFrame | None
    need: pd.DataFrame | None
    units_by_age: pd.DataFrame | None
    conversion: pd.DataFrame | None

    @cached_property
    def past(self) -> History:
        return self.past_with(self.population)

    @property
    def held_from(self) -> int:
        """The year whose rates are held."""
        return int(self.past.without_shocks.years[-1])

    @cached_property
    def prospect(self) -> Prospect:
        recommended = totals_of(self.supply[self.supply["model"] == RECOMMENDED], "region")
        return self.prospect_with(self.past, recommended, self.age_profile, self.units_by_age)

    def past_with(self, population: pd.DataFrame, moves: pd.DataFrame | None = None) -> History:
        history = History.of(self.counts, population, self.study.age_groups, self.study.shock_years, moves)
        return history.until(self.years["origin"].item())

    def prospect_with(
        self, past: History, recommended: pd.DataFrame, age_profile: pd.DataFrame, units_by_age: pd.DataFrame | None
    ) -> Prospect:
        """From the forecasts that were made on the population of `past`."""
        study = self.study
        donors = pools(past, self.recruit_yields, self.segment_yields, study.assumed_donors, study.assumed_retention)
        expected, held = giving_of(past, recommended, age_profile, self.last_moves, study.assumed_retention, donors)
        last_total = past.without_shocks.donations[-1].sum()
        aim: Need | TodaysTotal = TodaysTotal(last_total, past.without_shocks.years[-1])
        if study.demand and self.conversion is not None and units_by_age is not None:
            aim = Need.of(Conversion.of(study.demand, self.conversion), units_by_age, study.shock_years)
        return Prospect(past.grid, expected.years, expected, held, aim, last_total)
