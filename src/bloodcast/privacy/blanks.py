"""Leave blank what a result table's declaration says is sensitive."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import scipy

from bloodcast.base.frames import among
from bloodcast.base.tables import Counted, Estimated, Hidden, InterimTable, ResultTable
from bloodcast.base.terms import ALL, band_label
from bloodcast.privacy.pattern import choose, is_small
from bloodcast.privacy.sums import TOTAL_WORTH, Sums, adding_up, along, rows_of


def suppress(
    table: pd.DataFrame, declared: ResultTable, below: int, hidden: Callable[[InterimTable], pd.DataFrame]
) -> pd.DataFrame:
    """`hidden` gives the lists of hidden counts that the table's rules name."""
    if declared.sensitive is None:
        raise ValueError(f"{declared.path} does not declare what is sensitive")
    if table.empty:
        return table
    table = table.reset_index(drop=True)
    for rule in declared.sensitive:
        keys = table[list(declared.keys)]
        if isinstance(rule, Counted):
            blanks = _counted(table, keys, rule, below)
        elif isinstance(rule, Hidden):
            blanks = dict.fromkeys(rule.columns, _listed(table, rule, hidden(rule.listed_in)))
        else:
            blanks = dict.fromkeys(rule.columns, _estimated(table, keys, rule, below))
        table = table.assign(**{name: table[name].mask(rows) for name, rows in blanks.items() if name in table})
    return table


def _listed(table: pd.DataFrame, rule: Hidden, hidden: pd.DataFrame) -> np.ndarray:
    """A key that the table lacks is one that it sums over."""
    if hidden.empty:
        return np.zeros(len(table), bool)
    if "age_group" not in table and "age_from" in table:
        table = table.assign(age_group=list(map(band_label, table["age_from"], table["age_to"])))
    listed = among(table.reindex(columns=hidden.columns, fill_value=ALL), hidden, hidden.columns)
    return listed & table["model"].isin(rule.models).to_numpy() if rule.models else listed


def _estimated(table: pd.DataFrame, keys: pd.DataFrame, rule: Estimated, below: int) -> np.ndarray:
    """The small figures, and a second one wherever a total less the rest would give one of them."""
    values = table[rule.columns[0]].to_numpy(float)
    blank = is_small(values, below)
    if not blank.any():
        return blank
    lines = []
    for name in dict.fromkeys([*_totalled(keys), *rule.over]):
        line = keys.assign(**{name: ALL}).groupby(list(keys), dropna=False).ngroup().to_numpy()
        # The same label is first choice in every line, so that the blanks of one key serve the others too.
        size = pd.Series(values).groupby(keys[name]).transform("sum").mask(keys[name] == ALL, np.inf)
        order = np.argsort(size.to_numpy(), kind="stable")
        lines.append((line, order[values[order] > 0]))
    before = 0
    while blank.sum() > before:
        before = blank.sum()
        for line, order in lines:
            alone = (np.bincount(line, blank) == 1) & (np.bincount(line, np.isnan(values)) == 0)
            partners = order[alone[line[order]] & ~blank[order]]
            blank[partners[np.unique(line[partners], return_index=True)[1]]] = True
    return blank


def _counted(table: pd.DataFrame, keys: pd.DataFrame, rule: Counted, below: int) -> dict[str, np.ndarray]:
    """The cells are numbered down one column after another, with the totals that `over` implies below the rows."""
    counts, names = list(rule.columns), list(keys)
    cells = pd.concat([keys, table[counts].astype(float)], axis=1)
    totals = cells
    for name in rule.over:
        totals = totals.assign(**{name: ALL}).groupby(names, as_index=False, dropna=False)[counts].sum()
        cells = pd.concat([cells, totals], ignore_index=True)
    values, totalled = cells[counts].fillna(0).to_numpy().T, _totalled(cells[names])
    equations = [scipy.sparse.block_diag([along(cells[names], name)] * len(counts), "csr") for name in totalled]
    worth = np.tile(TOTAL_WORTH ** (cells[totalled] == ALL).sum(axis=1).to_numpy(), (len(counts), 1))
    if rule.of_population:
        worth[:, (cells[list(rule.over)] == ALL).all(axis=1)] = np.inf
    place = dict(zip(counts, np.arange(values.size).reshape(values.shape), strict=True))
    for balance in rule.balances:
        row = np.arange(len(cells))
        if balance.year_before:
            row = rows_of(cells.assign(year=cells["year"] - 1), cells[names])
        total = np.tile(np.where(row < 0, -1, place[balance.total][row]), len(balance.parts))
        equations.append(adding_up(np.concatenate([place[name] for name in balance.parts]), total, values.size))
        worth[counts.index(balance.total)] *= 2

    hidden = choose(Sums.of(values.ravel(), equations, worth.ravel()), below).hidden.reshape(values.shape)
    blanks = dict(zip(counts, hidden[:, : len(table)], strict=True))
    blanks |= dict.fromkeys(rule.beside, hidden[:, : len(table)].any(axis=0))
    if rule.share and hidden.any():
        # A share gives away its total. One that is not the plain quotient has borrowed from other cells.
        total = rows_of(keys.assign(**{rule.over[0]: ALL}), cells[names])
        plain = np.isclose(table[rule.share] * values[0, total], table[counts[0]]) & (values[0, total] > 0)
        blanks[rule.share] = blanks[counts[0]] | hidden[0, total] | ~plain
    return blanks


def _totalled(keys: pd.DataFrame) -> list[str]:
    return [name for name in keys if (keys[name] == ALL).any() and keys[name].nunique() > 1]
