"""The donor ledger, the standard indicators, and each cohort of recruits as observed."""

import numpy as np
import pandas as pd

from bloodcast.base.frames import to_array, to_columns, totals_of, with_totals
from bloodcast.base.terms import ALL, SEGMENTS
from bloodcast.blood.donors.window import Window

KEYS = ["region", "year", "sex", "age_group"]


def ledger(donor_years: pd.DataFrame, window: Window) -> pd.DataFrame:
    """donors = first_time + returned + kept, and over all ages and regions, last year's donors = kept + lapsed.

    The lapsed are counted at this year's age, in the region where they last gave.
    """
    regions = sorted(donor_years["region"].unique())
    axes = {"region": regions, "year": window.years, "sex": window.sexes, "age_group": window.groups}
    now = donor_years.assign(age_group=window.group_of(donor_years["age"]))
    a_year_on = donor_years.assign(
        year=donor_years["year"] + 1,
        age_group=window.group_of(donor_years["age"] + 1),
        lapsed=donor_years["donors"] - donor_years["came_back"],
    )
    counts = {name: to_array(now, name, **axes) for name in ("donors", "donations", "twice_or_more")}
    counts |= {name: to_array(now[now["segment"] == name], "donors", **axes) for name in SEGMENTS}
    counts |= {"lapsed": to_array(a_year_on, "lapsed", **axes), "once": counts["donors"] - counts["twice_or_more"]}
    table = with_totals(to_columns(counts, **axes), ["age_group", "sex", "region"], list(counts))
    table["lapsed"] = table["lapsed"].where((table["year"] - 1).isin(window.years))
    table["donations_per_donor"] = _per(table["donations"], table["donors"])
    return table.sort_values(KEYS, ignore_index=True)


def indicators(shown: pd.DataFrame, population: pd.DataFrame, oldest: int) -> pd.DataFrame:
    """From the ledger as it is shown, so that they are blank where it is."""
    totals = totals_of(shown, "sex", "age_group").set_index(["region", "year"])
    people = _all_people(population, oldest).reindex(totals.index)
    table = pd.DataFrame(
        {
            "population": people,
            "donations_per_1000": 1000 * _per(totals["donations"], people),
            "donors_per_1000": 1000 * _per(totals["donors"], people),
            "donations_per_donor": totals["donations_per_donor"],
            "first_time_share": _per(totals["first_time"], totals["donors"]),
            "twice_or_more_share": _per(totals["twice_or_more"], totals["donors"]),
            "retention": 1 - _per(totals["lapsed"], _of_the_year_before(totals["donors"])),
        }
    )
    return table.reset_index()


def cohort_table(cohorts: pd.DataFrame, window: Window) -> pd.DataFrame:
    """A row for each cohort, later year that the records cover, sex and age group at entry."""
    axes = {"cohort": window.years, "year": window.years, "sex": window.sexes, "age_group": window.groups}
    rows = cohorts.assign(age_group=window.group_of(cohorts["age"]))
    counts = {name: to_array(rows, name, **axes) for name in ("donors", "donations")}
    table = to_columns(counts, **axes)
    table = with_totals(table[table["year"] >= table["cohort"]], ["age_group", "sex"], list(counts))
    table = table.sort_values(list(axes), ignore_index=True)
    recruits = table.groupby(["cohort", "sex", "age_group"])["donors"].transform("first")
    return table.assign(
        years_since=table["year"] - table["cohort"],
        recruits=recruits,
        donations_per_recruit=_per(table["donations"], recruits),
        retention=_per(table["donors"], recruits),
        early=~table["cohort"].isin(window.settled),
    )


def _all_people(population: pd.DataFrame, oldest: int) -> pd.Series:
    """By region and year. Unknown where the population has only the ages near those of donors."""
    people = population if "region" in population else population.assign(region=ALL)
    sizes = with_totals(
        people.groupby(["region", "year"], as_index=False)["population"].sum(), ["region"], ["population"]
    )
    has_all_ages = people["age"].min() == 0 and people["age"].max() > oldest
    return sizes.set_index(["region", "year"])["population"] * (1 if has_all_ages else np.nan)


def _of_the_year_before(values: pd.Series) -> pd.Series:
    return values.rename(lambda year: year + 1, level="year").reindex(values.index)


def _per(top: pd.Series, bottom: pd.Series) -> pd.Series:
    return top / bottom.where(bottom > 0)
