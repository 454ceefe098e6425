"""Protect counts before any model sees them.

Blanks alone cannot protect a forecast. Each year of `naive`'s national total is one more weighted sum of the last
counts, and a few such sums give every one of them. So the hidden counts are replaced here, by stand-ins that keep every
figure that is shown and say nothing else. Whatever is made from them is then safe, in any table, figure or note.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL, band_label
from bloodcast.privacy.margin import AXES, MIXES, CountTable, joined
from bloodcast.privacy.pattern import choose, is_small, stand_ins


class Protected(NamedTuple):
    counts: pd.DataFrame
    hidden: pd.DataFrame
    """The keys of the hidden counts and totals, for the rule `Hidden` of a result table."""


def protect(
    counts: pd.DataFrame, value: str, below: int, per: Sequence[str] = ("year",), groups: Sequence[str] = ()
) -> Protected:
    """`counts` has no total rows, and any of region, sex, age_from with age_to, and MIXES. `groups` are age groups.

    Each year (or whatever `per` names) is protected by itself, so a later year never changes an earlier one's blanks.
    Without MIXES, the rows and their other columns stay as they are.
    """
    (safe,), hidden = protect_margins([counts], value, below, per, groups)
    return Protected(safe, hidden)


def protect_margins(
    tables: Sequence[pd.DataFrame], value: str, below: int, per: Sequence[str] = ("year",), groups: Sequence[str] = ()
) -> tuple[list[pd.DataFrame], pd.DataFrame]:
    """As `protect`, for tables that break the same counts down in different ways. They share one list of the hidden.

    Protected one by one, a table would show a total that another has to hide. Give them as they were read: scaling
    hides which of their sums agree, and a breakdown that is filled in from true counts gives these away.
    """
    keys = [*AXES, *(name for name in MIXES if any(name in table for table in tables))]
    hidden = [tables[0][list(per)].iloc[:0].assign(**dict.fromkeys(keys, ALL))]
    if not below:
        return list(tables), hidden[0]
    parts: list[list[pd.DataFrame]] = []
    years: dict[tuple[Hashable, ...], dict[int, pd.DataFrame]] = defaultdict(dict)
    for number, table in enumerate(tables):
        rows = _with_keys(table, value, keys)
        parts.append([rows[rows[value].isna()]])
        for year, own in rows.dropna(subset=value).groupby(list(per)):
            years[year][number] = own
    for year, given in years.items():
        safe, cells = _one_year(list(given.values()), value, below, keys, groups)
        for number, rows in zip(given, safe, strict=True):
            parts[number].append(rows)
        hidden.append(cells.assign(**dict(zip(per, year, strict=True))))
    found = pd.concat(hidden, ignore_index=True)
    if len(found):
        notes.note("privacy.stand_ins", below=below)
    whole = [pd.concat(own).sort_index(kind="stable").reset_index(drop=True) for own in parts]
    return [rows[table.columns] for rows, table in zip(whole, tables, strict=True)], found


def refuse_small_years(counts: pd.DataFrame, below: int) -> None:
    """Stand-ins keep only the totals that are shown. Without the year's own, a forecast could be of any size."""
    totals = counts.groupby("year")["donations"].sum()
    if len(years := totals.index[is_small(totals.to_numpy(), below)]):
        raise InputError(
            f"config.yaml, suppress_below: all the donations of {years[0]} together are fewer than {below:,}, so "
            "nothing of that year could be shown or forecast from. Lower suppress_below, or leave the year out."
        )


def _with_keys(table: pd.DataFrame, value: str, keys: list[str]) -> pd.DataFrame:
    rows = table.reset_index(drop=True).astype({value: float})
    rows = rows.assign(**{name: rows[name].astype("str") if name in rows else ALL for name in keys})
    if "age_from" in rows:
        rows["age_group"] = list(map(band_label, rows["age_from"], rows["age_to"]))
    return rows


def _one_year(
    tables: list[pd.DataFrame], value: str, below: int, keys: list[str], groups: Sequence[str]
) -> tuple[list[pd.DataFrame], pd.DataFrame]:
    """The tables with stand-ins, and the keys of the hidden cells."""
    for rows in tables:
        for name in keys:
            if rows[name].nunique() > 1 and (rows[name] == ALL).any():
                raise ValueError(f"counts to be protected hold totals over {name} beside their parts")
    if not any(is_small(rows[value].to_numpy(), below).any() for rows in tables):
        return tables, tables[0][keys].iloc[:0]
    margins = [CountTable(rows, value, keys, groups) for rows in tables]
    sums = joined(margins)
    pattern = choose(sums, below)
    ends = np.cumsum([len(margin.cells) for margin in margins])[:-1]
    values, hidden = np.split(stand_ins(sums, pattern), ends), np.split(pattern.hidden, ends)
    safe = list(map(CountTable.with_stand_ins, margins, values, hidden))
    return safe, pd.concat(map(CountTable.listed, margins, hidden)).drop_duplicates()
