"""Counts that add up to other counts, as a system of equations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy  # its parts load on first use, which a study without suppress_below is spared

from bloodcast.base.terms import ALL

TOTAL_WORTH = 4.0  # to a reader, a total is worth this many of its parts


@dataclass(frozen=True)
class Sums:
    """`equations @ values` is zero: each equation has 1 for its parts and -1 for their total."""

    values: np.ndarray
    equations: scipy.sparse.csr_array
    worth: np.ndarray
    """What is lost by leaving each value blank. It is infinite for a value that the reader knows anyway."""
    finest: np.ndarray
    """Whether each value is the total of no others in its own table."""

    @classmethod
    def of(cls, values: np.ndarray, candidates: Sequence[scipy.sparse.csr_array], worth: np.ndarray) -> Sums:
        equations = _holding(candidates, values)
        return cls(values, equations, worth, (equations < 0).sum(axis=0) == 0)

    @classmethod
    def side_by_side(cls, tables: Sequence[Sums], links: Sequence[scipy.sparse.csr_array]) -> Sums:
        """`links` are candidate equations between the tables, over the values of one after another."""
        values = np.concatenate([table.values for table in tables])
        own = scipy.sparse.block_diag([table.equations for table in tables], "csr")
        worth = np.concatenate([table.worth for table in tables])
        return cls(values, _holding([own, *links], values), worth, np.concatenate([table.finest for table in tables]))


def _holding(candidates: Sequence[scipy.sparse.csr_array], values: np.ndarray) -> scipy.sparse.csr_array:
    """The equations that hold. The others belong to rows that only look like a total and its parts."""
    equations = scipy.sparse.vstack([scipy.sparse.csr_array((0, len(values))), *candidates], format="csr")
    return equations[abs(equations @ values) < 1e-6]


def adding_up(parts: np.ndarray, totals: np.ndarray, size: int) -> scipy.sparse.csr_array:
    """One equation for each total, from the position of each part and of its total (-1 where it has none)."""
    parts, totals = parts[totals >= 0], totals[totals >= 0]
    distinct, equation = np.unique(totals, return_inverse=True)
    signs = np.repeat([1.0, -1.0], [len(parts), len(distinct)])
    places = np.append(equation, np.arange(len(distinct))), np.append(parts, distinct)
    return scipy.sparse.csr_array((signs, places), shape=(len(distinct), size))


def along(keys: pd.DataFrame, column: str, parents: Mapping[str, str] | None = None) -> scipy.sparse.csr_array:
    """The equations along one key. A label adds up to its entry in `parents`, or else to `all`."""
    parts = np.flatnonzero(keys[column] != ALL)
    above = keys.iloc[parts].assign(**{column: [(parents or {}).get(label, ALL) for label in keys[column].iloc[parts]]})
    return adding_up(parts, rows_of(above, keys), len(keys))


def rows_of(wanted: pd.DataFrame, keys: pd.DataFrame) -> np.ndarray:
    """Where each row of `wanted` stands among the distinct `keys`, or -1."""
    return pd.MultiIndex.from_frame(keys).get_indexer(pd.MultiIndex.from_frame(wanted[keys.columns]))
