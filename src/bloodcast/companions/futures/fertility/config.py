"""The fertility section."""

from typing import Self

from pydantic import Field, model_validator

from bloodcast.config.base import Draws, Settings, Year
from bloodcast.config.source import Source


class Policies(Settings):
    """What the policy scenarios assume."""

    target_year: Year = 2030
    """The year by which the education and contraception targets are met."""
    education_years: float = Field(default=12, gt=0, lt=18)
    """The target for women's mean years of schooling. Twelve is secondary school for all."""
    pronatal_below: float = Field(default=1.75, gt=0, le=10)
    """Pro-natal policy starts in the first forecast year with a total fertility rate under this."""
    pronatal_rise: float = Field(default=0.2, ge=0, le=2)
    """The children per woman that it adds. This is an assumption, not an estimate."""
    pronatal_years: int = Field(default=5, ge=1, le=50)
    """The years that it takes to reach its full effect."""


class Fertility(Settings):
    """A forecast of fertility, after GBD 2021."""

    rates: Source
    """Births per woman and year: year, age, asfr, and country where there are several."""
    period_years: int = Field(default=1, ge=1, le=10)
    """The years that a row of rates covers, from its `year` on: 5 for five-year periods."""
    observed_until: Year | None = None
    """The last year of data, where the files go on into projections. Default: their last year."""
    tfr: Source | None = None
    """Yearly total fertility rates that the rates are scaled to: year, tfr, and country."""
    covariates: Source | None = None
    """country, year, education (years), met_need (percent), and optionally child_mortality and density."""
    countries: Source | None = None
    """country, and optionally name, region and super_region. Countries of one region borrow from each other, and
    results are added up by super_region, or else by region."""
    women: Source | None = None
    """For births, and the rates of regions and the world: country, year, age, population. Without age, only weights."""
    published: dict[str, Source] = Field(default_factory=dict)
    """Other people's forecasts by name, shown beside ours: year, tfr, and country."""
    country: str | None = None
    """The code or name of the country that the report and the projection are about. Default: the only one."""
    until: Year = 2100
    """The last year to forecast."""
    draws: Draws = 500
    """Simulated futures behind the 95% intervals."""
    held_out: tuple[Year, Year] | None = None
    """The first and last year that skill is measured on. Default: the last 15 years of data."""
    policies: Policies = Field(default_factory=Policies)
    check_scale: bool = True
    """Stop or warn where figures seem to be in another unit, or incomplete. Set it to false if they are right."""

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        if self.observed_until and self.observed_until >= self.until:
            raise ValueError("observed_until must come before until. Change one of them.")
        if self.held_out and self.held_out[0] > self.held_out[1]:
            raise ValueError(f"held_out {list(self.held_out)} ends before it starts. Put the earlier year first.")
        return self
