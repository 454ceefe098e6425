"""The forecast of every country and of the world, as result tables."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.config import Policies
from bloodcast.companions.futures.fertility.ensemble import cohort_rates
from bloodcast.companions.futures.fertility.forecast import SCENARIOS, Forecaster, Paths
from bloodcast.companions.futures.fertility.skill import method_name, with_total
from bloodcast.companions.futures.fertility.terms import OBSERVED, REPLACEMENT, WORLD

# What a country without covariates adds to the world's figure in the scenarios that it lacks.
STAND_IN = {"education": "reference", "contraception": "reference", "combined": "pronatal"}


@dataclass(frozen=True)
class Women:
    counts: np.ndarray  # [country, year, group] over past and forecast years; NaN where not given
    by_age: bool  # else they are mere weights, the same in every group

    @classmethod
    def of(cls, table: pd.DataFrame, countries: list[str], years: np.ndarray) -> "Women":
        """From country, year, population [, age_from, age_to]. Years between the given ones are interpolated."""
        by_age = "age_from" in table
        start, end = (table[["age_from"]].to_numpy(), table[["age_to"]].to_numpy() + 1) if by_age else (0, 1)
        overlap = (np.minimum(end, ages.STARTS + ages.WIDTH) - np.maximum(start, ages.STARTS)).clip(0)
        share = overlap / (end - start) if by_age else np.ones(len(ages.STARTS))
        index = pd.MultiIndex.from_frame(table[["country", "year"]])
        groups = pd.DataFrame(table[["population"]].to_numpy() * share, index=index).groupby(["country", "year"]).sum()
        counts = np.full((len(countries), len(years), len(ages.STARTS)), np.nan)
        for country, given in groups.groupby("country"):
            if country in countries:
                known = given.index.get_level_values("year")
                filled = [np.interp(years, known, given[group], left=np.nan, right=np.nan) for group in given]
                counts[countries.index(country)] = np.transpose(filled)
        return cls(counts, by_age)


def forecast_tables(
    forecaster: Forecaster, policies: Policies, women: Women | None = None
) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """TFR and births, rates by age, and cohorts. One country's draws are held at a time, and summed for the world."""
    past, years = forecaster.past, forecaster.years
    parts, cohorts = [], []
    world_births: dict[str, np.ndarray | float] = defaultdict(float)
    counts = women.counts if women else np.full((len(past.countries), len(past.years) + len(years), 1), np.nan)
    # The same countries make up the world in every year, or its series would jump.
    in_world = ~np.isnan(counts).all(axis=(1, 2))
    world_years = ~np.isnan(counts[in_world]).any(axis=(0, 2))
    before, after = np.split(counts, [len(past.years)], axis=1)

    for index, country in enumerate(past.countries):
        shown = np.maximum.accumulate(past.covered[index])
        paths = forecaster.scenarios(index, policies)
        parts.append(
            _summary(country, OBSERVED, past.years[shown], past.rates[None, index, shown], before[index, shown])
        )
        parts += [_summary(country, name, years, path.rates, after[index]) for name, path in paths.items()]
        cohorts.append(_cohorts(forecaster, index, paths["reference"]))
        if in_world[index]:
            world_births[OBSERVED] += past.rates[None, index] * before[index]
            for name in SCENARIOS if forecaster.ensemble else paths:
                world_births[name] += paths[name if name in paths else STAND_IN[name]].rates * after[index]

    if in_world.sum() > 1:
        for name, births in world_births.items():
            span, people = (past.years, before) if name == OBSERVED else (years, after)
            people = people[in_world].sum(axis=0)
            kept = world_years[span - past.years[0]]
            parts.append(_summary(WORLD, name, span[kept], (births / people)[:, kept], people[kept]))

    totals, rates = (pd.concat(frames, ignore_index=True) for frames in zip(*parts, strict=True))
    if not (women and women.by_age):
        totals = totals.drop(columns=["births", "births_lo95", "births_hi95"])
    return totals, rates, pd.concat(cohorts, ignore_index=True)


