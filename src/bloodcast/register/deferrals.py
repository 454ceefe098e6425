"""Unused columns which show that some rows are visits without a donation, and the `where` that leaves those out."""

import json
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

import numpy as np
import pyarrow as pa

from bloodcast.base import notes
from bloodcast.inputs import record_outcomes as words
from bloodcast.inputs.arrays import to_numbers
from bloodcast.inputs.batches import WATCHED
from bloodcast.inputs.stream import parse_amount
from bloodcast.inputs.text import clean, is_missing, listed
from bloodcast.register.sharing import Usage, codes_to_show, count_uses, together
from bloodcast.register.visits import Summary

Kind = Literal["volume", "deferred", "status", "other"]

_SHORT_WORDS = 40  # a longer cell is a note, which may mention an earlier deferral
_MOST_VALUES = 12
_FREE_TEXT = 200  # different values
_SOME, _NONE = "(some)", "(none)"  # all that is kept of a volume or of a reason for deferral


class Outcomes:
    """Counts the values in one file's columns that may tell a visit's outcome."""

    def __init__(self) -> None:
        self.found: dict[str, tuple[str, dict[str, Usage]]] = {}

    def wants(self, header: str, sample: Sequence[str]) -> bool:
        if kind := _kind_of(header, sample):
            self.found.setdefault(header, (kind, {}))
        return bool(kind)

    def add(self, batch: pa.RecordBatch, donors: np.ndarray, usable: np.ndarray) -> None:
        for header, (kind, uses) in list(self.found.items()):
            if WATCHED + header in batch.schema.names:
                column = batch[WATCHED + header]
                values = [_simplified(kind, text) for text in column.dictionary.to_pylist()]
                if len({*uses, *values}) > _FREE_TEXT:
                    del self.found[header]
                    continue
                rows = to_numbers(batch["row"], np.int64)
                count_uses(uses, values, to_numbers(column.indices)[usable], donors[usable], rows[usable])


def _kind_of(header: str, sample: Sequence[str]) -> Kind | None:
    """What an unused column may say about a visit's outcome, from its header and its first cells."""
    if words.OF_OTHER_VISITS.search(header):
        return None
    values = set(map(clean, sample))
    if words.VOLUME.search(header):
        return "volume"
    if words.DEFERRED.search(header) and not any(map(words.FINE.search, values)):
        return "deferred"
    if words.OF_OTHER_THINGS.search(header):
        return None
    if words.STATUS.search(header) or words.DEFERRED.search(header):
        return "status"
    return "other" if len(values) <= _MOST_VALUES and any(map(_says_deferred, values)) else None


def _simplified(kind: str, text: str) -> str:
    """The form in which a cell is counted."""
    text = clean(text)
    if kind == "volume":
        return _SOME if (parse_amount(text) or 0) > 0 else _NONE
    return _SOME if kind == "deferred" and not (is_missing(text) or words.NO.search(text)) else text


def warn_of_deferrals(files: Sequence[Summary]) -> None:
    columns: dict[tuple[str, str], dict[str, list[Usage]]] = defaultdict(lambda: defaultdict(list))
    for file in files:
        for header, (kind, uses) in file.outcomes.items():
            for value, use in uses.items():
                columns[header, kind][value].append(use)
    for (header, kind), values in columns.items():
        if kind != "volume" and values and all(value == _SOME or _says_deferred(value) for value in values):
            names = [file.file for file in files if header in file.outcomes]
            notes.warn("register.all_deferred", column=header, files=listed(names, 3))
        elif len(values) > 1:
            _warn(header, kind, {value: together(uses) for value, uses in values.items()})


def _warn(header: str, kind: str, uses: dict[str, Usage]) -> None:
    total = sum(use["rows"] for use in uses.values())
    if kind == "volume":
        rows = uses[_NONE]["rows"]
        notes.warn("register.no_volume", column=header, share=rows / total, where=_where(header, ">0"))
        return
    if kind == "deferred":  # a flag or a reason
        deferred = [value for value in uses if value == _SOME]
    else:
        deferred = [value for value in uses if _says_deferred(value)]
    kept = {value: use for value, use in uses.items() if value not in deferred}
    shown = codes_to_show(kept, _MOST_VALUES)
    if deferred and kept:
        rows = sum(uses[value]["rows"] for value in deferred)
        where = _where(header, shown + ["..."] * (len(shown) < len(kept)))
        notes.warn("register.deferred", column=header, share=rows / total, where=where)
    elif kind == "status" and not all(words.FINE.search(value) or is_missing(value) for value in uses):
        usual = max(uses, key=lambda value: (bool(words.YES.search(value)), uses[value]["rows"]))
        where = _where(header, [usual if usual in shown else "..."])
        notes.warn("register.status_unused", column=header, values=len(uses), where=where)


def _says_deferred(text: str) -> bool:
    return len(text) <= _SHORT_WORDS and bool(words.DEFERRED.search(text)) and not re.match(r"(?i)not?.defer", text)


def _where(header: str, kept: str | list[str]) -> str:
    """As YAML, which takes JSON as it is."""
    return "where: " + json.dumps({header: kept}, ensure_ascii=False)
