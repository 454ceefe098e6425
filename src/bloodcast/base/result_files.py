"""Result tables as CSV files that are safe to open in a spreadsheet."""

from pathlib import Path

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
    safe = table.copy()
    for name in _text(safe):
        safe[name] = safe[name].astype("str").str.replace(f"^({_FORMULA})", r"'\1", regex=True)
    safe.to_csv(path, index=False, float_format="%.10g", lineterminator="\n", encoding="utf-8")


def read_table(path: Path) -> pd.DataFrame:
    """Read a table from `write_table`, with its text as it was."""
    table = pd.read_csv(path, dtype=dict.fromkeys(TEXT_COLUMNS, "str"), keep_default_na=False, na_values=[""])
    for name in _text(table):
        table[name] = table[name].astype("str").str.replace(f"^'({_FORMULA})", r"\1", regex=True)
    return table


def as_declared(table: pd.DataFrame, declared: ResultTable) -> pd.DataFrame:
    """The declared columns, in order. A repeated key is a fault of ours: whoever adds up the rows would count twice."""
    table = table[[name for name in declared.columns if name in table or name not in declared.optional]]
    if not declared.repeats and table.duplicated(list(declared.keys)).any():
        raise ValueError(f"{declared.path} has several rows for one {', '.join(declared.keys)}")
    return table


def _text(table: pd.DataFrame) -> list[str]:
    return [name for name in table if not pd.api.types.is_numeric_dtype(table[name])]
