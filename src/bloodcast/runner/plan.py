"""Which analyses a study's inputs allow."""

from dataclasses import dataclass
from typing import Self

from bloodcast.config.study import Study

# The named targets that not every study has, and what each needs.
TARGETS = {
    "rates": "population",
    "markov": "donations.records",
    "ac": "donations.counts or donations.records",
    "apc": "donations.counts or donations.records",
    "demand": "a demand section",
    "backtest": "donations or demand",
    "gap": "donations.counts or donations.records",
    "rate_study": "a rate_study section",
    "seasonal_excess": "a seasonal_excess section",
    "hepatitis": "a hepatitis section",
    "fertility": "a fertility section",
}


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

    def left_out(self) -> list[tuple[str, str]]:
        """What the study does not get and what that would need, in English and in Japanese."""
        missing = []
        if not self.supply:
            missing.append(
                (
                    "The supply forecast needs donations.counts or donations.records, and a population.",
                    "供給の推計には donations.counts または donations.records と人口が必要です。",
                )
            )
        elif not self.register:
            missing.append(
                (
                    "The Markov models need donor-level records for two consecutive years (donations.records).",
                    "マルコフモデルには、連続する2年分の献血者の個票（donations.records）が必要です。",
                )
            )
        if not self.demand:
            missing.append(
                (
                    "Demand needs units issued (demand.units) and demand.donations_per_unit.",
                    "需要の推計には、供給単位数（demand.units）と demand.donations_per_unit が必要です。",
                )
            )
        if not self.gap:
            missing.append(
                (
                    "The shortfall and the target rates need both supply and demand.",
                    "不足数と目標献血率の算出には、供給と需要の両方が必要です。",
                )
            )
        return missing
