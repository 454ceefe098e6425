"""The projection section."""

from typing import Self

from pydantic import Field, model_validator

from bloodcast.config.base import Settings, Year
from bloodcast.config.source import Source


class Projection(Settings):
    """A cohort-component projection. In its sources, a year's figures hold until the next year that is given."""

    base: Source | None = None
    """The population to start from: year, sex, age, population. Default: the study's own."""
    base_year: Year | None = None
    """The year to start from. Default: the study's last observed year, or the only year in `base`."""
    mortality: Source
    """Deaths per person and year: year, sex, age, mortality."""
    mortality_per_band: bool | None = None
    """Whether mortality is the probability of dying within each age band (nqx). Default: where its header says so."""
    fertility: Source | None = None
    """Births per woman and year: year, age, asfr. They make the future `fertility_given`."""
    migration: Source | None = None
    """Net migrants per year: year, migration, and optionally sex and age. Default: none."""
    migration_years: int | None = Field(default=None, ge=1, le=10)
    """The years over which a figure of migration adds up: 5 for a period's total. Default: as its header says, or 1."""
    sex_ratio_at_birth: float = Field(1.05, ge=0.8, le=1.3)
    """Boys born per girl."""
    until: Year = 2070
    """The last year to project."""
    check_scale: bool = True
    """Stop or warn where figures seem to be in another unit, or incomplete. Set it to false if they are right."""

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        if self.base_year and self.base_year >= self.until:
            raise ValueError("base_year must come before until. Change one of them.")
        return self
