"""Result tables as CSV files that are safe to open in a spreadsheet."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from bloodcast.base.tables import ResultTable

# Columns that stay text even where every value looks like a number (a region called 01).
TEXT_COLUMNS = (
    "age_group", "assay", "setting", "country", "covered_by", "era", "file", "from", "item", "method", "model", "name",
    "product", "region", "scenario", "state", "to", "type", "value", "variant", "virus",
)  # fmt: skip

_DIGITS = 10
_FORMULA = r"'*[=+\-@\t\r]"


def write_table(table: pd.DataFrame, path: Path) -> None:
    """Write UTF-8 CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    # Spelling and joining in Arrow is several times as fast as `to_csv` with a float format.
    columns = [_cells(column) for _, column in table.items()]
    columns[-1] = pc.binary_join_element_wise(columns[-1], _text("\n"), _text(""))
    lines = pc.binary_join_element_wise(*columns, _text(","))
    with path.open("wb") as file:
        file.write(f"{','.join(map(_quoted, map(str, table)))}\n".encode())
        file.write(pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), _text(""))[0].as_buffer())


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


def _cells(column: pd.Series) -> pa.Array:
    """Each distinct value is spelt once. A missing one has the code -1, and becomes empty text."""
    codes, values = pd.factorize(column if pd.api.types.is_numeric_dtype(column) else column.astype("str"))
    if pd.api.types.is_float_dtype(column):
        texts = _figures(values.to_numpy(float))
    elif pd.api.types.is_numeric_dtype(column):
        texts = _texts(list(map(str, values.tolist())))
    else:
        texts = _texts([_quoted(f"'{text}" if re.match(_FORMULA, text) else text) for text in values.tolist()])
    return pa.concat_arrays([_texts([""]), texts]).take(codes + 1)


def _figures(values: np.ndarray) -> pa.Array:
    """As the format `.10g` gives them. Arrow writes the shortest form of a number, so each is rounded first."""
    without_exponent = (abs(values) >= 1e-4) & (abs(values) < 1e9)
    plain = np.where(without_exponent, values, 1)
    scale = 10 ** (_DIGITS - 1 - np.floor(np.log10(abs(plain))))
    scaled = plain * scale
    texts = pa.array(scaled.round() / scale).cast(pa.large_string())
    others = ~without_exponent | (abs(scaled % 1 - 0.5) < 1e-4)  # scaling may have moved these across the half
    return pc.replace_with_mask(
        texts, others, _texts([f"{value + 0:.{_DIGITS}g}" for value in values[others].tolist()])
    )


def _texts(texts: list[str]) -> pa.Array:
    return pa.array(texts, pa.large_string())


def _text(text: str) -> pa.Scalar:
    return pa.scalar(text, pa.large_string())


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if re.search('[",\r\n]', text) else text
