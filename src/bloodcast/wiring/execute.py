"""Run one stage: declared tables and settings only, and outputs that appear whole or not at all."""

from __future__ import annotations

import inspect
import pkgutil
import shutil
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pyarrow as pa
from pyarrow import parquet
from pydantic import BaseModel

from bloodcast.base import notes
from bloodcast.base.tables import InterimTable, OwnFile, Product, ResultTable
from bloodcast.config.study import Study
from bloodcast.inputs.arrays import from_texts
from bloodcast.wiring.folders import replace_ours
from bloodcast.wiring.sources import Sources
from bloodcast.wiring.stage import Stage, listed, products

if TYPE_CHECKING:  # the jobs for each file of records get by without the slow import of pandas
    import pandas as pd


def execute(stage: Stage, study: Study, sources: Sources, out: Path, threads: int = 1) -> None:
    """Read the stage's sources into `sources`, and its tables from under `out`, where its own are then written.

    Its notes are kept with its tables, and told on, also where it fails.
    """
    study = only(study, stage.settings)
    outputs = [out / product.path for product in products(stage.outputs)]
    _discard(map(_partial, outputs))
    for path in outputs:
        path.parent.mkdir(parents=True, exist_ok=True)
    try:
        if stage.notes:
            with notes.collected(tell_on=True) as said, notes.hiding(study.suppress_below):
                _make(stage, study, sources, out, threads)
            _write_notes(said, _partial(out / stage.notes.path))
        else:
            _make(stage, study, sources, out, threads)
        for path in outputs:
            if _partial(path).is_dir():
                replace_ours(_partial(path), path)
            else:
                _partial(path).replace(path)
    finally:
        _discard(map(_partial, outputs))


def read_sources(stage: Stage, study: Study, sources: Sources) -> None:
    sources.read(study, stage.sources, study.year_start_month if any(stage.sources.values()) else 1)


def read(tables: Sequence[Product], out: Path) -> pd.DataFrame:
    """Tables that stages wrote under `out`, stacked."""
    import pandas as pd

    from bloodcast.base.result_files import read_table

    frames = [(pd.read_parquet if isinstance(t, InterimTable) else read_table)(out / t.path) for t in tables]
    return pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)


def only(study: Study, keys: Sequence[str]) -> Study:
    """A copy with just these settings. Reading another would escape change tracking, so it must fail."""

    def keep(section: BaseModel, keys: Sequence[str]) -> None:
        for name, value in list(section.__dict__.items()):
            below = [key.partition(".")[2] for key in keys if key.partition(".")[0] == name]
            if not below:
                del section.__dict__[name]
            elif "" not in below and isinstance(value, BaseModel):
                keep(value, below)

    copy = study.model_copy(deep=True)
    keep(copy, keys)
    return copy


def _make(stage: Stage, study: Study, sources: Sources, out: Path, threads: int) -> None:
    read_sources(stage, study, sources)
    function = pkgutil.resolve_name(stage.function)
    offered = {"sources": sources, "threads": threads, "file": stage.file}
    arguments: dict[str, Any] = {
        name: offered[name] for name in offered.keys() & inspect.signature(function).parameters
    }
    arguments |= {name: _given(entry, out) for name, entry in stage.needs.items() if name not in stage.hidden}
    arguments |= {name: _partial(out / made.path) for name, made in stage.makes.items() if isinstance(made, OwnFile)}
    tables = function(study, **arguments) or {}

    def hidden(listed_in: InterimTable) -> pd.DataFrame:
        return tables[listed_in.name] if listed_in.stage == stage.name else read([listed_in], out)

    for name, entry in stage.makes.items():
        for declared in listed(entry):
            if not isinstance(declared, OwnFile):
                _write(tables[name], declared, study, hidden, _partial(out / declared.path))
    if stage.quality:
        _write(sources.quality, stage.quality, study, hidden, _partial(out / stage.quality.path))


def _given(entry: Product | Sequence[Product] | None, out: Path) -> pd.DataFrame | Path | list[Path] | None:
    if isinstance(entry, OwnFile):
        return out / entry.path
    if not (several := listed(entry)):
        return None
    return [out / file.path for file in several] if isinstance(several[0], OwnFile) else read(several, out)


def _write(
    table: pd.DataFrame,
    declared: InterimTable | ResultTable,
    study: Study,
    hidden: Callable[[InterimTable], pd.DataFrame],
    path: Path,
) -> None:
    from bloodcast.base.result_files import as_declared, write_table
    from bloodcast.privacy.blanks import suppress

    if isinstance(declared, InterimTable):
        # Most figures are distinct, and looking each up in a dictionary would take most of the time.
        repeating = [name for name, kind in table.dtypes.items() if kind.kind != "f"]
        table.to_parquet(path, index=False, use_dictionary=repeating, write_statistics=False)
        return
    table = as_declared(table, declared)
    if study.simulated:
        table = table.assign(basis="simulated")
    if study.suppress_below:
        table = suppress(table, declared, study.suppress_below, hidden)
    write_table(table, path)


def _write_notes(rows: list[notes.Note], path: Path) -> None:
    columns = {name: from_texts([getattr(row, name) for row in rows]) for name in notes.Note._fields}
    parquet.write_table(pa.Table.from_arrays(list(columns.values()), list(columns)), path)


def _partial(path: Path) -> Path:
    return path.with_name(f".partial.{path.name}")


def _discard(paths: Iterable[Path]) -> None:
    for path in paths:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
