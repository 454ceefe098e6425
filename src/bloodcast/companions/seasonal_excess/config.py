"""The seasonal_excess section."""

import re
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PositiveFloat, model_validator

from bloodcast.config.base import Age, Settings, Year, YearPair
from bloodcast.config.source import Source


def _month(text: Any) -> str:
    found = re.fullmatch(r"(\d{4})[-/](0?[1-9]|1[0-2])", str(text).strip())
    if not found:
        raise ValueError(f"'{text}' is not a month. Write it as 1999-01.")
    return f"{found[1]}-{int(found[2]):02}"


def as_shown(threshold: float) -> float:
    """To six digits. Two thresholds that the results write alike must be one."""
    return float(f"{threshold:g}")


Threshold = Annotated[PositiveFloat, AfterValidator(as_shown)]


YOUNG_BELOW = 65  # as in the paper


class Period(Settings):
    """Years of the study that share one seasonal pattern."""

    years: YearPair
    """The first and the last year."""
    threshold: Threshold | None = None
    """The threshold in these years, where it differs from the section's."""


class ByAge(Settings):
    """The same events by age."""

    counts: Source
    """year, month, age, events."""
    population: Source | None = None
    """year, age, population. Needed for rates by age."""
    standard: Source | None = None
    """The model population to standardise to: age, population."""
    young_below: Age | None = None
    """The share of the excess under this age is shown by season. Default: 65, if a band starts there."""
    least_excess: float = Field(default=0, ge=0)
    """Seasons whose ages add up to a smaller excess get no shares by age. The paper has 1,000."""

    @model_validator(mode="after")
    def _rates_to_standardise(self) -> Self:
        if self.standard and not self.population:
            raise ValueError("standard needs rates by age. Add population beside it.")
        return self


class SeasonalExcess(Settings):
    """Months that stand out from their season."""

    counts: Source
    """year, month, events, and optionally population, cause_events (such as influenza deaths) and region."""
    direction: Literal["up", "down"] = "up"
    """Whether to look for an excess or for a shortfall."""
    threshold: Threshold | None = None
    """A month is epidemic where its annualised cause_events per 100,000 people reach this."""
    epidemic_months: list[Annotated[str, BeforeValidator(_month)]] = Field(default_factory=list)
    """Months that are epidemic in any case, by the calendar, as in 1999-01. Without these and a threshold, all are
    searched."""
    periods: list[Period] = Field(default_factory=list)
    """The years to use, in spans that are fitted apart. Default: all years, as one."""
    season_start_month: int | None = Field(None, ge=1, le=12)
    """The month in which a season starts, whose year names it. Default: that of a fiscal year, or else May."""
    sensitivity: list[Threshold] = Field(default_factory=list)
    """Other thresholds to try. Default: from 0.4 to 1.6 times the threshold."""
    eras: dict[str, tuple[int, int]] = Field(default_factory=dict)
    """Per name, the first and last season of an era to average over."""
    reference_era: str | None = None
    """The era that the others are divided by, age by age. Default: the last one listed."""
    pandemic_seasons: list[Year] = Field(default_factory=list)
    """Seasons to set against all the others, each by the year in which it starts."""
    by_age: ByAge | None = None
    check_scale: bool = True
    """Stop or warn where figures seem to be in another unit, or incomplete. Set it to false if they are right."""

    def season_start(self, year_start_month: int) -> int:
        return self.season_start_month or (5 if year_start_month == 1 else year_start_month)

    @property
    def thresholds(self) -> list[float]:
        """The distinct thresholds in use."""
        given = [period.threshold or self.threshold for period in self.periods] or [self.threshold]
        return sorted({value for value in given if value})

    @property
    def base_era(self) -> str | None:
        return self.reference_era or next(reversed(self.eras), None)

    @property
    def searches(self) -> bool:
        return not (self.thresholds or self.epidemic_months)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        problems = [
            f"periods {list(early)} and {list(late)} overlap. Give each year to one period."
            for early, late in pairwise(sorted(period.years for period in self.periods))
            if late[0] <= early[1]
        ]
        problems += [
            f"eras.{name}: {[first, last]} ends before it starts. Put the earlier season first."
            for name, (first, last) in self.eras.items()
            if first > last
        ]
        if "all" in self.eras:
            problems.append("eras.all: this name is kept for all seasons together. Rename the era.")
        if self.reference_era and self.reference_era not in self.eras:
            problems.append(f"reference_era: there is no era '{self.reference_era}'. Name one of those under eras.")
        if self.sensitivity and not self.thresholds:
            problems.append("sensitivity varies the threshold, and there is none. Add threshold.")
        if problems:
            raise ValueError("\n".join(problems))
        return self
