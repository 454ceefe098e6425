"""Keep the current results as an edition."""

import json
import os
import shutil
from datetime import datetime
from pathlib import Path

from bloodcast.base.hashes import digest, sha256
from bloodcast.base.result_files import read_table
from bloodcast.config.load import CONFIG
from bloodcast.config.study import Study
from bloodcast.runner.editions.shelf import FOLDER, FORMAT, MANIFEST, editions
from bloodcast.runner.handover import STAMPS


def archive(study: Path, config: Study) -> tuple[Path, bool]:
    """The edition that holds the current results, and whether it is new. It appears whole or not at all.

    A new one is made when the settings, an input's content or a result table differ from the last edition's.
    """
    results, shelf = study / "results", editions(study)
    provenance = read_table(results / "tables/provenance.csv")
    inputs, software = (
        provenance[provenance["kind"] == kind].set_index("name")["value"].to_dict() for kind in ("input", "software")
    )
    tables = {path.name: sha256(path) for path in sorted(results.glob("tables/*.csv")) if path.name[0] != "."}
    figures = {name: value for name, value in tables.items() if name != "provenance.csv"}
    content = digest([config.model_dump(exclude_defaults=True), inputs, figures])
    if shelf and shelf[-1].manifest()["content"] == content:
        return shelf[-1].folder, False

    now, number = datetime.now().astimezone(), shelf[-1].number + 1 if shelf else 1
    manifest = {
        "format": FORMAT,
        "number": number,
        "created": now.isoformat(timespec="seconds"),
        "content": content,
        "inputs": inputs,
        "software": software,
        "tables": tables,
        "stamps": {path.name: path.read_text() for path in sorted((study / STAMPS).iterdir())},
    }
    partial, folder = study / FOLDER / ".partial", study / FOLDER / f"{number:04d}_{now:%Y-%m-%d}"
    shutil.rmtree(partial, ignore_errors=True)
    try:
        shutil.copytree(results, partial, ignore=shutil.ignore_patterns(".*", "models"))
        shutil.copyfile(study / CONFIG, partial / CONFIG)
        (partial / MANIFEST).write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", "utf-8")
        _flush(partial)
        partial.rename(folder)
    finally:
        shutil.rmtree(partial, ignore_errors=True)
    return folder, True


def _flush(folder: Path) -> None:
    """Without this, a power cut could leave the edition's name on disk but not its content."""
    for path in folder.rglob("*"):
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
