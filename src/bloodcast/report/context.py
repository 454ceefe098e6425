"""What a section is given: the config, the result tables and its words."""

import hashlib
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from bloodcast.config.scenarios import Scenario
from bloodcast.config.study import Study
from bloodcast.report.wording import Words
from bloodcast.wiring.execute import only


class Read(NamedTuple):
    """Something that a section asked for."""

    kind: Literal["has", "rows", "scenarios"]
    table: str = ""
    where: Mapping[str, Any] = {}


class Context:
    """It notes all that is read through it, which decides when the section's figures must be drawn again.

    `study` lacks the scenarios, which change most often and matter to few sections. Ask for them with `scenarios()`.
    """

    def __init__(self, study: Study, tables: Mapping[str, pd.DataFrame], words: Words) -> None:
        self.study = only(study, [key for key in Study.model_fields if key != "scenarios"])
        self.words = words
        self.reads: dict[str, Read] = {}
        self._scenarios, self._tables = study.scenarios, tables

    def has(self, *names: str) -> bool:
        """Whether all these tables exist and have rows."""
        return all(self._noted(Read("has", name)) for name in names)

    def rows(self, name: str, /, **where: Any) -> pd.DataFrame:
        """The rows of a table that `pick` keeps; none where the study lacks the table."""
        return self._noted(Read("rows", name, where))

    def scenarios(self) -> dict[str, Scenario]:
        return self._noted(Read("scenarios"))

    def notes(self, level: str) -> list[str]:
        """The stages' distinct notes of one level, in the report's language."""
        rows = self.rows("notes", level=level)
        return list(rows["text_ja" if self.study.language == "ja" else "text"].unique()) if len(rows) else []

    def mark_of(self, read: Read) -> str:
        """Text that differs whenever the answer to `read` does."""
        answer = self._answer(read)
        if not isinstance(answer, pd.DataFrame):
            return repr(answer)
        content = hashlib.sha256()
        for _, column in answer.items():
            if column.dtype.kind in "biuf":
                content.update(column.to_numpy().tobytes())
            else:
                codes, distinct = pd.factorize(column)
                content.update(codes.tobytes() + repr(distinct.tolist()).encode())
        return f"{answer.dtypes.to_dict()} {content.hexdigest()}"

    def _noted(self, read: Read) -> Any:
        self.reads[repr(read)] = read
        return self._answer(read)

    def _answer(self, read: Read) -> bool | pd.DataFrame | dict[str, Scenario]:
        if read.kind == "scenarios":
            return self._scenarios
        table = self._tables.get(read.table)
        if read.kind == "has":
            return table is not None and len(table) > 0
        return pd.DataFrame() if table is None else pick(table, **read.where)


def pick(table: pd.DataFrame, /, **where: Any) -> pd.DataFrame:
    """The rows with these values. A list allows any of its items."""
    keep = np.ones(len(table), bool)
    for column, value in where.items():
        cells = table[column].array
        keep &= np.asarray(cells.isin(value) if isinstance(value, list) else cells == value, bool)
    return table[keep]


def is_estimated(table: pd.DataFrame) -> pd.Series:
    """By row, whether it was filled in where no table gave it."""
    return table["basis"].eq("estimated") if "basis" in table else pd.Series(False, table.index)


def is_simulated(table: pd.DataFrame) -> bool:
    return "basis" in table and bool((table["basis"] == "simulated").any())
