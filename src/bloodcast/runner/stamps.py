"""Stamps: hashes of all that a stage's outputs depend on, which is its code, settings, raw files and upstream."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from bloodcast.base.hashes import digest, sha256, versions
from bloodcast.config.load import setting
from bloodcast.config.study import Study
from bloodcast.runner.places import PACKAGE
from bloodcast.wiring.stage import Stage, products, upstream

HASHED_BYTES = 16 * 2**20
_IMPORT = re.compile(r"^\s*(?:from (bloodcast[\w.]*) import (\([^)]*\)|.*)|import (bloodcast[\w.]*))", re.MULTILINE)
_DECLARATIONS = (
    "__init__.py",
    "config.py",
    "stages.py",
)  # imported without a use for the words beside them


def stamps(stages: Sequence[Stage], study: Study, files: dict[str, dict[Path, str]]) -> dict[str, str]:
    """Each job's stamp. `files` has, for each job, the stamps of its raw files.

    It covers the stamps upstream, so a result is behind after any change that reaches it, even where a job in between
    failed on an earlier run.
    """
    by_job, found = {stage.job: stage for stage in stages}, dict[str, str]()
    for job, before in upstream(stages).items():
        stage = by_job[job]
        wiring = [[product.path for product in products(stage.needs)], repr(stage.outputs), _schemas(stage)]
        settings = [(key, repr(setting(study, key))) for key in stage.settings]
        code = code_stamp(stage.function.partition(":")[0])
        found[job] = digest([code, wiring, settings, list(files[job].items()), [found[other] for other in before]])
    return found


def file_stamp(path: Path) -> str:
    """The content of a small file. For a large one, its size and both its times: `cp -p` cannot keep the second."""
    status = path.stat()
    if status.st_size <= HASHED_BYTES:
        return sha256(path)
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


@cache
def code_stamp(module: str) -> str:
    """The module and the executor, what they import at any depth, their data files, and the libraries' versions."""
    seen, waiting = set(), _files_of([module, "bloodcast.wiring.execute"])
    while waiting:
        path = waiting.pop()
        if path not in seen:
            seen.add(path)
            waiting += _imported(path)
    for folder in {path.parent for path in seen if path.name not in _DECLARATIONS} - {PACKAGE}:
        seen.update(_data_files(folder))
    return digest([versions(), sorted(map(_source_hash, seen))])


def _schemas(stage: Stage) -> list[object]:
    """As text that does not depend on the order of a set."""
    return [
        [key, *(sorted(value) if isinstance(value, set) else value for value in vars(schema).values())]
        for key, schema in stage.sources.items()
        if schema
    ]


@cache
def _source_hash(path: Path) -> str:
    return sha256(path)


@cache
def _imported(path: Path) -> list[Path]:
    if path == PACKAGE / "__init__.py":  # it imports the public API only when asked
        return []
    modules = []
    for package, names, module in _IMPORT.findall(path.read_text("utf-8")):
        modules += [module] if module else [package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    return _files_of(modules)


def _files_of(modules: list[str]) -> list[Path]:
    return [_modules()[module] for module in modules if module in _modules()]


@cache
def _modules() -> dict[str, Path]:
    """The file of each module and package of ours, by its name."""
    names = {path: path.relative_to(PACKAGE.parent).with_suffix("").parts for path in PACKAGE.rglob("*.py")}
    return {".".join(parts).removesuffix(".__init__"): path for path, parts in names.items()}


@cache
def _data_files(folder: Path) -> list[Path]:
    """Those in a package's folder and below it, short of other packages."""
    found = []
    for path in folder.iterdir():
        if path.is_file() and path.suffix != ".py":
            found.append(path)
        elif path.is_dir() and path.name != "__pycache__" and not (path / "__init__.py").exists():
            found += _data_files(path)
    return found
