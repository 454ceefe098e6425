"""`suppress_below` across the donors' tables, which repeat each other's counts and those of supply.

Each table is protected against its own sums. What one leaves blank must then stay blank in the others.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import among
from bloodcast.base.tables import Counted, ResultTable, columns
from bloodcast.base.terms import ALL
from bloodcast.blood.donors.ledger import KEYS
from bloodcast.blood.donors.stages import DONOR_YIELD, DONORS, LEDGER_COUNTS
from bloodcast.privacy.blanks import suppress
from bloodcast.privacy.pattern import is_small
from bloodcast.privacy.source import MIXES

# A year's cohorts add up to its donors, which the ledger shows.
_BY_YEAR = replace(
    DONOR_YIELD,
    keys=columns("cohort year sex age_group"),
    sensitive=(Counted(columns("donors donations"), over=("cohort",)),),
)


def without_thin_regions(ledger: pd.DataFrame, below: int) -> pd.DataFrame:
    """Leave only the totals of a region, in a year in which its rows by sex or age hold a small count.

    The nation less the other regions gives the sum of such rows, so the next smallest regions join them until that
    holds none. Choosing single blanks over region, sex, age and segment at once takes many minutes for 47 regions.
    """
    counts, blank = list(LEDGER_COUNTS.columns), pd.Series(False, ledger.index)
    parts = ledger[(ledger["region"] != ALL) & ((ledger["sex"] != ALL) | (ledger["age_group"] != ALL))]
    for _, rows in parts.sort_values(KEYS).groupby("year"):
        regions = rows["region"].unique()
        values = rows[counts].fillna(0).to_numpy().reshape(len(regions), -1)
        thin = np.array([is_small(own, below).any() for own in values])
        for smallest in np.argsort(values.sum(axis=1), kind="stable"):
            thin[smallest] |= is_small(values[thin].sum(axis=0), below).any()
        blank[rows.index[rows["region"].isin(regions[thin])]] = True
    if blank.any():
        notes.note("donors.thin_regions", below=below)
    return ledger.assign(**{name: ledger[name].mask(blank) for name in DONORS.values})


def ledger_as_shown(ledger: pd.DataFrame, hidden_counts: pd.DataFrame, below: int) -> pd.DataFrame:
    """With the blanks that it gets when it is written. `hidden_counts` lists the donations that supply hides."""
    shown = _own_blanks(ledger, replace(DONORS, sensitive=(LEDGER_COUNTS,)), below)
    hidden = hidden_counts[(hidden_counts.filter(MIXES) == ALL).all(axis=1)]
    # Supply may have no regions, and ours would add up to the nation's count.
    national = among(ledger, hidden[hidden["region"] == ALL], KEYS[1:])
    blank = shown["donors"].isna() | shown["donations"].isna() | among(ledger, hidden, KEYS) | national
    return shown.assign(**{name: shown[name].mask(blank) for name in ("donations", "donations_per_donor")})


def hidden_cohorts(cohorts: pd.DataFrame, shown_ledger: pd.DataFrame, below: int) -> pd.DataFrame:
    """The keys of the rows of `donor_yield` to leave blank."""
    shown = _own_blanks(cohorts, _BY_YEAR, below)
    national = shown_ledger[shown_ledger["region"] == ALL]
    blank = shown["donors"].isna() | shown["donations"].isna()
    # Every row of a cohort gives its size, and its first row is the ledger's first-time donors.
    size = ["cohort", "sex", "age_group"]
    blank |= among(cohorts, national[national["first_time"].isna()].rename(columns={"year": "cohort"}), size)
    # In the records' first year, that row is all the donors.
    hidden_totals = national[national["donors"].isna() | national["donations"].isna()]
    first_year = cohorts["year"] == national["year"].min()
    blank |= first_year & among(cohorts, hidden_totals, KEYS[1:])
    return cohorts.loc[blank, list(DONOR_YIELD.keys)]


def without_small(table: pd.DataFrame, column: str, below: int) -> pd.DataFrame:
    """For a table that other stages work from: a small count becomes the middle of its range."""
    return table.assign(**{column: table[column].mask(is_small(table[column].to_numpy(float), below), below / 2)})


def _own_blanks(table: pd.DataFrame, declared: ResultTable, below: int) -> pd.DataFrame:
    return suppress(table, declared, below, hidden=lambda _: pd.DataFrame())
