"""Whether a table can be a population, counted in persons throughout."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import OPEN_AGE, SEXES
from bloodcast.scale.doubts import (
    PLACES,
    Limit,
    cell,
    check_steps,
    figure,
    fold_change,
    jumps,
    keys_of,
    refusal,
    steps,
    switch,
)

FEW = 200  # people, below which a cell may change by any factor
CELL = Limit(4.0, 1.15)  # for the people of one sex and age. Wars and famines leave cohorts a third of the last
_TOTAL = Limit(2.0, 1.08)
_NEXT_AGE, _NEXT_OLD_AGE = 8.0, 100.0
_OLD, _OLDEST = 70, 95
_OPEN_WIDTH = 10
_OTHER_SEX = 8.0  # migrant workers make up to three men per woman
_LARGEST_IN_THOUSANDS = 2e6


def check_people(table: pd.DataFrame, key: str, column: str = "population") -> None:
    """Compare each cell of [country, region, year, sex, age_from, age_to] with the years, ages and sex beside it."""
    if "year" in table:
        check_years(table, key, column)
    if "age_from" in table:
        _check_ages(table, key, column)
    if "sex" in table:
        _check_sexes(table, key, column)
    warn_of_thousands(table, key, column)


def check_years(table: pd.DataFrame, key: str, column: str) -> None:
    # Centenarians are few, and their number multiplies. A bare top age may be open in one year and not in the next.
    young = table[table["age_from"] < _OLDEST] if "age_from" in table else table
    check_steps(young, key, column, CELL, FEW)
    check_steps(_over_ages(table, column), key, column, _TOTAL, FEW)


def warn_of_thousands(table: pd.DataFrame, key: str, column: str = "population") -> None:
    """People counted in thousands have three decimals. Those that were interpolated have more, or none."""
    people = table[column].dropna()
    fractional, exact = (~np.isclose(people * n, (people * n).round(), rtol=0, atol=1e-6) for n in (1, 1000))
    largest = table[column].groupby(keys_of(table, *PLACES, "year", "month")).sum().max()
    if fractional.sum() > len(people) / 2 and not exact.any() and largest < _LARGEST_IN_THOUSANDS:
        row = table.loc[people.index[fractional][0]]
        notes.warn("scale.fractions", source=key, value=row[column], cell=cell(row), column=column, switch=switch(key))


def _check_ages(table: pd.DataFrame, key: str, column: str) -> None:
    width = (table["age_to"] - table["age_from"] + 1).where(table["age_to"] < OPEN_AGE, _OPEN_WIDTH)
    table = table.assign(per_age=table[column] / width)
    rows = steps(table, [*PLACES, "year", "sex"], "age_from", [column, "per_age", "age_to"])
    limit = np.where((rows["age_from"] < _OLD) & (rows["age_to"] < OPEN_AGE), _NEXT_AGE, _NEXT_OLD_AGE)
    odd = rows[
        (fold_change(rows["per_age"], rows["per_age_before"]) > limit)
        & (rows[[column, f"{column}_before"]].max(axis=1) >= FEW)
        & (rows["age_from"] < _OLDEST)
    ]
    if len(odd):
        row = odd.iloc[0]
        younger = cell(pd.Series({"age_from": row["age_from_before"], "age_to": row["age_to_before"]}))
        raise refusal(
            key,
            f"the {column} is {figure(row[column])} ({cell(row)}), but {figure(row[f'{column}_before'])} at age "
            f"{younger}. One of the two is mistyped or in another unit. Correct it.",
        )


def _check_sexes(table: pd.DataFrame, key: str, column: str) -> None:
    totals = _over_ages(table, column)
    rows = steps(totals[totals["sex"].isin(SEXES)], [*PLACES, "year"], "sex", [column])
    if len(odd := jumps(rows, column, _OTHER_SEX, FEW)):
        row = odd.iloc[0]
        raise refusal(
            key,
            f"the {column} is {figure(row[column])} ({cell(row)}), but {figure(row[f'{column}_before'])} for the other "
            "sex. Give both in the same unit.",
        )


def _over_ages(table: pd.DataFrame, column: str) -> pd.DataFrame:
    return table.groupby([name for name in (*PLACES, "sex", "year") if name in table], as_index=False)[column].sum()
