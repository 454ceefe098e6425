"""The rate_study section."""

from typing import Annotated

from pydantic import Field

from bloodcast.config.base import Age, AgeLimits, Settings, Year, YearPair
from bloodcast.config.source import Source


class Nordpred(Settings):
    """Settings of nordpred's method. The names of its own arguments are in brackets."""

    fit_from_age: Age | None = None
    """The youngest age in the fit (startestage). Default: the youngest with five events in every period."""
    use_from_age: Age | None = None
    """The youngest age that the model forecasts (startuseage). Default: five years above fit_from_age."""
    periods: list[Annotated[int, Field(ge=3)]] = Field(default=[4, 5, 6], min_length=1)
    """How many of the last periods to fit (noperiods): the most of these that the model fits well."""
    cut_trend: list[Annotated[float, Field(ge=0, le=1)]] = Field(default=[0, 0.25, 0.5, 0.75], min_length=1)
    """The share of the drift to drop in each period ahead (cuttrend). The last holds from then on."""
    recent: bool | None = None
    """Whether to take the last ten years' drift instead of the average. Default: where the trend is curved."""


class RateStudy(Settings):
    """Age-cohort and age-period-cohort models of any events."""

    counts: Source
    """year, age, events, exposure, and optionally sex."""
    ages: AgeLimits | None = None
    """The lowest and highest age to use. Default: all."""
    years: list[Year] = Field(default_factory=list)
    """The years to use. Default: all."""
    fit_until: Year | None = None
    """The last year to fit. Later ones are compared with the forecast. Default: the study's fit_until, or all."""
    tie: YearPair | None = None
    """The two adjacent cohorts (year minus a band's first age) set to zero. Default: the middle pair."""
    future: Source | None = None
    """The population to project on: year, age, exposure, and sex if the counts have it."""
    period_years: int | None = Field(default=None, ge=1, le=20)
    """The years that a row of counts covers, so that a yearly future is added up alike. Default: as spans say, or 1."""
    nordpred: Nordpred | None = None
    check_scale: bool = True
    """Stop or warn where figures seem to be in another unit, or incomplete. Set it to false if they are right."""
