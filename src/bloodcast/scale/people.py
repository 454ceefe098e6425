"""Whether a table can be a population, counted in persons throughout."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.terms import OPEN_AGE, SEXES
from bloodcast.scale.doubts import cell, figure, first_of, fold_change, refusal, steps, switch

FEW = 200  # people, below which a cell may change by any factor
_PLACES = ("country", "region")
_TOTAL_JUMP, _CELL_JUMP = 2.0, 4.0  # from one year to the next. Wars and famines leave cohorts a third of the last
_TOTAL_GROWTH, _CELL_GROWTH = 1.08, 1.15  # allowed on top, for each further year between the two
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


def cell_limit(years_apart: pd.Series | int) -> pd.Series | float:
    """The most by which the people of one sex and age can differ between two years."""
    return _CELL_JUMP * _CELL_GROWTH ** (years_apart - 1)


def check_years(table: pd.DataFrame, key: str, column: str) -> None:
    places = [name for name in (*_PLACES, "sex") if name in table]
    totals = steps(table.groupby([*places, "year"], as_index=False)[column].sum(), places, "year", [column])
    # Centenarians are few, and their number multiplies. A bare top age may be open in one year and not in the next.
    young = table[table["age_from"] < _OLDEST] if "age_from" in table else table
    cells = steps(young, [*places, "age_from", "age_to"], "year", [column])
    for rows, limit in (
        (cells, cell_limit(cells["year"] - cells["year_before"])),
        (totals, _TOTAL_JUMP * _TOTAL_GROWTH ** (totals["year"] - totals["year_before"] - 1)),
    ):
        if len(odd := _beyond(rows, column, limit)):
            row = odd.iloc[0]
            raise refusal(
                key,
                f"the {column} is {figure(row[column])} ({first_of(odd)}) after {figure(row[f'{column}_before'])} in "
                f"{row['year_before']:.0f}. One of the two is mistyped, incomplete or in another unit. Correct it.",
            )


def warn_of_thousands(table: pd.DataFrame, key: str, column: str = "population") -> None:
    """People counted in thousands have three decimals. Those that were interpolated have more, or none."""
    people = table[column].dropna()
    fractional, exact = (~np.isclose(people * n, (people * n).round(), rtol=0, atol=1e-6) for n in (1, 1000))
    moments = [table[name] for name in (*_PLACES, "year", "month") if name in table] or np.zeros(len(table))
    largest = table[column].groupby(moments).sum().max()
    if fractional.sum() > len(people) / 2 and not exact.any() and largest < _LARGEST_IN_THOUSANDS:
        row = table.loc[people.index[fractional][0]]
        notes.warn("scale.fractions", source=key, value=row[column], cell=cell(row), column=column, switch=switch(key))


def _check_ages(table: pd.DataFrame, key: str, column: str) -> None:
    width = (table["age_to"] - table["age_from"] + 1).where(table["age_to"] < OPEN_AGE, _OPEN_WIDTH)
    table = table.assign(per_age=table[column] / width)
    rows = steps(table, [*_PLACES, "year", "sex"], "age_from", [column, "per_age", "age_to"])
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
    totals = table.groupby([name for name in (*_PLACES, "year", "sex") if name in table], as_index=False)[column].sum()
    rows = steps(totals[totals["sex"].isin(SEXES)], [*_PLACES, "year"], "sex", [column])
    if len(odd := _beyond(rows, column, _OTHER_SEX)):
        row = odd.iloc[0]
        raise refusal(
            key,
            f"the {column} is {figure(row[column])} ({cell(row)}), but {figure(row[f'{column}_before'])} for the other "
            "sex. Give both in the same unit.",
        )


def _beyond(rows: pd.DataFrame, column: str, limit: pd.Series | float) -> pd.DataFrame:
    after, before = rows[column], rows[f"{column}_before"]
    return rows[(fold_change(after, before) > limit) & (np.maximum(after, before) >= FEW)]
