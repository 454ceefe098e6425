"""How the forecast would have done on years that it did not see."""

import numpy as np
import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.forecast import Forecaster
from bloodcast.companions.futures.fertility.past import Data, Past

COLUMNS = [
    "method",
    "age_group",
    "first_year",
    "last_year",
    "countries",
    "rmse",
    "rmse_constant",
    "skill",
    "coverage95",
]


def held_out(data: Data, first: int, last: int, draws: int, seed: int = 1) -> Forecaster:
    """The forecaster of the year before `first`: rates, totals and covariates of later years never reach it."""
    return Forecaster(data.known_in(first - 1), first - 1, last, draws, seed)


def skill(blind: Forecaster, truth: Past) -> pd.DataFrame:
    """Skill = 1 - RMSE / RMSE of the origin's rates held constant, over countries and years that have data.

    One row per method (and `all` of them) and age group; the group `all` is the total fertility rate.
    """
    scored: dict[str, list[np.ndarray]] = {}
    for country, name in enumerate(blind.past.countries):
        row = truth.countries.index(name), blind.years - truth.years[0]
        seen = truth.covered[row]
        if seen.any() and blind.past.covered[country].any():
            observed = with_total(truth.rates[row])
            draws = with_total(blind.scenarios(country)["reference"].rates)
            low, high = np.quantile(draws[1:], [0.025, 0.975], axis=0)
            constant = with_total(blind.past.rates[country, -1])
            cells = np.array(
                [(draws[0] - observed) ** 2, (constant - observed) ** 2, (low <= observed) & (observed <= high)]
            )
            for method in (ALL, method_name(blind.modelled[country])):
                scored.setdefault(method, []).append(cells[:, seen])

    rows = []
    for method, countries in sorted(scored.items()):
        model, constant, coverage = np.concatenate(countries, axis=1).mean(axis=1)
        gain = 1 - np.sqrt(model / np.where(constant > 1e-24, constant, np.nan))
        for group, *values in zip([*ages.LABELS, ALL], np.sqrt(model), np.sqrt(constant), gain, coverage, strict=True):
            rows.append((method, group, blind.years[0], blind.years[-1], len(countries), *values))
    return pd.DataFrame(rows, columns=COLUMNS)


def with_total(rates: np.ndarray) -> np.ndarray:
    """rates[..., group] with the total fertility rate as one more group."""
    return np.concatenate([rates, ages.total(rates)[..., None]], axis=-1)


def method_name(modelled: bool) -> str:
    return "ensemble" if modelled else "own_rates"
