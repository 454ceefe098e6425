"""The seven five-year groups of mothers' ages, 15 to 49."""

import numpy as np
import pandas as pd

from bloodcast.base.terms import OPEN_AGE, band_label
from bloodcast.population.split import single_ages

FIRST, LAST, WIDTH = 15, 49, 5
AGES = np.arange(FIRST, LAST + 1)
STARTS = AGES[::WIDTH]
GROUP_OF_AGE = (AGES - FIRST) // WIDTH
LABELS = [band_label(start, start + WIDTH - 1) for start in STARTS]


def total(rates: np.ndarray) -> np.ndarray:
    """The total fertility rate of rates[..., group]."""
    return WIDTH * rates.sum(axis=-1)


def bounded(rates: pd.DataFrame) -> pd.DataFrame:
    """Close the open bands of a table with age_from and age_to: `under 20` is 15-19, `45+` is 45-49, `55+` is 55."""
    start, end = rates["age_from"], rates["age_to"]
    return rates.assign(
        age_from=start.where(start > 0, end.clip(upper=FIRST)),
        age_to=end.where(end < OPEN_AGE, start.clip(lower=LAST)),
    )


def grouped(rates: pd.DataFrame) -> np.ndarray:
    """What each row of age_from, age_to, asfr adds to each group's rate: [row, group].

    Births to younger and older mothers count in the first and last group, so the total fertility rate is kept.
    """
    closed = bounded(rates)
    edges = np.array([0, *STARTS[1:], OPEN_AGE])
    start, end = closed[["age_from"]].to_numpy(), closed[["age_to"]].to_numpy() + 1
    overlap = np.minimum(end, edges[1:]) - np.maximum(start, edges[:-1])
    return overlap.clip(0) * closed[["asfr"]].to_numpy() / WIDTH


def by_single_age(rates: pd.DataFrame) -> pd.DataFrame:
    """year, age_from, age_to, asfr -> year, age, asfr: smooth over ages, and with each band's mean kept."""
    closed = bounded(rates)
    births = closed.assign(population=closed["asfr"] * (closed["age_to"] - closed["age_from"] + 1))
    # Years that end at another age are split apart, or the oldest mothers of the others would be folded into it.
    oldest = births.groupby("year")["age_to"].transform("max")
    parts = [single_ages(rows[["year", "age_from", "age_to", "population"]]) for _, rows in births.groupby(oldest)]
    return pd.concat(parts, ignore_index=True).rename(columns={"population": "asfr"})
