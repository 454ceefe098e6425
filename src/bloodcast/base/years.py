"""Which years are fitted, forecast and targeted."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from bloodcast.base import notes
from bloodcast.base.errors import InputError

if TYPE_CHECKING:  # the jobs for each file of records get by without the slow import of pandas
    import pandas as pd

DEFAULT_HORIZON = 15
TARGET_HORIZON = 5
WINDOW = 15  # years of history behind our own models; the published ones use it all


@dataclass(frozen=True)
class Span:
    """`origin` is the last year that models see, and `end` the last that they forecast."""

    origin: int
    end: int

    @classmethod
    def of(cls, table: pd.DataFrame) -> Span:
        """From the one row in which a stage hands it on."""
        return cls(**table.iloc[0].to_dict())

    @property
    def future(self) -> np.ndarray:
        return np.arange(self.origin + 1, self.end + 1)

    def shown(self, forecast_until: int | None, target: int | None) -> Span:
        """Cut to forecast_until, unless the data has overtaken that year or the target year."""
        overtaken = any(year and year <= self.origin for year in (forecast_until, target))
        return self if overtaken or not forecast_until else Span(self.origin, forecast_until)

    def alongside(self, supply: Span) -> Span:
        """Demand's span, ending where that of supply does."""
        if self.origin != supply.origin:
            tell = notes.warn if self.origin < supply.origin - 1 else notes.note
            tell("base.origins_differ", demand=self.origin, supply=supply.origin)
        return Span(self.origin, max(supply.end, self.origin + 1))

    def target(self, wanted: int | None) -> int:
        """The year to set targets for."""
        if wanted and wanted > self.end:
            raise InputError(
                f"config.yaml, targets.year: {wanted} lies past the forecast, which ends in {self.end}. "
                f"Set forecast_until to {wanted} or later, with a population that reaches so far."
            )
        if wanted and wanted > self.origin:
            return wanted
        year = min(self.origin + TARGET_HORIZON, self.end)
        if wanted:
            notes.warn("base.target_observed", wanted=wanted, year=year)
        return year


def span(
    years: np.ndarray, population_until: int, fit_until: int | None, forecast_until: int | None, key: str = "donations"
) -> Span:
    """The span of a forecast from data for `years`. It runs at least five years, if the population does."""
    fitted = years[years <= (fit_until or years.max())]
    if not len(fitted):
        raise InputError(
            f"config.yaml, fit_until: the data under {key} starts in {years.min()}, after {fit_until}. Raise it."
        )
    origin = int(fitted.max())
    needed = max(forecast_until or 0, origin + 1)
    if population_until < needed:
        raise InputError(
            f"There is no population for {needed}: it ends in {population_until}. In config.yaml, give a "
            "population.projected that reaches so far, or set an earlier forecast_until."
        )
    room = min(origin + (TARGET_HORIZON if forecast_until else DEFAULT_HORIZON), population_until)
    return Span(origin, int(max(needed, room)))


def ordinary_years(years: np.ndarray, shock_years: list[int]) -> np.ndarray:
    """The years that set levels and trends: no shocks, and within WINDOW of the last, but two if there are two."""
    usual = np.setdiff1d(years, shock_years)
    usual = usual if len(usual) else years
    return usual[(usual > usual[-1] - WINDOW) | (np.arange(len(usual)) >= len(usual) - 2)]


def ordinary_spans(years: np.ndarray, shock_years: list[int]) -> dict[int, tuple[int, int]]:
    """For each origin, the first and the last of its ordinary years."""
    seen = {int(origin): ordinary_years(years[years <= origin], shock_years) for origin in years}
    return {origin: (int(usual[0]), int(usual[-1])) for origin, usual in seen.items()}


def pairs_without_shocks(second_years: Iterable[int], shock_years: list[int]) -> list[int]:
    """Those years of which neither the year itself nor the one before is a shock."""
    return [year for year in second_years if not {year, year - 1} & set(shock_years)]


def runs(years: Iterable[int]) -> list[list[int]]:
    """Distinct years, or other whole numbers, in order and split wherever one is missing."""
    found: list[list[int]] = []
    for year in sorted(map(int, years)):
        if found and found[-1][-1] == year - 1:
            found[-1].append(year)
        else:
            found.append([year])
    return found


def year_spans(years: Iterable[int]) -> str:
    """`2011, 2021-2025`."""
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs(years))
