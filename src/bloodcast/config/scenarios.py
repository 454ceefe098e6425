"""The scenarios section: levers that move supply or demand away from the baseline."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, NonNegativeFloat, model_validator

from bloodcast.config.base import AgeLimits, Band, Settings, Year
from bloodcast.config.source import Source


class Lever(Settings):
    start: Year | None = Field(default=None, alias="from")
    """The first year in which it applies. Default: the first forecast year."""
    until: Year | None = None
    """The last year in which it applies. Default: it stays."""

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if self.start and self.until and self.until < self.start:
            raise ValueError(f"until ({self.until}) comes before from ({self.start}). Swap them.")
        return self


class Change(Lever):
    change: float = Field(ge=-1, le=3)
    """A relative change: 0.1 is 10% more."""


class DonorChange(Change):
    ages: Band | None = None
    """The ages that it applies to. Default: all."""


class MoreDonors(Lever):
    change: float | None = Field(default=None, ge=-1, le=3)
    """A relative change in their yearly number: 0.1 is 10% more."""
    extra: float | None = None
    """Or so many more people in each year."""
    ages: Band | None = None
    """Their ages. Default: all, as today."""

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if (self.change is None) == (self.extra is None):
            raise ValueError("give either change, such as 0.1, or extra, such as 5000 people a year.")
        return self


class UseChange(Change):
    product: str | None = None
    """A product under demand.donations_per_unit. Default: all."""


class AgeLimitChange(Lever):
    ages: AgeLimits
    """The new lowest and highest age."""
    yearly_decline: float = Field(0.1, ge=0, le=1)
    """A newly admitted age gives at the old limit's rate, less this share for each year beyond that limit."""


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, dict) else value


DonorChanges = Annotated[
    list[DonorChange], BeforeValidator(_listed, json_schema_input_type=list[DonorChange] | DonorChange)
]
MoreDonorsEach = Annotated[
    list[MoreDonors], BeforeValidator(_listed, json_schema_input_type=list[MoreDonors] | MoreDonors)
]
Changes = Annotated[list[Change], BeforeValidator(_listed, json_schema_input_type=list[Change] | Change)]
UseChanges = Annotated[list[UseChange], BeforeValidator(_listed, json_schema_input_type=list[UseChange] | UseChange)]


class Scenario(Settings):
    """Levers that act together."""

    age_limits: AgeLimitChange | None = None
    first_time_donors: MoreDonorsEach = Field(default_factory=list)
    """More or fewer people who give for the first time."""
    kept_donors: MoreDonorsEach = Field(default_factory=list)
    """More or fewer people who give again in the next year, instead of lapsing."""
    returned_donors: MoreDonorsEach = Field(default_factory=list)
    """More or fewer lapsed donors who are won back."""
    recruitment: DonorChanges = Field(default_factory=list)
    """More or fewer donors among people who did not give in the year before."""
    retention: DonorChanges = Field(default_factory=list)
    """More or fewer of last year's donors who give again."""
    frequency: DonorChanges = Field(default_factory=list)
    """More or fewer donations per donor."""
    clinical_use: UseChanges = Field(default_factory=list)
    """More or fewer units used per person."""
    source_plasma: Changes = Field(default_factory=list)
    """More or fewer litres of source plasma."""
    population: Source | None = None
    """Another population projection: year, sex, age, population."""

    @property
    def on_donors(self) -> list[DonorChange | MoreDonors]:
        """The levers that have `ages`."""
        in_people = [*self.first_time_donors, *self.kept_donors, *self.returned_donors]
        return [*in_people, *self.recruitment, *self.retention, *self.frequency]


class AssumedDonors(Settings):
    """What stands in for a register, so that donations can be told in people."""

    donations_per_donor: float = Field(default=1.8, ge=1)
    """In a year."""
    first_time_share: float = Field(default=0.15, gt=0, lt=1)
    """Of a year's donors."""
    halving_years: float = Field(default=15, gt=0)
    """That share halves with every so many years of age."""
    yields: list[NonNegativeFloat] = Field(default=[1.3, 0.65, 0.5, 0.45, 0.4], min_length=1)
    """The donations of a recruit in their first year, their second, and so on. After those, a tenth fewer each year."""
