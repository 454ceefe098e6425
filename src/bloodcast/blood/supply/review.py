"""The recommended forecast looked at again: why it moves, and how it has changed with the data."""

from itertools import permutations

import numpy as np
import pandas as pd

from bloodcast.base.frames import ratio, sexes_in, to_array, totals_of
from bloodcast.evaluation.combine import RECOMMENDED

FACTORS = ["population_size", "ageing", "behaviour"]


def decomposition(supply: pd.DataFrame, groups: list[str], origin: int) -> pd.DataFrame:
    """The change in donations since the origin, split among FACTORS so that they add up to it.

    Donations = size x sum over sexes and groups of (share of the population x rate). A factor's part is its mean
    effect over the orders in which the three can be changed (Das Gupta's, or Shapley's, decomposition).
    """
    rows = totals_of(supply, "region")
    rows = rows[((rows["model"] == "observed") & (rows["year"] == origin)) | (rows["model"] == RECOMMENDED)]
    years, sexes = np.unique(rows["year"]), sexes_in(rows)
    given, people = (
        to_array(rows, name, year=years, sex=sexes, age_group=groups) for name in ("donations", "population")
    )
    size = people.sum(axis=(1, 2), keepdims=True)
    factors = dict(zip(FACTORS, [size, people / size, ratio(given, people)], strict=True))

    def total(changed: tuple[str, ...]) -> np.ndarray:
        size, shares, rates = (values if name in changed else values[:1] for name, values in factors.items())
        return (size * shares * rates).sum(axis=(1, 2))

    table = pd.DataFrame({"origin": origin, "year": years} | dict.fromkeys(FACTORS, 0.0))
    for order in permutations(FACTORS):
        for place, name in enumerate(order):
            table[name] += (total(order[: place + 1]) - total(order[:place])) / 6
    return table.assign(change=table[FACTORS].sum(axis=1)).iloc[1:]


def cutoffs(forecasts: pd.DataFrame, supply: pd.DataFrame, year: int) -> pd.DataFrame:
    """One year as forecast from each cut-off: model, fit_until, year, age_group, donations, rate, basis."""
    rows = totals_of(forecasts[(forecasts["year"] == year) & (forecasts["origin"] < year)], "region", "sex")
    people = totals_of(supply, "region", "sex")[["year", "age_group", "population"]]
    people = people.drop_duplicates(["year", "age_group"])
    rows = rows.merge(people).rename(columns={"origin": "fit_until", "forecast": "donations"})
    columns = ["model", "fit_until", "year", "age_group", "donations", "rate", "basis"]
    return rows.assign(rate=rows["donations"] / rows["population"])[columns]


def outturn(forecasts: pd.DataFrame, supply: pd.DataFrame, year: int | None) -> pd.DataFrame:
    """A target year that is now observed, beside what was recommended for it at each earlier cut-off."""
    happened = totals_of(supply.query("model == 'observed' and year == @year and basis == 'real'"), "region", "sex")
    happened = happened.rename(columns={"donations": "observed", "rate": "observed_rate"})
    before = cutoffs(forecasts[forecasts["model"] == RECOMMENDED], supply, year or 0)
    table = happened[["year", "age_group", "observed", "observed_rate"]].merge(before, how="left")
    table = table.rename(columns={"donations": "forecast"})
    return table[["year", "age_group", "fit_until", "forecast", "observed", "observed_rate"]]
