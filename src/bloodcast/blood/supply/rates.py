"""Donations set against population, and the checks that need both."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import national, with_totals
from bloodcast.base.terms import ALL, band_label
from bloodcast.blood.supply.history import History

# Donations per person of donor age in a year. Real services lie between about 0.001 and 0.15.
PLAUSIBLE_RATES = (0.0002, 1.0)
_FEW_DONATIONS = 50  # a handful of frequent donors can outnumber a small town's people of one age


def by_common_regions(counts: pd.DataFrame, population: pd.DataFrame) -> pd.DataFrame:
    """The population, by region only where the donations have regions too."""
    _warn_of_changing_regions(counts)
    ours, theirs = (set(table["region"].unique()) - {ALL} for table in (counts, population))
    if not theirs:
        return population
    if not ours:
        notes.note("supply.regions_summed")
        return national(population, population.columns.drop("population"))
    if ours - theirs:
        raise InputError(
            f"donations: there is no population for the regions {', '.join(sorted(ours - theirs))}. The population has "
            f"{', '.join(sorted(theirs))}. Match the names under `values: {{region: ...}}` in config.yaml."
        )
    if theirs - ours:
        notes.warn("supply.regions_without_donations", regions=", ".join(sorted(theirs - ours)))
    return population


def rate_table(history: History, ages: tuple[int, int], check_scale: bool = True) -> pd.DataFrame:
    """region, year, sex, age_group, age_from, age_to, donations, population, rate: each year's finest given table."""
    table = pd.concat([_finest(history, place, ages) for place in range(len(history.years))], ignore_index=True)
    table = table.sort_values(["region", "year", "sex", "age_from"], ignore_index=True)
    _check_rates(table, check_scale)
    table = with_totals(table, ["region"], ["donations", "population"])
    labels = [
        ALL if band == ages else band_label(*band) for band in zip(table["age_from"], table["age_to"], strict=True)
    ]
    table.insert(3, "age_group", labels)
    return table.assign(rate=table["donations"] / table["population"])


def banded(history: History) -> pd.DataFrame:
    """year, sex, age_from, age_to, donations: the nation by each year's given bands, or filled in by age group."""
    rows = []
    for year, donations in zip(history.years, history.donations, strict=True):
        for sex, starts, by_age in zip(history.sexes, history.bands(year), donations, strict=True):
            first = np.flatnonzero(starts)
            limits = history.ages[first], history.ages[np.append(first[1:], len(starts)) - 1]
            rows += [(year, sex, *band) for band in zip(*limits, np.add.reduceat(by_age, first).round(6), strict=True)]
    return pd.DataFrame(rows, columns=["year", "sex", "age_from", "age_to", "donations"])


def _finest(history: History, place: int, ages: tuple[int, int]) -> pd.DataFrame:
    year = history.years[place]
    margin = max(history.axes.margins[year], key=lambda margin: len(margin.figures))
    flat, shape = margin.cell.ravel(), margin.cell.shape
    region, sex, first = np.unravel_index(np.unique(flat, return_index=True)[1], shape)
    last = np.unravel_index(len(flat) - 1 - np.unique(flat[::-1], return_index=True)[1], shape)[2]
    return pd.DataFrame(
        {
            "region": np.array(history.grid.regions)[region] if margin.by_level else ALL,
            "year": year,
            "sex": np.array(history.sexes)[sex] if margin.by_sex else ALL,
            "age_from": history.ages[first] if margin.by_age else ages[0],
            "age_to": history.ages[last] if margin.by_age else ages[1],
            "donations": margin.sums(history.axes.donations[:, place]).round(4),
            "population": margin.sums(history.grid.at(np.array([year]), history.ages)),
        }
    )


def _check_rates(table: pd.DataFrame, check_scale: bool) -> None:
    totals = table.groupby(["region", "year"])[["donations", "population"]].sum()
    nation = totals.groupby("year").sum()
    rates = nation["donations"] / nation["population"]
    crowded = totals[totals["donations"] > PLAUSIBLE_RATES[1] * totals["population"]]
    fix = "(`unit: 1000` for thousands), or set population.check_scale: false if this is right."
    if check_scale and len(crowded):
        (region, year), row = crowded.index[0], crowded.iloc[0]
        raise InputError(
            f"population: {year}{'' if region == ALL else f' in {region}'} has more donations "
            f"({notes.count(row['donations'])}) than people of donor age ({row['population']:,.0f}). "
            f"Check the population's unit {fix}"
        )
    if check_scale and rates.min() < PLAUSIBLE_RATES[0]:
        row = nation.loc[rates.idxmin()]
        raise InputError(
            f"population: {row.name} has only {notes.count(row['donations'])} donations from {row['population']:,.0f} "
            f"people of donor age. Check that both cover the same area and that their units are right {fix}"
        )
    for row in table[(table["donations"] > 0) & (table["population"] <= 0)].head(1).itertuples():
        raise InputError(
            f"population: {row.year} has {row.sex} donors aged {band_label(row.age_from, row.age_to)} (region "
            f"{row.region}), but no such people. Correct the population."
        )
    too_many = table["donations"] > np.maximum(PLAUSIBLE_RATES[1] * table["population"], _FEW_DONATIONS)
    for row in table[too_many & check_scale].head(1).itertuples():
        who = ", ".join(name for name in (row.region, row.sex) if name != ALL)
        raise InputError(
            f"population: in {row.year}, ages {band_label(row.age_from, row.age_to)}{f' ({who})' if who else ''} have "
            f"more donations ({notes.count(row.donations)}) than people ({row.population:,.0f}). Check those rows of "
            f"the donations and of the population, and their unit {fix}"
        )


def _warn_of_changing_regions(counts: pd.DataFrame) -> None:
    totals = counts[counts["region"] != ALL].groupby(["region", "year"])["donations"].sum().unstack(fill_value=0)
    for region, by_year in totals.iterrows():
        gone = by_year.index[(by_year == 0) & (by_year.cumsum() > 0)]
        if not by_year.iloc[0] and by_year.any():
            notes.warn("supply.region_starts_late", region=region, year=by_year.ne(0).idxmax())
        if len(gone):
            notes.warn("supply.region_stops", region=region, year=gone[0])
