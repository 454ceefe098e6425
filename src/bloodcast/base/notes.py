"""Warnings and assumptions that must reach the report, in each of its languages.

A note is a key and values. The key `supply.no_donors` is the entry `no_donors` in words/notes.LANGUAGE.yaml of the
package called `supply`. Notes travel through `logging`, so a notebook shows the warnings and a stage collects them all.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from bloodcast.base.wording import LANGUAGES, Phrases

logger = logging.getLogger("bloodcast.notes")
logger.setLevel(logging.INFO)


class Note(NamedTuple):
    """A row of notes.csv. It may be a value in another note."""

    level: str
    text: str
    text_ja: str

    def in_language(self, language: str) -> str:
        return self.text_ja if language == "ja" else self.text


def worded(level: str, key: str, /, **values: Any) -> Note:
    package, _, entry = key.partition(".")
    return Note(level, *(_phrases(package, language)(entry, **values) for language in LANGUAGES))


def warn(key: str, /, **values: Any) -> None:
    """Something that may make a number wrong."""
    tell(worded("warning", key, **values))


def note(key: str, /, **values: Any) -> None:
    """An assumption or a choice that the reader should know of."""
    tell(worded("assumption", key, **values))


def tell(row: Note) -> None:
    logger.log(logging.WARNING if row.level == "warning" else logging.INFO, row.text, extra={"row": row})


@contextmanager
def collected(tell_on: bool = False) -> Iterator[list[Note]]:
    """Gather the distinct notes of a block. They go no further, unless `tell_on` is set."""
    rows: list[Note] = []

    def keep(record: logging.LogRecord) -> bool:
        new = record.__dict__["row"] not in rows
        if new:
            rows.append(record.__dict__["row"])
        return new and tell_on

    logger.filters.insert(0, keep)
    try:
        yield rows
    finally:
        logger.filters.remove(keep)


@cache
def _phrases(package: str, language: str) -> Phrases:
    root = Path(__file__).parents[1]
    (folder,) = [*root.glob(f"{package}/words"), *root.glob(f"*/{package}/words")]
    return Phrases(language, root / "base/words/notes", folder / "notes")
