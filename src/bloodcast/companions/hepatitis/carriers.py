"""Undiagnosed carriers: prevalence among first-time donors x viraemic share x population, stratum by stratum."""

from itertools import product

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, OPEN_AGE, band_label
from bloodcast.companions.hepatitis import limits

STRATUM = ["region", "sex", "age_group"]
_KEY = "config.yaml, hepatitis.carriers"


def population_in(population: pd.DataFrame, year: int | None) -> pd.DataFrame:
    """The rows of one year: by default the last that is not projected."""
    years = population["year"]
    if year is None:
        observed = years[~population["projected"]] if "projected" in population else years
        year = observed.max() if len(observed) else years.min()
    if year not in years.to_numpy():
        raise InputError(f"{_KEY}.year: the population has no {year}. Choose from {years.min()} to {years.max()}.")
    return population[years == year]


def strata_of(
    donors: pd.DataFrame, population: pd.DataFrame, viraemic_share: dict[str, float], ages: tuple[int, int]
) -> pd.DataFrame:
    """The strata in which somebody was tested, each with its population and viraemic share.

    `donors`: virus, [region,] sex, age_from, age_to, tested, positive. `population`: one year's [region,] year, sex,
    age, population. Nobody outside `ages` is counted, however far a band such as 60+ seems to reach.
    """
    if unknown := set(viraemic_share) - set(donors["virus"]):
        raise InputError(
            f"{_KEY}.viraemic_share names {', '.join(sorted(unknown))}, and first_time_donors has "
            f"{', '.join(donors['virus'].unique())}. Spell them alike."
        )
    donors, population = _on_same_regions(donors, population)
    strata = _strata(donors, population, ages)
    strata["viraemic_share"] = strata["virus"].map(viraemic_share).fillna(1.0)
    _note_coverage(strata, population, ages)
    return strata.assign(year=population["year"].iloc[0])


def carriers(strata: pd.DataFrame) -> pd.DataFrame:
    """Carriers by virus and stratum, with every total."""
    rows: dict[tuple[str, ...], dict[str, float]] = {}
    for totalled in product((False, True), repeat=len(STRATUM)):
        level = strata.assign(**{key: ALL for key, total in zip(STRATUM, totalled, strict=True) if total})
        for place, peers in level.groupby(["virus", "region", "sex"], sort=False):
            for band, group in peers.groupby("age_group", sort=False):
                if band == ALL or _is_whole(group, peers):
                    rows[*place, band] = _estimate(group)
    table = pd.DataFrame(rows.values(), pd.MultiIndex.from_tuples(rows, names=["virus", *STRATUM])).reset_index()
    table.insert(1, "year", strata["year"].iloc[0])
    return table.sort_values(["virus", "region", "sex"], kind="stable", ignore_index=True)


def _is_whole(band: pd.DataFrame, strata: pd.DataFrame) -> bool:
    """Whether one band's rows are all the strata with those ages. Sexes or regions may be banded differently."""
    overlapping = (strata["age_from"] <= band["age_to"].max()) & (strata["age_to"] >= band["age_from"].min())
    return overlapping.sum() == len(band)


def _estimate(strata: pd.DataFrame) -> dict[str, float]:
    tested, positive, population = (strata[name].to_numpy(float) for name in ("tested", "positive", "population"))
    share = strata["viraemic_share"].iloc[0]
    people = population.sum()
    # Weighted by population, since donors are far younger than the people they stand for.
    weight = population / people / tested if people else np.full(len(strata), 1 / tested.sum())
    if len(strata) == 1:
        low, high = (float(limit[0]) for limit in limits.binomial(positive, tested))
    else:
        low, high = limits.weighted_sum(positive, weight)
    prevalence, high = weight @ positive, min(high, 1)
    return {
        "tested": tested.sum(),
        "positive": positive.sum(),
        "prevalence": prevalence,
        "viraemic_share": share,
        "population": people,
        "carriers": share * people * prevalence,
        "lo95": share * people * low,
        "hi95": share * people * high,
        "prevalence_lo95": low,
        "prevalence_hi95": high,
    }


def _on_same_regions(donors: pd.DataFrame, population: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    if "region" not in donors:
        return donors.assign(region=ALL), population.assign(region=ALL)
    population = population.assign(region=population.get("region", ALL))
    if unknown := sorted(set(donors["region"]) - set(population["region"])):
        raise InputError(
            f"{_KEY}.first_time_donors has regions that the population lacks: {', '.join(unknown)}. Give the "
            "population by the same regions, or pool the donors with `sum_over` and the name of their region column."
        )
    return donors, population


def _strata(donors: pd.DataFrame, population: pd.DataFrame, ages: tuple[int, int]) -> pd.DataFrame:
    """The strata in which somebody was tested, cut to `ages`, with their population."""
    problems = []
    for row in donors.itertuples():
        stratum = f"{row.virus}, {row.region}, {row.sex}, {band_label(row.age_from, row.age_to)}"
        where = f"{_KEY}.first_time_donors ({stratum.replace(f', {ALL},', ',')})"
        if row.positive > row.tested:
            problems.append(
                f"{where}: {row.positive:g} positive among {row.tested:g} tested. Correct the row, or "
                "add `unit: {tested: 1000}` if those tested are in thousands."
            )
        if row.tested and (row.age_to < ages[0] or row.age_from > ages[1]):
            problems.append(f"{where} lies outside the ages {list(ages)}. Widen hepatitis.carriers.ages.")
    if problems:
        raise InputError(*problems[:10])
    strata = donors[donors["tested"] > 0].sort_values("age_from", kind="stable")
    if strata.empty:
        raise InputError(f"{_KEY}.first_time_donors: nobody was tested. Check the column `tested`.")

    first, last = strata["age_from"].clip(lower=ages[0]), strata["age_to"].clip(upper=ages[1])
    people = population.pivot_table("population", ["region", "sex"], "age", aggfunc="sum")
    held = zip(strata["region"], strata["sex"], strict=True)
    if first.min() < people.columns[0] or last.max() > people.columns[-1] or not set(held) <= set(people.index):
        raise InputError(
            f"{_KEY}: the donors are aged {first.min()} to {last.max()}, and the population lacks some of those ages "
            f"or a sex (it has ages {people.columns[0]} to {people.columns[-1]}). "
            "Add them, or set hepatitis.carriers.ages."
        )
    bands = list(zip(strata["region"], strata["sex"], first, last, strict=True))
    return strata.assign(
        age_group=[band_label(low, high) for _, _, low, high in bands],
        population=[people.loc[(region, sex), low:high].sum() for region, sex, low, high in bands],
    )


def _note_coverage(strata: pd.DataFrame, population: pd.DataFrame, ages: tuple[int, int]) -> None:
    span, year = band_label(ages[0], min(ages[1], OPEN_AGE)), population["year"].iloc[0]
    notes.note("hepatitis.carrier_ages", span=span, year=year)
    of_age = population.loc[population["age"].between(*ages), "population"].sum()
    for virus, rows in strata.groupby("virus"):
        if (left := 1 - rows["population"].sum() / of_age) > 1e-6:
            notes.warn("hepatitis.untested_strata", virus=virus, left=left, span=span)
        if rows["viraemic_share"].iloc[0] == 1:
            notes.note("hepatitis.all_positives_carry", virus=virus)
