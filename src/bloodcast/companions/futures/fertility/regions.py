"""Countries added up to regions and the world."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.terms import UNKNOWN
from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.past import Data
from bloodcast.companions.futures.fertility.terms import OBSERVED, REPLACEMENT, STAND_IN, WORLD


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


def regions_of(data: Data, countries: list[str]) -> dict[str, str]:
    """Each country's super-region, or else its region. Empty unless there are several."""
    wide = data.about(countries, "super_region")
    regions = (wide if wide.notna().any() else data.about(countries, "region")).fillna(UNKNOWN)
    if regions.nunique() < 2:
        return {}
    if (regions == WORLD).any():
        raise InputError(f"fertility.countries has a region '{WORLD}', the name of the sum. Rename it under `values`.")
    return dict(regions)


class Pools:
    """Births by place and scenario, added up as each country's draws come. A place is a region, or the world."""

    def __init__(self, counts: np.ndarray, regions: list[str | None], past_years: int) -> None:
        """`counts` is `Women.counts`, and `regions` has an entry for each country."""
        self._counts, self._regions, self._past = counts, regions, past_years
        self._births: dict[tuple[str, str], np.ndarray | float] = defaultdict(float)
        self.weighted = ~np.isnan(counts).all(axis=(1, 2))
        # The same countries make up a place in every year, or its series would jump.
        self._complete = ~np.isnan(counts[self.weighted]).any(axis=(0, 2))

    def _span(self, scenario: str) -> slice:
        return slice(self._past) if scenario == OBSERVED else slice(self._past, None)

    def add(self, country: int, scenario: str, rates: np.ndarray) -> None:
        """Of rates[draw, year, group], a region keeps the draws only for the reference, to spare memory."""
        if self.weighted[country]:
            births = rates * self._counts[country, self._span(scenario)]
            self._births[WORLD, scenario] += births
            if region := self._regions[country]:
                self._births[region, scenario] += births if scenario == "reference" else births[:1]

    def pooled(self, years: np.ndarray) -> list[tuple[str, str, np.ndarray, np.ndarray, np.ndarray]]:
        """Place, scenario, years, rates[draw, year, group] and women[year, group]. `years` are past and future."""
        found = []
        for (place, scenario), births in self._births.items():
            members = self.weighted & [place in (WORLD, region) for region in self._regions]
            span = self._span(scenario)
            women, kept = self._counts[members, span].sum(axis=0), self._complete[span]
            found.append((place, scenario, years[span][kept], (births / women)[:, kept], women[kept]))
        return found if self.weighted.sum() > 1 else []


def by_region(countries: pd.DataFrame, pooled: pd.DataFrame, regions: dict[str, str]) -> pd.DataFrame:
    """How many countries each place has under replacement, beside its pooled figures and its share of births.

    Both tables have country, scenario, year, tfr; in `pooled`, the country is a place. A lone country gives no rows.
    """
    keys = ["region", "scenario", "year"]
    tfr = countries.pivot(index=["country", "year"], columns="scenario", values="tfr")
    tfr = tfr.assign(**{name: tfr[name].fillna(tfr[other]) for name, other in STAND_IN.items() if name in tfr})
    rows = tfr[countries["scenario"].unique()].melt(value_name="tfr", ignore_index=False).dropna().reset_index()
    rows = pd.concat([rows.assign(region=WORLD), rows.assign(region=rows["country"].map(regions))])
    counted = rows.assign(below=rows["tfr"] < REPLACEMENT).groupby(keys, sort=False)["below"]
    table = counted.agg(countries="size", below_replacement="sum").reset_index()
    table = table.merge(pooled.rename(columns={"country": "region"}), how="left", on=keys)
    if "births" in table:
        world = table[table["region"] == WORLD].set_index(keys[1:])["births"].rename("world")
        table["birth_share"] = table["births"] / table.join(world, on=keys[1:])["world"]
    table = table.sort_values(["region", "year"], kind="stable", ignore_index=True)
    return table if countries["country"].nunique() > 1 else table.iloc[:0]
