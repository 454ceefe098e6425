"""The scenarios section: levers that move supply or demand away from the baseline."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from bloodcast.config.base import AgeLimits, Band, Settings, Year
from bloodcast.config.source import Source


class Lever(Settings):
    start: Year | None = Field(None, alias="from")
    """The first year in which it applies. Default: the first forecast year."""


class Change(Lever):
    change: float = Field(ge=-1, le=3)
    """A relative change: 0.1 is 10% more."""


class DonorChange(Change):
    ages: Band | None = None
    """The ages that it applies to. Default: all."""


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
UseChanges = Annotated[list[UseChange], BeforeValidator(_listed, json_schema_input_type=list[UseChange] | UseChange)]


class Scenario(Settings):
    """Levers that act together."""

    age_limits: AgeLimitChange | None = None
    recruitment: DonorChanges = Field(default_factory=list)
    """More or fewer donors among people who did not give in the year before."""
    retention: DonorChanges = Field(default_factory=list)
    """More or fewer of last year's donors who give again."""
    frequency: DonorChanges = Field(default_factory=list)
    """More or fewer donations per donor."""
    clinical_use: UseChanges = Field(default_factory=list)
    """More or fewer units used per person."""
    population: Source | None = None
    """Another population projection: year, sex, age, population."""
