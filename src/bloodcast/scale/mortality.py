"""Mortality by age: what any population's can be, and a life table's probabilities as yearly rates."""

import re

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import OPEN_AGE
from bloodcast.inputs.measures import stated_years
from bloodcast.scale.doubts import cell, keys_of, likely_unit, refusal, steps, switch

_LIFE_TABLE = re.compile(r"(?<![a-z0-9])[n5]? ?q ?\(?x(?![a-z0-9])|\bq\(x, ?n\)")
_AGEING = 0.1  # the yearly rise of the log rate in old age
_OLDEST_RATE, _LAST_START = 0.7, 105
_CENTENARIAN = 100  # from here on, rates rest on too few people to be judged
_IMPOSSIBLE = 5.0  # times the highest
_DIP = 20.0


def is_per_band(setting: bool | None, headers: list[str]) -> bool:
    """Without a setting: whether a header names a life table's nqx, or the probability of dying in several years."""
    if setting is not None:
        return setting
    return any(
        _LIFE_TABLE.search(text.casefold().replace("_", " ")) or (stated_years(text) or 1) > 1 for text in headers
    )


def yearly_rates(table: pd.DataFrame, column: str, key: str) -> pd.DataFrame:
    """From the probability of dying within each band to deaths per person and year: m = -log(1 - q) / width.

    Everyone dies in a life table's last band, so that row says nothing. It gives way to bands in which the rate goes
    on rising by Gompertz's law.
    """
    if len(wrong := table[~table[column].between(0, 1)]):
        raise InputError(
            f"config.yaml, {key}: {wrong[column].iloc[0]:g} ({cell(wrong.iloc[0])}) cannot be a probability of dying. "
            "For figures per 1,000, add `unit: 0.001`."
        )
    known = table[(table["age_to"] < OPEN_AGE) & (table[column] < 1)]
    if known.empty:
        raise InputError(f"config.yaml, {key} is read as probabilities per age band, and has no closed band. Add ages.")
    known = known.assign(**{column: -np.log1p(-known[column]) / (known["age_to"] - known["age_from"] + 1)})
    older = []
    for _, last in known.sort_values("age_from").groupby(keys_of(known, "year", "sex")).tail(1).iterrows():
        starts = np.arange(last["age_to"] + 1, max(_LAST_START, last["age_to"] + 1) + 1, 5)
        ahead = starts + 2 - (last["age_from"] + last["age_to"]) / 2
        rates = (last[column] * np.exp(_AGEING * ahead)).clip(max=max(_OLDEST_RATE, last[column]))
        ends = [*(starts[1:] - 1), OPEN_AGE]
        older.append(pd.DataFrame(dict(last) | {"age_from": starts, "age_to": ends, column: rates}))
    notes.note("scale.life_table", source=key, age=known["age_to"].max())
    return pd.concat([known, *older], ignore_index=True).astype(known.dtypes)


def highest(age: pd.Series) -> pd.Series:
    """Deaths per person and year that only the hardest-hit populations reach: 0.19 at 82, and less when younger."""
    return np.maximum(0.19 * np.exp(0.075 * (age - 82)), np.select([age < 1, age < 5], [0.3, 0.08], 0.03))


def lowest(age: pd.Series) -> pd.Series:
    """A tenth of what the longest-lived populations have in old age."""
    return 0.0002 * np.exp(0.1 * (age - 62))


def check_mortality(table: pd.DataFrame, column: str, key: str, per_band: str) -> None:
    """Judge yearly rates or probabilities by [year, sex,] age_from, age_to. `per_band` is the setting for nqx."""
    is_open = table["age_to"] >= OPEN_AGE
    age = ((table["age_from"] + table["age_to"]) / 2).mask(is_open, (table["age_from"] + 10).clip(lower=90))
    table = table.assign(value=table[column], times=table[column] / highest(age))
    if len(certain := table[(table["value"] == 1) & _in_bands(table)]):
        raise refusal(
            key,
            f"the {column} is exactly 1 ({cell(certain.iloc[0])}), as in a life table that gives the probability of "
            f"dying within each age band (nqx) and not within a year. Set {per_band}: true.",
        )
    table = table[table["age_from"] < _CENTENARIAN]
    if len(table) and (row := table.loc[table["times"].idxmax()])["times"] > _IMPOSSIBLE:
        raise refusal(
            key,
            f"{row['value']:g} ({cell(row)}) cannot be deaths per person and year at that age. Correct it, or add "
            f"`unit: {likely_unit(0.1 / row['times'])}` if all the figures are in such a unit.",
        )

    old = table[table["age_from"] >= 75]
    often = (old["times"] > 1).groupby(keys_of(old, "year", "sex")).transform("mean") >= 0.25
    high = pd.concat([old[often & (old["times"] > 1)], table[table["times"] > 2]])
    if len(high):
        row = high.loc[high["times"] == high["times"].max()].iloc[0]
        notes.warn(
            "scale.high_mortality", source=key, value=row["value"], cell=cell(row), key=per_band, switch=switch(key)
        )
    low = table[table["age_from"].between(60, 94) & (table["value"] < lowest(table["age_from"]))]
    # Adults' mortality never falls far from one age to the next.
    adults = steps(table[table["age_from"] >= 20], ["year", "sex"], "age_from", ["value"])
    dips = adults[(adults["value"] > 0) & (adults["value_before"] > _DIP * adults["value"])]
    if len(low := pd.concat([low, dips])):
        row = low.iloc[0]
        notes.warn("scale.low_mortality", source=key, value=row["value"], cell=cell(row), switch=switch(key))


def _in_bands(table: pd.DataFrame) -> bool:
    return bool((table["age_to"] - table["age_from"]).between(1, 20).any())
