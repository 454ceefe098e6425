"""Result tables as CSV files that are safe to open in a spreadsheet."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

from bloodcast.base.tables import ResultTable

# Columns that stay text even where every value looks like a number (a region called 01).
TEXT_COLUMNS = (
    "age_group", "assay", "setting", "country", "covered_by", "era", "file", "from", "item", "method", "model", "name",
    "product", "region", "scenario", "state", "to", "type", "value", "variant", "virus",
)  # fmt: skip

_FORMULA = r"'*[=+\-@\t\r]"


def write_table(table: pd.DataFrame, path: Path) -> None:
    """Write UTF-8 CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    columns = [_cells(column) for _, column in table.items()]  # several times as fast as `to_csv` with a float format
    lines = [",".join(map(_quoted, map(str, table))), *map(",".join, zip(*columns, strict=True))]
    path.write_text("\n".join(lines) + "\n", "utf-8", newline="")


def read_table(path: Path) -> pd.DataFrame:
    """Read a table from `write_table`, with its text as it was."""
    table = pd.read_csv(path, dtype=dict.fromkeys(TEXT_COLUMNS, "str"), keep_default_na=False, na_values=[""])
    for name in [name for name in table if not pd.api.types.is_numeric_dtype(table[name])]:
        text = table[name].astype("str")
        table[name] = text.str.replace(f"^'({_FORMULA})", r"\1", regex=True) if text.str.startswith("'").any() else text
    return table


def as_declared(table: pd.DataFrame, declared: ResultTable) -> pd.DataFrame:
    """The declared columns, in order. A repeated key is a fault of ours: whoever adds up the rows would count twice."""
    table = table[[name for name in declared.columns if name in table or name not in declared.optional]]
    if not declared.repeats and table.duplicated(list(declared.keys)).any():
        raise ValueError(f"{declared.path} has several rows for one {', '.join(declared.keys)}")
    return table


def _cells(column: pd.Series) -> list[str]:
    """Each distinct value is spelt once. A missing one has the code -1, and so the last, empty text."""
    codes, values = pd.factorize(column if pd.api.types.is_numeric_dtype(column) else column.astype("str"))
    if pd.api.types.is_float_dtype(column):
        texts = [f"{value + 0:.10g}" for value in values.tolist()]
    elif pd.api.types.is_numeric_dtype(column):
        texts = list(map(str, values.tolist()))
    else:
        texts = [_quoted(f"'{text}" if re.match(_FORMULA, text) else text) for text in values.tolist()]
    return np.array([*texts, ""], object)[codes].tolist()


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if re.search('[",\r\n]', text) else text
