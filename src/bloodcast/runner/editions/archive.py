"""Keep the current results as an edition."""

import hashlib
import json
import os
import shutil
from datetime import datetime
from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.base.hashes import digest, sha256
from bloodcast.base.result_files import read_table
from bloodcast.config.file import CONFIG
from bloodcast.runner.editions.shelf import FOLDER, FORMAT, MANIFEST, editions
from bloodcast.runner.plan import Plan
from bloodcast.runner.receipts import Receipt


def archive(study: Path, plan: Plan, config: bytes) -> tuple[Path, bool]:
    """The edition that holds the current results, and whether it is new. It appears whole or not at all.

    `config` is the config.yaml that `plan` was made from. A new edition is made when the settings, an input's content
    or a result table differ from the last edition's.
    """
    results, shelf = study / "results", editions(study)
    files = {
        name.removeprefix("results/"): written
        for job in plan.stamps
        for name, written in (Receipt.of(job, study).files or {}).items()
        if name.startswith("results/") and not name.startswith("results/models/")
    }
    provenance = read_table(results / "tables/provenance.csv")
    inputs, software = (
        provenance[provenance["kind"] == kind].set_index("name")["value"].to_dict() for kind in ("input", "software")
    )
    tables = {Path(name).name: written for name, written in sorted(files.items()) if name.startswith("tables/")}
    figures = {name: value for name, value in tables.items() if name != "provenance.csv"}
    content = digest([plan.study.model_dump(exclude_defaults=True), inputs, figures])
    if shelf and shelf[-1].verified().get("content") == content:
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
        "config": hashlib.sha256(config).hexdigest(),
        "stamps": plan.identity,
    }
    partial, folder = study / FOLDER / ".partial", study / FOLDER / f"{number:04d}_{now:%Y-%m-%d}"
    shutil.rmtree(partial, ignore_errors=True)
    try:
        for name, written in files.items():
            (partial / name).parent.mkdir(parents=True, exist_ok=True)
            if sha256(shutil.copyfile(results / name, partial / name)) != written:
                raise InputError(f"results/{name} was changed after bloodcast wrote it. Refresh again.")
        (partial / CONFIG).write_bytes(config)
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