def _central_and_limits(draws: np.ndarray) -> np.ndarray:
    """[3, ...] from [draw, ...]: draw 0, then the 95% limits of the others."""
    if len(draws) == 1:
        return np.concatenate([draws, np.full((2, *draws.shape[1:]), np.nan)])
    return np.concatenate([draws[:1], np.quantile(draws[1:], [0.025, 0.975], axis=0)])


def _summary(
    country: str, scenario: str, years: np.ndarray, rates: np.ndarray, women: np.ndarray
) -> tuple[pd.DataFrame, pd.DataFrame]:
    figures = _central_and_limits(with_total(rates))
    births = _central_and_limits((rates * women).sum(axis=-1))
    keys = {"country": country, "scenario": scenario}
    totals = dict(zip(("tfr", "lo95", "hi95"), figures[..., -1], strict=True))
    totals |= dict(zip(("births", "births_lo95", "births_hi95"), births, strict=True))
    by_age = {"year": years.repeat(len(ages.LABELS)), "age_group": np.tile(ages.LABELS, len(years))}
    by_age |= dict(zip(("asfr", "lo95", "hi95"), figures[..., :-1].reshape(3, -1), strict=True))
    return pd.DataFrame(keys | {"year": years} | totals), pd.DataFrame(keys | by_age)


def _cohorts(forecaster: Forecaster, country: int, reference: Paths) -> pd.DataFrame:
    """CCF50 as the rates add up along each cohort, and as the ensemble had it before the rates were anchored."""
    past = forecaster.past
    observed = np.where(np.maximum.accumulate(past.covered[country])[:, None], past.rates[country], np.nan)
    rates = np.vstack([observed, reference.rates[0]])
    table = pd.DataFrame(
        {"country": past.countries[country], "cohort": past.years[0] - ages.LAST + np.arange(len(rates))}
    )
    table["completed"] = table["cohort"] + ages.LAST <= past.origin
    table["ccf50"] = cohort_rates(rates).sum(axis=-1)
    modelled = np.full((3, len(rates)), np.nan)
    if reference.ccf is not None:
        modelled[:, len(past.years) :] = _central_and_limits(reference.ccf[:, : len(forecaster.years)])
    table[["ensemble", "lo95", "hi95"]] = modelled.T
    return table.dropna(subset=["ccf50", "ensemble"], how="all")


def replacement(totals: pd.DataFrame, forecaster: Forecaster) -> pd.DataFrame:
    """Per country and scenario: the first year under replacement, and the year from which it stays under."""
    methods = dict(zip(forecaster.past.countries, map(method_name, forecaster.modelled), strict=True))
    rows = []
    for country, table in totals.groupby("country", sort=False):
        past = table[table["scenario"] == OBSERVED]
        for scenario, future in table.drop(past.index).groupby("scenario", sort=False):
            years, tfr = np.vstack([past[["year", "tfr"]], future[["year", "tfr"]]]).T
            below = tfr < REPLACEMENT
            stays = np.minimum.accumulate(below[::-1])[::-1]
            firsts = [years[flags][0] if flags.any() else None for flags in (below, stays)]
            rows.append((country, scenario, methods.get(country), *firsts))
    table = pd.DataFrame(rows, columns=["country", "scenario", "method", "first_below", "below_from"])
    return table.astype({"first_below": "Int64", "below_from": "Int64"})


def with_world(published: pd.DataFrame, forecaster: Forecaster, women: Women | None) -> pd.DataFrame:
    """country, year, tfr. Where it has no world figure but has all our countries, one is added under our weights."""
    if not women or WORLD in set(published["country"]):
        return published
    years = np.append(forecaster.past.years, forecaster.years)
    weights = pd.DataFrame(women.counts.sum(axis=-1), forecaster.past.countries, years).dropna(how="all")
    tfr = published.pivot(index="country", columns="year", values="tfr").reindex_like(weights)
    mean = ((tfr * weights).sum(skipna=False) / weights.sum()).dropna()
    if len(weights) < 2 or mean.empty:
        return published
    return pd.concat([published, pd.DataFrame({"country": WORLD, "year": mean.index, "tfr": mean.to_numpy()})])
