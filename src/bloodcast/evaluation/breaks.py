"""Jumps in a series that are more likely a fault in the data than a change in the world."""

import numpy as np
import pandas as pd

from bloodcast.base import notes

TOTAL_JUMP = 1.2  # a factor from one year to the next
PART_JUMP = 2.0
NOTABLE_PART = 0.03  # of the total


def warn_of_breaks(totals: pd.DataFrame, parts: pd.DataFrame | None, key: str, shock_years: list[int]) -> None:
    """Both tables are years x series. A part counts only where its jump matters to the first of the totals."""
    no_shock = ~totals.index.isin(shock_years)
    found = _jumps(totals[no_shock], TOTAL_JUMP, np.zeros(no_shock.sum()))
    if parts is not None:
        parts = parts[~parts.index.isin(shock_years)]
        told = {year for _, year, _, _ in found}
        least = NOTABLE_PART * totals.iloc[:, 0].reindex(parts.index).to_numpy()
        found += [jump for jump in _jumps(parts, PART_JUMP, least) if jump[1] not in told]
    for name, year, before, after in found:
        notes.warn("evaluation.jump", key=key, name=name, before=before, after=after, year=year)


def _jumps(table: pd.DataFrame, factor: float, least: np.ndarray) -> list[tuple[str, int, float, float]]:
    """Each series' last jump that Poisson noise cannot explain. More is allowed across missing years."""
    before, after = table.to_numpy()[:-1], table.to_numpy()[1:]
    allowed = factor ** np.sqrt(np.diff(table.index))[:, None]
    jumped = (np.maximum(before, after) > allowed * np.minimum(before, after)) & (
        abs(after - before) > np.maximum(4 * np.sqrt(before + after), least[:-1, None])
    )
    last = {column: row for row, column in np.argwhere(jumped)}
    return [(table.columns[c], table.index[r + 1], before[r, c], after[r, c]) for c, r in last.items()]
