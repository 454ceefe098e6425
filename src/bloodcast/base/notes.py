"""Warnings and assumptions that must reach the report, in each of its languages.

A note is a key and values. The key `supply.no_donors` is the entry `no_donors` in words/notes.LANGUAGE.yaml of the
package called `supply`. Notes travel through `logging`, so a notebook shows the warnings and a stage collects them all.
"""

import logging
import string
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from bloodcast.base.wording import LANGUAGES, Phrases

logger = logging.getLogger("bloodcast.notes")
logger.setLevel(logging.INFO)
_hidden_below = ContextVar("hidden_below", default=0)
_SMALL_SHARE = 0.05


class Note(NamedTuple):
    """A row of notes.csv. It may be a value in another note."""

    level: str
    text: str
    text_ja: str

    def in_language(self, language: str) -> str:
        return self.text_ja if language == "ja" else self.text


def worded(level: str, key: str, /, **values: Any) -> Note:
    package, _, entry = key.partition(".")
    if below := _hidden_below.get():
        values = _discreet(values, _phrases(package, LANGUAGES[0]).entries[entry], below)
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


@contextmanager
def hiding(below: int) -> Iterator[None]:
    """Within the block, no note quotes a count under `below`, nor figures so exact that they would give one away."""
    token = _hidden_below.set(below)
    try:
        yield
    finally:
        _hidden_below.reset(token)


def count(figure: float) -> str:
    """A count of people or visits as an error may quote it."""
    below = _hidden_below.get()
    return f"fewer than {below}" if 0 < figure < below else f"{figure:,.0f}"


class _Verbatim(str):
    """Text that stands in for a number, whatever its format."""

    def __format__(self, format_spec: str) -> str:
        return str(self)


def _discreet(values: dict[str, Any], entry: str, below: int) -> dict[str, Any]:
    """A count is a value that the entry writes as `,.0f`. A value called `share` may be a count over a known total."""
    forms = {name: form for _, name, form, _ in string.Formatter().parse(entry) if name}
    counts = {name: values[name] for name, form in forms.items() if form == ",.0f" and values[name] > 0}
    texts = {
        name: f"<{below}" if count < below else f"≈{max(round(count / (2 * below)) * 2 * below, below):,}"
        for name, count in counts.items()
    }
    if (forms.get("share") or "").endswith("%"):
        share = values["share"]
        if share < _SMALL_SHARE:
            texts["share"] = f"<{_SMALL_SHARE:.0%}"
        else:
            texts["share"] = f"≥{_SMALL_SHARE:.0%}" if min(counts.values(), default=below) < below else f"{share:.0%}"
    return values | {name: _Verbatim(text) for name, text in texts.items()}


@cache
def _phrases(package: str, language: str) -> Phrases:
    root = Path(__file__).parents[1]
    (folder,) = [*root.glob(f"{package}/words"), *root.glob(f"*/{package}/words")]
    return Phrases(language, root / "base/words/notes", folder / "notes")
