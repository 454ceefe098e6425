"""Warnings and assumptions that must reach the report, in each of its languages.

They travel through `logging`, so a notebook shows the warnings and a job collects them all.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

COLUMNS = ["level", "text", "text_ja"]

logger = logging.getLogger("bloodcast.notes")
logger.setLevel(logging.INFO)


def warn(text: str, japanese: str) -> None:
    """Something that may make a number wrong."""
    logger.warning(text, extra={"row": ("warning", text, japanese)})


def note(text: str, japanese: str) -> None:
    """An assumption or a choice that the reader should know of."""
    logger.info(text, extra={"row": ("assumption", text, japanese)})


@contextmanager
def collected() -> Iterator[list[tuple[str, str, str]]]:
    """Gather the distinct notes of a block as rows of COLUMNS, and keep them from going further."""
    rows: list[tuple[str, str, str]] = []

    def keep(record: logging.LogRecord) -> bool:
        if record.__dict__["row"] not in rows:
            rows.append(record.__dict__["row"])
        return False

    logger.filters.insert(0, keep)
    try:
        yield rows
    finally:
        logger.filters.remove(keep)
