"""From age bands and every fifth year to single ages and every year, keeping each given total."""

import numpy as np
import pandas as pd

from bloodcast.base.frames import to_frame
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
        single = pd.concat(map(_split, _alike(population.assign(age_to=ends), keys, ["age_from", "age_to"])))
    return single.assign(age=single["age"].clip(upper=top)).groupby([*keys, "age"], as_index=False)["population"].sum()


def every_year(population: pd.DataFrame) -> pd.DataFrame:
    """Fill in the years between those of [region,] year, sex, age, population, along birth cohorts."""
    keys = [name for name in ("region", "sex") if name in population]
    return pd.concat(map(_fill, _alike(population, keys, ["year", "age"])), ignore_index=True)


def _alike(population: pd.DataFrame, keys: list[str], across: list[str]) -> list[pd.DataFrame]:
    """Tables with a row for each of the `keys`, one for each set of columns that rows have. They are worked whole."""
    wide = population.set_index([*keys, *across])["population"].astype(float).unstack(across).sort_index(axis=1)
    patterns = pd.factorize(np.array([row.tobytes() for row in wide.isna().to_numpy()], object))[0]
    return [rows.dropna(axis=1) for _, rows in wide.groupby(patterns)]


def _long(index: pd.Index, people: np.ndarray, **axes: np.ndarray) -> pd.DataFrame:
    """From rows x the further axes, with the columns of the rows' index."""
    table = to_frame(people, "population", row=range(len(index)), **axes)
    return pd.concat([index.to_frame(index=False).take(table.pop("row")).reset_index(drop=True), table], axis=1)


def _split(bands: pd.DataFrame) -> pd.DataFrame:
    from scipy.interpolate import PchipInterpolator  # slow to import, and most inputs need no splitting

    edges = np.append(bands.columns.get_level_values("age_from"), bands.columns[-1][1] + 1)
    people, ages = bands.to_numpy(), np.arange(edges[0], edges[-1])
    # The last row may be an open band, many ages in the width of one, which must not bend the curve before it.
    if closed := bands.shape[1] - (edges[-1] - edges[-2] == 1):
        younger = np.insert(people[:, :closed].cumsum(axis=1), 0, 0, axis=1)  # than each edge
        curve = PchipInterpolator(edges[: closed + 1], younger, axis=1)
        split = np.diff(curve(np.arange(edges[0], edges[closed] + 1))).clip(0)
        people = np.hstack([split, people[:, closed:]])
    return _long(bands.index, people, age=ages)


def _fill(wide: pd.DataFrame) -> pd.DataFrame:
    years, ages = (np.unique(wide.columns.get_level_values(name)) for name in ("year", "age"))
    every_cell = wide.reindex(columns=pd.MultiIndex.from_product([years, ages]))
    given = every_cell.to_numpy().reshape(-1, len(years), len(ages))
    rows = []
    for place, gap in enumerate(np.diff(years)):
        early, late = given[:, place], given[:, place + 1]
        rows += [early, *(_between(early, late, since, gap - since) for since in range(1, gap))]
    people = np.stack([*rows, given[:, -1]], axis=1)
    return _long(wide.index, people, year=np.arange(years[0], years[-1] + 1), age=ages)


def _between(early: np.ndarray, late: np.ndarray, since: int, until: int) -> np.ndarray:
    """One year as rows x ages, `since` years after `early` and `until` years before `late`."""
    weight, top = since / (since + until), early.shape[1] - 1
    # Cohorts that reach the open age lose their identity, so the oldest ages are interpolated age by age.
    people = (1 - weight) * early + weight * late
    ages = np.arange(max(top - until, 0))
    before = np.where(ages >= since, early[:, np.maximum(ages - since, 0)], late[:, ages + until])  # or not yet born
    people[:, ages] = (1 - weight) * before + weight * late[:, ages + until]
    return people
