"""How a doubt about the size of figures is put, and the one test that finds most of them: a cell against the last.

A warning reaches the report, so it names the cell and quotes no count that `suppress_below` might hide.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, band_label

PLACES = ("country", "region")
_USUAL_SLIPS = np.array([2, 5, 10, 12, 100, 200, 1e3, 5e3, 1e4, 1e5, 1e6])


def checking(section: str, check_scale: bool) -> bool:
    """Whether a section's figures are to be checked. If not, the report says so."""
    if not check_scale:
        notes.note("scale.unchecked", section=section)
    return check_scale


def switch(key: str) -> str:
    """The setting that vouches for the source under this config key."""
    return f"{key.partition('.')[0]}.check_scale"


def refusal(key: str, problem: str) -> InputError:
    return InputError(f"config.yaml, {key}: {problem} If the figures are right, set {switch(key)}: false.")


def cell(row: pd.Series) -> str:
    """`2020, female, 20-24`: whichever keys the row has. It reads the same in every language."""
    parts = [str(row[name]) for name in ("virus", *PLACES) if name in row]
    if "year" in row:
        parts.append(f"{row['year']:.0f}" + (f"-{row['month']:02.0f}" if "month" in row else ""))
    parts += [str(row["sex"])] if "sex" in row else []
    parts += [band_label(int(row["age_from"]), int(row["age_to"]))] if "age_to" in row else []
    return ", ".join(part for part in parts if part != ALL) or ALL


def first_of(rows: pd.DataFrame) -> str:
    return cell(rows.iloc[0]) + (f", and {len(rows) - 1:,} more" if len(rows) > 1 else "")


def figure(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 1000 else f"{number:.4g}"


def likely_unit(factor: float) -> str:
    """The usual `unit` that is nearest to this factor, as YAML reads it."""
    units = np.concatenate([_USUAL_SLIPS, 1 / _USUAL_SLIPS])
    return np.format_float_positional(units[abs(np.log(units / factor)).argmin()], 4, fractional=False, trim="-")


def keys_of(table: pd.DataFrame, *names: str) -> list[pd.Series] | np.ndarray:
    """What to group by: those of the columns that the table has, or else one group."""
    return [table[name] for name in names if name in table] or np.zeros(len(table))


def steps(table: pd.DataFrame, series: Sequence[str], along: str, values: Sequence[str]) -> pd.DataFrame:
    """Each row but the first of its series, with `along` and `values` of the row before it as NAME_before."""
    ordered = table.sort_values(along, kind="stable", ignore_index=True)
    before = ordered.groupby(keys_of(ordered, *series))[[along, *values]].shift().add_suffix("_before")
    return ordered.join(before).dropna(subset=f"{along}_before")


def fold_change(after: pd.Series, before: pd.Series) -> pd.Series:
    """The larger over the smaller: 3 for a rise to three times and for a fall to a third."""
    return np.maximum(after, before) / np.minimum(after, before)


def jumps(rows: pd.DataFrame, column: str, fold: pd.Series | float, least: float = 0) -> pd.DataFrame:
    """The rows in which `column` differs from COLUMN_before more than `fold` times, unless both are under `least`."""
    after, before = rows[column], rows[f"{column}_before"]
    return rows[(fold_change(after, before) > fold) & (np.maximum(after, before) >= least)]


class Limit(NamedTuple):
    """The factor by which a figure can change from one year to the next, and on top for each further year."""

    jump: float
    growth: float

    def over(self, years: pd.Series | int) -> pd.Series | float:
        return self.jump * self.growth ** (years - 1)


def check_steps(table: pd.DataFrame, key: str, column: str, limit: Limit, least: float = 0) -> None:
    """Stop where a cell changes beyond the limit between two years, unless both figures are under `least`."""
    rows = steps(table, [*PLACES, "sex", "age_from", "age_to"], "year", [column])
    if len(odd := jumps(rows, column, limit.over(rows["year"] - rows["year_before"]), least)):
        row = odd.iloc[0]
        raise refusal(
            key,
            f"the {column} is {figure(row[column])} ({first_of(odd)}) after {figure(row[f'{column}_before'])} in "
            f"{row['year_before']:.0f}. One of the two is mistyped, incomplete or in another unit. Correct it.",
        )
