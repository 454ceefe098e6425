"""Excess by age, standardised to a model population, and averaged over eras."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, OPEN_AGE, band_label
from bloodcast.companions.seasonal_excess.months import EXCESS, PER, assess, seasons

_KEY = "config.yaml, seasonal_excess.by_age"


@dataclass(frozen=True)
class AgeData:
    """Tables with age_from and age_to. The top band of each is taken as open."""

    counts: pd.DataFrame  # year, month, events
    population: pd.DataFrame | None = None  # year, population
    standard: pd.DataFrame | None = None  # population


def by_age(data: AgeData, total: pd.DataFrame, direction: str) -> pd.DataFrame:
    """season, age_group, months, the excess, population, rate and standardised_rate.

    `total` is the assessed series of all ages, whose epidemic months hold at every age. Each age's counts are
    assessed without a population, as published. An age group's standardised_rate is its part of the total's.
    """
    frame = total[[name for name in ("period", "year", "month", "season", "epidemic") if name in total]]
    frame = frame.assign(exposure=total["exposure"] / total.get("population", 1))
    ages = pd.concat(
        seasons(assess(frame.merge(counts[["year", "month", "events"]], how="left"), direction)[0]).assign(age_from=age)
        for age, counts in data.counts.groupby("age_from")
    )
    starts = _shared_starts(data)
    _warn_of_closed_tops(data)
    table = _summed(ages.assign(age_from=_regroup(ages["age_from"], starts)), ["season", "age_from"])
    table["population"] = np.nan if data.population is None else _population(table, data.population, starts)
    table["standardised_rate"] = np.nan
    if data.standard is not None:
        standard = data.standard.groupby(_regroup(data.standard["age_from"], starts))["population"].sum()
        if not standard.any():
            raise InputError(f"{_KEY}.standard holds nobody of the ages that the counts have. Correct its population.")
        weights = table["age_from"].map(standard / standard.sum())
        table["standardised_rate"] = PER * weights * table["excess"] / table["population"]

    names = {first: band_label(first, end - 1) for first, end in zip(starts, [*starts[1:], OPEN_AGE + 1], strict=True)}
    groups = table.assign(age_group=table["age_from"].map(names))
    table = pd.concat([groups, _summed(table, ["season"]).assign(age_group=ALL)]).sort_values("season", kind="stable")
    table["rate"] = PER * table["excess"] / table["population"]
    return table[["season", "age_group", "months", *EXCESS, "population", "rate", "standardised_rate"]]


def by_era(by_season: pd.DataFrame, eras: dict[str, tuple[int, int]]) -> pd.DataFrame:
    """Means over each era's complete seasons, from season, age_group, months, excess, rate, standardised_rate."""
    whole = by_season[by_season.groupby("season")["months"].transform("min") == 12]
    values = ["excess", "rate", "standardised_rate"]
    parts = []
    for era, (first, last) in (eras | {ALL: (by_season["season"].min(), by_season["season"].max())}).items():
        inside = whole[whole["season"].between(first, last)]
        means = inside.groupby("age_group")[values].mean().reindex(by_season["age_group"].unique()).reset_index()
        parts.append(means.assign(era=era, first_season=first, last_season=last, seasons=inside["season"].nunique()))
    return pd.concat(parts)[["era", "first_season", "last_season", "seasons", "age_group", *values]]


def _summed(table: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    grouped = table.groupby(keys)
    values = [name for name in (*EXCESS, "population", "standardised_rate") if name in table]
    return grouped[values].sum(skipna=False).assign(months=grouped["months"].min()).reset_index()


def _shared_starts(data: AgeData) -> list[int]:
    """The first ages of the finest bands that all the tables can be added up to."""
    bands = data.counts.groupby("year")["age_from"].agg(frozenset)
    if bands.nunique() > 1:
        year = bands.index[bands != bands.iloc[0]][0]
        raise InputError(
            f"{_KEY}.counts: the age bands of {year} differ from those of {bands.index[0]}. "
            "Add them up to the same bands in every year."
        )
    starts = set(bands.iloc[0])
    youngest = min(starts)
    for name, table in (("population", data.population), ("standard", data.standard)):
        if table is not None:
            for _, given in table.groupby(table.get("year", np.zeros(len(table))))["age_from"]:
                starts &= set(given)
            if youngest not in starts:
                raise InputError(f"{_KEY}.{name} has no band that starts at {youngest}, as the counts do. Add one.")
    return sorted(starts)


def _warn_of_closed_tops(data: AgeData) -> None:
    """A bare 85 is read as 85-89 and may mean 85+. But a table may also lack its oldest rows, which skews the rates."""
    tables = {name: table for name, table in vars(data).items() if table is not None}
    oldest = max(table["age_from"].max() for table in tables.values())
    for name, table in tables.items():
        if (end := np.max(table.get("age_to", OPEN_AGE))) < oldest:
            notes.warn("seasonal_excess.closed_top_band", name=name, end=end)


def _regroup(ages: pd.Series, starts: list[int]) -> np.ndarray:
    """The start of the shared band that holds each age; NaN below the first."""
    position = np.searchsorted(starts, ages, side="right") - 1
    found = np.array(starts)[position]
    return np.where(position >= 0, found, np.nan) if position.min() < 0 else found


def _population(table: pd.DataFrame, population: pd.DataFrame, starts: list[int]) -> pd.Series:
    """Each season takes the population of the year in which it starts, interpolated between the years given."""
    given = population.groupby(["year", _regroup(population["age_from"], starts)])["population"].sum().unstack()
    if (given <= 0).any(axis=None):
        raise InputError(f"{_KEY}.population is zero for a whole age band. Correct it, or use wider bands.")
    first, last = given.index[[0, -1]]
    if not table.loc[table["months"] == 12, "season"].between(first, last).all():
        notes.warn("seasonal_excess.nearest_population", first=first, last=last)
    return table.groupby("age_from")["season"].transform(lambda years: np.interp(years, given.index, given[years.name]))
