"""The forecast of every country and of the world, as result tables."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.config import Policies
from bloodcast.companions.futures.fertility.ensemble import cohort_rates
from bloodcast.companions.futures.fertility.forecast import SCENARIOS, Forecaster, Paths
from bloodcast.companions.futures.fertility.regions import Pools, Women, by_region
from bloodcast.companions.futures.fertility.skill import method_name, with_total
from bloodcast.companions.futures.fertility.terms import OBSERVED, REPLACEMENT, STAND_IN, WORLD


class FertilityTables(NamedTuple):
    totals: pd.DataFrame  # TFR and births, of each country and the world
    rates: pd.DataFrame  # by age
    cohorts: pd.DataFrame
    regions: pd.DataFrame


def forecast_tables(
    forecaster: Forecaster, policies: Policies, women: Women | None = None, regions: dict[str, str] | None = None
) -> FertilityTables:
    """One country's draws are held at a time, and summed for its region and the world."""
    past, years, regions = forecaster.past, forecaster.years, regions or {}
    parts, cohorts = [], []
    counts = women.counts if women else np.full((len(past.countries), len(past.years) + len(years), 1), np.nan)
    before, after = np.split(counts, [len(past.years)], axis=1)
    pools = Pools(counts, list(map(regions.get, past.countries)), len(past.years))

    for index, country in enumerate(past.countries):
        shown = np.maximum.accumulate(past.covered[index])
        paths = forecaster.scenarios(index, policies)
        parts.append(
            _summary(country, OBSERVED, past.years[shown], past.rates[None, index, shown], before[index, shown])
        )
        parts += [_summary(country, name, years, path.rates, after[index]) for name, path in paths.items()]
        cohorts.append(_cohorts(forecaster, index, paths["reference"]))
        pools.add(index, OBSERVED, past.rates[None, index])
        for name in SCENARIOS if forecaster.ensemble else paths:
            pools.add(index, name, paths[name if name in paths else STAND_IN[name]].rates)

    places = [(pool[0], _summary(*pool)) for pool in pools.pooled(np.append(past.years, years))]
    world = [summary for place, summary in places if place == WORLD]
    totals, rates = (pd.concat(frames, ignore_index=True) for frames in zip(*parts, *world, strict=True))
    pooled = pd.concat([totals.iloc[:0], *(summary[0] for _, summary in places)])
    if not (women and women.by_age):
        totals, pooled = (table.drop(columns=["births", "births_lo95", "births_hi95"]) for table in (totals, pooled))
    countries = pd.concat(summary[0] for summary in parts)
    return FertilityTables(totals, rates, pd.concat(cohorts, ignore_index=True), by_region(countries, pooled, regions))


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
