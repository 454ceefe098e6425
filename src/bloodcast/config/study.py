"""The whole of a study's config.yaml."""

from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from bloodcast.base.terms import ALL, DEFAULT_TYPES, UNKNOWN, TypeKind, band_label, band_limits
from bloodcast.companions.futures.fertility.config import Fertility
from bloodcast.companions.futures.projection.config import Projection
from bloodcast.companions.hepatitis.config import Hepatitis
from bloodcast.companions.rate_study.config import RateStudy
from bloodcast.companions.seasonal_excess.config import SeasonalExcess
from bloodcast.config.base import AgeLimits, Band, Draws, Settings, Year, YearPair
from bloodcast.config.demand import ANY_TYPE, Demand
from bloodcast.config.records import Records, Simulate
from bloodcast.config.scenarios import AssumedDonors, Scenario
from bloodcast.config.source import Pieces, Source


class Donations(Settings):
    """Donations so far: records, counts or both."""

    records: Records | None = None
    """One row per visit: donor_id, sex, birth_date or birth_year, donation_date or year, type."""
    counts: Pieces | None = None
    """One table or a list: year and donations, and optionally sex, age, region, type and blood_group."""
    simulate: Simulate | None = None
    types: dict[str, TypeKind] = Field(default=DEFAULT_TYPES, min_length=1, validate_default=True)
    """The service's donation types, each a `small` or `standard` whole-blood donation, or `apheresis`."""

    @field_validator("types")
    @classmethod
    def _distinct_names(cls, types: dict[str, str]) -> dict[str, str]:
        taken = {"", ALL, ANY_TYPE, UNKNOWN, "total", "subtotal", "sourceplasma"}
        for name in types:
            if (plain := "".join(name.casefold().replace("_", " ").split())) in taken:
                raise ValueError(f"the name '{name}' is reserved, or is given twice. Choose another.")
            taken.add(plain)
        return types

    @model_validator(mode="after")
    def _one_register(self) -> Self:
        if self.simulate and (self.records or not self.counts):
            raise ValueError("simulate stands in for records and is scaled to counts. Give counts, and no records.")
        return self


class Population(Settings):
    """People by year and age, and optionally sex and region."""

    observed: Source | None = None
    """Census counts or estimates: year, sex, age, population."""
    projected: Source | None = None
    """The projection, with the same columns."""
    rebase: bool = False
    """Scale each cohort of the projection so that it starts from the last observed population."""
    check_scale: bool = True
    """Stop when a population looks wrong by a factor such as a thousand."""


class Markov(Settings):
    """The published Markov model."""

    years: YearPair | None = None
    """The two consecutive years to link. Default: the last two."""
    base_year: Literal["second", "first"] = "second"
    """Which of the two gives the starting states and mean donations. Tanaka takes the first."""

    @model_validator(mode="after")
    def _consecutive(self) -> Self:
        if self.years and self.years[1] - self.years[0] != 1:
            raise ValueError(f"years must be consecutive, such as [{self.years[1] - 1}, {self.years[1]}].")
        return self


class Apc(Settings):
    """The published age-period-cohort model."""

    tie: YearPair | None = None
    """The two adjacent birth cohorts whose effects are set to zero. Default: the middle pair."""


class Targets(Settings):
    """Target donation rates."""

    year: Year | None = None
    """The year to set targets for. Default: five years past the data."""
    covered_by: list[Band] = Field(default_factory=list)
    """Ranges of whole age groups that are asked to make up the shortfall. Default: all ages."""


class Published(Settings):
    """Other people's figures, shown beside ours and never mixed in."""

    supply: Source | None = None
    """model, year, age, donations."""
    units: Source | None = None
    """year, product, units."""
    targets: Source | None = None
    """Official target rates: name, year, age, rate."""


