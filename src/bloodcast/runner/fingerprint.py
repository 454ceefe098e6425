"""Hashes of what a result depends on: raw files, settings and code."""

import hashlib
import json
import re
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parents[1]
_SOFTWARE = ("bloodcast", "numpy", "pandas", "pyarrow", "scipy", "matplotlib", "snakemake")
_HASHED_BYTES = 16 * 2**20
_IMPORT = re.compile(r"^\s*(?:from (bloodcast[\w.]*) import (\([^)]*\)|.*)|import (bloodcast[\w.]*))", re.MULTILINE)


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, default=str).encode()).hexdigest()[:16]


@cache
def versions() -> dict[str, str]:
    from importlib import metadata  # slow to import, and most jobs need only sha256

    return {name: metadata.version(name) for name in _SOFTWARE}


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def file_stamp(path: Path) -> str:
    """The content of a small file. For a large one, its size and both its times: `cp -p` cannot keep the second."""
    status = path.stat()
    if status.st_size <= _HASHED_BYTES:
        return sha256(path)
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def code_stamp(script: Path) -> str:
    """The script, the bloodcast modules that it imports at any depth, their data files, and the libraries' versions."""
    seen, waiting = set(), [script]
    while waiting:
        path = waiting.pop()
        if path not in seen:
            seen.add(path)
            waiting += _imported(path)
    for folder in {path.parent for path in seen - {script}} - {PACKAGE}:
        seen.update(_data_files(folder))
    return digest([versions(), sorted(file_stamp(path) for path in seen)])


@cache
def _imported(path: Path) -> list[Path]:
    modules = []
    for package, names, module in _IMPORT.findall(path.read_text("utf-8")):
        modules += [module] if module else [package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    stems = [PACKAGE.parent.joinpath(*module.split(".")) for module in modules]
    return [file for stem in stems for file in (stem.with_suffix(".py"), stem / "__init__.py") if file.is_file()]


@cache
def _data_files(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.is_file() and path.suffix not in (".py", ".pyc")]
