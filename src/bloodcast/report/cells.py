"""How the columns of a table are shown, in the page and in the workbook alike."""

import numpy as np
import pandas as pd
from pandas.api.types import is_bool_dtype, is_numeric_dtype

from bloodcast.report.blocks import Table
from bloodcast.report.wording import Words

ESTIMATED = "†"
_LABELS = {"year", "origin", "fit_until", "first_likely_year", "level", "cohort", "period", "season", "tie_1", "tie_2"}


def headings(table: Table, words: Words) -> list[str]:
    return [table.headings.get(column, words.heading(column)) for column in table.frame]


def forms(table: Table) -> list[str]:
    """Each column's format: the given one, or one that suits its values."""
    return [table.formats.get(name) or suited(str(name), column) for name, column in table.frame.items()]


def estimated(table: Table) -> list[list[bool]]:
    """By row and column, whether the cell holds an estimate of something that no table gave."""
    marks = np.zeros(table.frame.shape, bool)
    for place, name in enumerate(table.frame):
        if any(table.estimated.get(name, ())):
            marks[:, place] = table.frame[name].notna().to_numpy() & np.asarray(table.estimated[name], bool)
    return marks.tolist()


def caption(table: Table, words: Words) -> str:
    return words.sentences(words("estimated_cells") if any(map(any, estimated(table))) else "", table.caption)


def suited(name: str, column: pd.Series) -> str:
    if is_bool_dtype(column):
        return "bool"
    if not is_numeric_dtype(column):
        return name
    if name in _LABELS:
        return "plain"
    values = np.abs(column.to_numpy(float, na_value=np.nan))
    values = values[~np.isnan(values)]
    return "exact" if (values == values.round()).all() or np.median(values) >= 100 else "number"
