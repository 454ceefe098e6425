"""Donations set against population, and the checks that need both."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import national, sexes_in, with_totals
from bloodcast.base.terms import ALL, SEXES, band_label
from bloodcast.blood.supply.counts import KEYS
from bloodcast.population.grid import Grid

# Donations per person of donor age in a year. Real services lie between about 0.001 and 0.15.
PLAUSIBLE_RATES = (0.0002, 1.0)


def common_regions(counts: pd.DataFrame, population: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Both tables by region where both have regions, and otherwise both summed."""
    _warn_of_changing_regions(counts)
    ours, theirs = set(counts["region"]), set(population["region"])
    if ALL in ours | theirs:
        if ours | theirs != {ALL}:
            notes.note("supply.regions_summed")
        return national(counts, KEYS), national(population, population.columns.drop("population"))
    if ours - theirs:
        raise InputError(
            f"donations: there is no population for the regions {', '.join(sorted(ours - theirs))}. The population has "
            f"{', '.join(sorted(theirs))}. Match the names under `values: {{region: ...}}` in config.yaml."
        )
    if theirs - ours:
        idle = ", ".join(sorted(theirs - ours))
        notes.warn("supply.regions_without_donations", regions=idle)
    return counts, population


def rate_table(counts: pd.DataFrame, grid: Grid, ages: tuple[int, int], check_scale: bool = True) -> pd.DataFrame:
    """region, year, sex, age_group, age_from, age_to, donations, population, rate: as fine as the counts."""
    years = np.unique(counts["year"])
    grid = grid if sexes_in(counts) == SEXES else grid.without_sex()
    cumulative = np.insert(grid.at(years).cumsum(axis=-1), 0, 0, axis=-1)
    table = filled(counts, grid.regions, ages)
    cell = (
        pd.Index(grid.regions).get_indexer(table["region"]),
        np.searchsorted(years, table["year"]),
        pd.Index(grid.sexes).get_indexer(table["sex"]),
    )
    first, last = table["age_from"] - grid.ages[0], table["age_to"] - grid.ages[0]
    table["population"] = cumulative[(*cell, last + 1)] - cumulative[(*cell, first)]
    _check_rates(table, check_scale)
    table = with_totals(table, ["region"], ["donations", "population"])
    table.insert(3, "age_group", list(map(band_label, table["age_from"], table["age_to"])))
    return table.assign(rate=table["donations"] / table["population"])


def filled(counts: pd.DataFrame, regions: list[str], ages: tuple[int, int]) -> pd.DataFrame:
    """Counts over all types, with a row of zero for each single age or region that has none."""
    bands = counts[["year", "sex", "age_from", "age_to"]].drop_duplicates()
    wide = bands.loc[bands["age_to"] > bands["age_from"], ["year", "sex"]]
    cells = pd.MultiIndex.from_product([bands["year"].unique(), sexes_in(counts)], names=["year", "sex"])
    single = cells.difference(pd.MultiIndex.from_frame(wide)).to_frame(index=False)
    single = single.merge(pd.DataFrame({"age_from": range(ages[0], ages[1] + 1)}), how="cross")
    bands = pd.concat([bands, single.assign(age_to=single["age_from"])]).drop_duplicates()
    keys = KEYS[:-1]
    table = pd.DataFrame({"region": regions}).merge(bands, how="cross")
    table = table.merge(counts.groupby(keys, as_index=False)["donations"].sum(), how="left", on=keys)
    return table.fillna({"donations": 0}).sort_values(keys, ignore_index=True)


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
            f"({row['donations']:,.0f}) than people of donor age ({row['population']:,.0f}). "
            f"Check the population's unit {fix}"
        )
    if check_scale and rates.min() < PLAUSIBLE_RATES[0]:
        row = nation.loc[rates.idxmin()]
        raise InputError(
            f"population: {row.name} has only {row['donations']:,.0f} donations from {row['population']:,.0f} "
            f"people of donor age. Check that both cover the same area and that their units are right {fix}"
        )
    for row in table[(table["donations"] > 0) & (table["population"] <= 0)].head(1).itertuples():
        raise InputError(
            f"population: {row.year} has {row.sex} donors aged {band_label(row.age_from, row.age_to)} (region "
            f"{row.region}), but no such people. Correct the population."
        )


def _warn_of_changing_regions(counts: pd.DataFrame) -> None:
    totals = counts[counts["region"] != ALL].groupby(["region", "year"])["donations"].sum().unstack(fill_value=0)
    for region, by_year in totals.iterrows():
        gone = by_year.index[(by_year == 0) & (by_year.cumsum() > 0)]
        if not by_year.iloc[0] and by_year.any():
            notes.warn("supply.region_starts_late", region=region, year=by_year.ne(0).idxmax())
        if len(gone):
            notes.warn("supply.region_stops", region=region, year=gone[0])
