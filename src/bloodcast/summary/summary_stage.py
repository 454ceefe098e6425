"""Gather the stages' quality rows and notes, and say what the results were made from."""

import platform

import pandas as pd

from bloodcast.base.hashes import sha256, versions
from bloodcast.base.names import shown
from bloodcast.base.notes import Note
from bloodcast.blood.scope import Scope
from bloodcast.config.study import Study
from bloodcast.summary.stages import PROVENANCE, QUALITY
from bloodcast.wiring.sources import Sources


def ingest(study: Study, quality: pd.DataFrame | None) -> dict[str, pd.DataFrame]:
    return {"quality": pd.DataFrame(columns=QUALITY.columns) if quality is None else quality}


def notes(study: Study, **by_stage: pd.DataFrame) -> dict[str, pd.DataFrame]:
    by_stage["plan"] = pd.DataFrame(Scope.of(study).left_out(), columns=Note._fields)
    return {"notes": pd.concat(rows.assign(stage=stage) for stage, rows in by_stage.items()).drop_duplicates("text")}


def provenance(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    """Each input's SHA-256, and each library's version."""
    files = {shown(path): sources.folder / path for path in sorted(set(sources.files))}
    inputs = [("input", name, sha256(path), path.stat().st_size) for name, path in files.items()]
    software = [("software", *pair, None) for pair in {"python": platform.python_version(), **versions()}.items()]
    return {"provenance": pd.DataFrame(inputs + software, columns=PROVENANCE.columns).astype({"bytes": "Int64"})}
