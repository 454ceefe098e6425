"""What the benchmarks on third-party data share: its folder, a band's coverage, and how a table is printed."""

import os
import sys
from pathlib import Path

import pandas as pd


def reference_folder() -> Path:
    folder = Path(os.environ.get("BLOODCAST_REFERENCE", ""))
    if not all((folder / name).is_dir() for name in ("data", "published", "studies")):
        sys.exit("Set BLOODCAST_REFERENCE to the folder of third-party data, with data/, published/ and studies/.")
    return folder


def inside(rows: pd.DataFrame, level: int) -> pd.Series:
    """Whether each row's band held what was observed."""
    return rows["observed"].between(rows[f"lo{level}"], rows[f"hi{level}"])


def show(title: str, table: pd.DataFrame | pd.Series, digits: int = 3) -> None:
    """As Markdown, with the index as the first columns."""
    cells = table.round(digits).reset_index()
    cells = cells.astype(str).where(cells.notna(), "")
    rows = [list(map(str, cells.columns)), ["---"] * cells.shape[1], *cells.to_numpy()]
    print(f"\n{title}\n\n" + "\n".join(f"| {' | '.join(row)} |" for row in rows), flush=True)
