"""What a section is given: the config, the result tables and its words."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.report.wording import Words


@dataclass(frozen=True)
class Context:
    study: Study
    tables: Mapping[str, pd.DataFrame]
    words: Words

    def has(self, *names: str) -> bool:
        """Whether all these tables exist and have rows."""
        return all(name in self.tables and len(self.tables[name]) for name in names)

    def rows(self, name: str, /, **where: Any) -> pd.DataFrame:
        """The rows of a table that `pick` keeps; none where the study lacks the table."""
        return pick(self.tables[name], **where) if name in self.tables else pd.DataFrame()

    def notes(self, level: str) -> list[str]:
        """The stages' distinct notes of one level, in the report's language."""
        rows = self.rows("notes", level=level)
        return list(rows["text_ja" if self.study.language == "ja" else "text"].unique()) if len(rows) else []


def pick(table: pd.DataFrame, /, **where: Any) -> pd.DataFrame:
    """The rows with these values. A list allows any of its items."""
    keep = pd.Series(True, table.index)
    for column, value in where.items():
        keep &= table[column].isin(value if isinstance(value, list) else [value])
    return table[keep]


def is_estimated(table: pd.DataFrame) -> pd.Series:
    """By row, whether it was filled in where no table gave it."""
    return table["basis"].eq("estimated") if "basis" in table else pd.Series(False, table.index)


def is_simulated(table: pd.DataFrame) -> bool:
    return "basis" in table and bool((table["basis"] == "simulated").any())
