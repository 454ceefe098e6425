"""Jumps in a series that are more likely a fault in the data than a change in the world."""

import numpy as np
import pandas as pd

from bloodcast.base import notes

TOTAL_JUMP = 1.2  # a factor from one year to the next
PART_JUMP = 2.0
NOTABLE_PART = 0.03  # of the total


def warn_of_breaks(totals: pd.DataFrame, parts: pd.DataFrame | None, key: str, shock_years: list[int]) -> None:
    """Both tables are years x series. A part counts only where its jump matters to the first of the totals."""
    calm = ~totals.index.isin(shock_years)
    found = _jumps(totals[calm], TOTAL_JUMP, np.zeros(calm.sum()))
    if parts is not None:
        parts = parts[~parts.index.isin(shock_years)]
        told = {year for _, year, _, _ in found}
        least = NOTABLE_PART * totals.iloc[:, 0].reindex(parts.index).to_numpy()
        found += [jump for jump in _jumps(parts, PART_JUMP, least) if jump[1] not in told]
    for name, year, before, after in found:
        notes.warn(
            f"{key} ({name}) jumps from {before:,.0f} to {after:,.0f} in {year}, and the forecast follows it. "
            "Check for missing rows, a part year or a change in coverage. List a passing shock in shock_years.",
            f"{key}（{name}）が{year}年に{before:,.0f}から{after:,.0f}へ急変しており、推計もその影響を受けます。"
            "行の欠落、年の途中までの集計、対象範囲の変更がないか確認してください。"
            "一時的な変動であれば shock_years に指定します。",
        )


def _jumps(table: pd.DataFrame, factor: float, least: np.ndarray) -> list[tuple[str, int, float, float]]:
    """Each series' last jump that Poisson noise cannot explain. More is allowed across missing years."""
    before, after = table.to_numpy()[:-1], table.to_numpy()[1:]
    allowed = factor ** np.sqrt(np.diff(table.index))[:, None]
    jumped = (np.maximum(before, after) > allowed * np.minimum(before, after)) & (
        abs(after - before) > np.maximum(4 * np.sqrt(before + after), least[:-1, None])
    )
    last = {column: row for row, column in np.argwhere(jumped)}
    return [(table.columns[c], table.index[r + 1], before[r, c], after[r, c]) for c, r in last.items()]