class Study(Settings):
    """A bloodcast study."""

    version: Literal[1] = 1
    """The version of this config format."""
    name: str = "Study"
    language: Literal["en", "ja"] = "en"
    """The language of the report and its figures."""
    simulated: bool = False
    """Set where the input files are made up, so that every result is labelled as simulated."""
    year_start_month: int = Field(1, ge=1, le=12)
    """The month in which a year starts: 4 for April to March."""
    ages: AgeLimits = (16, 69)
    """The lowest and highest age at which people may donate."""
    age_groups: list[Band] = Field(default_factory=list)
    """The groups that results are shown in. Default: decades."""
    forecast_until: Year | None = None
    """The last year to forecast. Default: 15 years past the data, or the end of the population if earlier."""
    fit_until: Year | None = None
    """Models ignore later years, which are shown against the forecast."""
    shock_years: list[Year] = Field(default_factory=list)
    """Years, such as a pandemic's, that must not set the trend."""
    seed: int = Field(1, ge=0)
    draws: Draws = 2000
    """Simulated futures behind the intervals of the shortfall."""
    suppress_below: int = Field(0, ge=0)
    """Counts of donors or donations under this are left blank in the results."""
    assumed_retention: float = Field(0.6, gt=0, lt=1)
    """For scenarios in a study without records: the share of donors who give again the next year."""
    assumed_donors: AssumedDonors = Field(default_factory=AssumedDonors)

    donations: Donations = Field(default_factory=Donations)
    population: Population = Field(default_factory=Population)
    markov: Markov = Field(default_factory=Markov)
    apc: Apc = Field(default_factory=Apc)
    demand: Demand | None = None
    targets: Targets = Field(default_factory=Targets)
    published: Published = Field(default_factory=Published)
    scenarios: dict[str, Scenario] = Field(default_factory=dict)

    rate_study: RateStudy | None = None
    seasonal_excess: SeasonalExcess | None = None
    hepatitis: Hepatitis | None = None
    fertility: Fertility | None = None
    projection: Projection | None = None

    @model_validator(mode="after")
    def _groups_tile_the_ages(self) -> Self:
        low, high = self.ages
        if not self.age_groups:
            starts = [low, *range(low // 10 * 10 + 10, high, 10)]
            ends = [start - 1 for start in starts[1:]] + [high]
            self.age_groups = [band_label(start, end) for start, end in zip(starts, ends, strict=True)]
        groups = sorted(_closed(group, high) for group in self.age_groups)
        if [age for first, last in groups for age in range(first, last + 1)] != list(range(low, high + 1)):
            raise ValueError(
                f"age_groups {self.age_groups} must hold each age from {low} to {high} once. Change them, or ages."
            )
        self.age_groups = [band_label(*group) for group in groups]

        covering = [_closed(band, high) for band in self.targets.covered_by] or [self.ages]
        for first, last in covering:
            if first not in dict(groups) or last not in dict(groups).values():
                raise ValueError(
                    f"targets.covered_by: '{band_label(first, last)}' cuts through an age group. "
                    f"Start and end it where age_groups do: {', '.join(self.age_groups)}."
                )
        self.targets.covered_by = list(dict.fromkeys(band_label(*band) for band in covering))
        return self

    @model_validator(mode="after")
    def _sections_agree(self) -> Self:
        problems = []
        if (self.donations.records or self.donations.counts or self.demand) and not (
            self.population.observed or self.population.projected
        ):
            problems.append("donations and demand need a population. Add population.observed and .projected.")
        if self.hepatitis:
            problems += self.hepatitis.problems(
                has_population=bool(self.population.observed or self.population.projected),
                has_supply=bool(self.donations.records or self.donations.counts),
            )
        if self.forecast_until:
            if self.fit_until and self.fit_until >= self.forecast_until:
                problems.append("fit_until must come before forecast_until. Change one of them.")
            if self.targets.year and self.targets.year > self.forecast_until:
                problems.append("targets.year lies past forecast_until. Raise forecast_until.")
        if self.demand:
            problems += self.demand.unknown_types(self.donations.types)
            if self.demand.anchored and not (self.donations.records or self.donations.counts):
                problems.append(
                    "demand: need is anchored to past donations, and there are none. Add donations.counts, or give "
                    "factors under donations_per_unit and leave anchor out."
                )
        products = list(self.demand.donations_per_unit) if self.demand else []
        for name, scenario in self.scenarios.items():
            if name == "baseline" or name.startswith("fertility_"):
                problems.append(f"scenarios.{name}: this name is reserved. Rename the scenario.")
            if scenario.source_plasma and not (self.demand and self.demand.source_plasma):
                problems.append(f"scenarios.{name}.source_plasma needs litres to change. Add demand.source_plasma.")
            problems += [
                f"scenarios.{name}.clinical_use needs a product that demand.donations_per_unit has "
                f"({', '.join(products) or 'none'}), not '{use.product}'."
                for use in scenario.clinical_use
                if not products or use.product not in (None, *products)
            ]
            problems += [
                f"scenarios.{name}: nobody aged {change.ages} may donate. Choose ages within {list(self.ages)}."
                for change in scenario.on_donors
                if change.ages
                and (band_limits(change.ages)[0] > self.ages[1] or band_limits(change.ages)[1] < self.ages[0])
            ]
        if problems:
            raise ValueError("\n".join(problems))
        return self


def _closed(band: str, highest: int) -> tuple[int, int]:
    first, last = band_limits(band)
    return first, highest if band.endswith("+") else last
