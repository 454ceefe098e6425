"""From age bands and every fifth year to single ages and every year, keeping each given total."""

import numpy as np
import pandas as pd

from bloodcast.base.terms import OPEN_AGE


def single_ages(population: pd.DataFrame) -> pd.DataFrame:
    """[region,] year, sex, age_from, age_to, population -> [region,] year, sex, age, population.

    A monotone cubic through the cumulative population is smooth across bands and never negative. The top age is
    open. Where it differs between years, all years take the lowest.
    """
    keys = [name for name in ("region", "year", "sex") if name in population]
    ends = population["age_to"].where(population["age_to"] < OPEN_AGE, population["age_from"])
    top = ends.groupby([population[key] for key in keys]).max().min()
    if (ends == population["age_from"]).all():
        single = population.rename(columns={"age_from": "age"})
    else:
        bands = population.assign(age_to=ends).sort_values("age_from")
        single = bands.groupby(keys)[["age_from", "age_to", "population"]].apply(_split).reset_index(keys)
    return single.assign(age=single["age"].clip(upper=top)).groupby([*keys, "age"], as_index=False)["population"].sum()


def _split(bands: pd.DataFrame) -> pd.DataFrame:
    from scipy.interpolate import PchipInterpolator  # slow to import, and most inputs need no splitting

    edges = np.append(bands["age_from"], bands["age_to"].iloc[-1] + 1)
    people = bands["population"].to_numpy(float)
    # The last row may be an open band, many ages in the width of one, which must not bend the curve before it.
    closed = len(bands) - (edges[-1] - edges[-2] == 1)
    ages = np.arange(edges[0], edges[-1])
    if not closed:
        return pd.DataFrame({"age": ages, "population": people})
    curve = PchipInterpolator(edges[: closed + 1], np.append(0, people[:closed].cumsum()))
    split = np.diff(curve(np.arange(edges[0], edges[closed] + 1))).clip(0)
    return pd.DataFrame({"age": ages, "population": np.append(split, people[closed:])})


def every_year(population: pd.DataFrame) -> pd.DataFrame:
    """Fill in the years between those of [region,] year, sex, age, population, along birth cohorts."""
    keys = [name for name in ("region", "sex") if name in population]
    return population.groupby(keys)[["year", "age", "population"]].apply(_fill).reset_index(keys).reset_index(drop=True)


def _fill(population: pd.DataFrame) -> pd.DataFrame:
    grid = population.pivot(index="year", columns="age", values="population")
    given, rows = grid.to_numpy(float), []
    for early, late, gap in zip(given, given[1:], np.diff(grid.index), strict=False):
        rows += [early, *(_between(early, late, since, gap - since) for since in range(1, gap))]
    years = np.arange(grid.index[0], grid.index[-1] + 1)
    return pd.DataFrame(
        {
            "year": years.repeat(grid.shape[1]),
            "age": np.tile(grid.columns, len(years)),
            "population": np.concatenate([*rows, given[-1]]),
        }
    )


def _between(early: np.ndarray, late: np.ndarray, since: int, until: int) -> np.ndarray:
    """One year by age, `since` years after `early` and `until` years before `late`."""
    weight, top = since / (since + until), len(early) - 1
    # Cohorts that reach the open age lose their identity, so the oldest ages are interpolated age by age.
    people = (1 - weight) * early + weight * late
    ages = np.arange(max(top - until, 0))
    before = np.where(ages >= since, early[np.maximum(ages - since, 0)], late[ages + until])  # or not yet born
    people[ages] = (1 - weight) * before + weight * late[ages + until]
    return people
