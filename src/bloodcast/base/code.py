"""A hash of the code that a module can reach, so that an edit outdates only what it can change."""

import re
from functools import cache
from pathlib import Path

from bloodcast.base.hashes import digest, sha256, versions

PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^\s*(?:from (bloodcast[\w.]*) import (\([^)]*\)|.*)|import (bloodcast[\w.]*))", re.MULTILINE)
# These are imported without a use for the words beside them.
_DECLARATIONS = ("__init__.py", "config.py", "stages.py")


@cache
def code_stamp(*modules: str) -> str:
    """The modules, what they import at any depth, their data files, and the libraries' versions."""
    seen, waiting = set(), _files_of(list(modules))
    while waiting:
        path = waiting.pop()
        if path not in seen:
            seen.add(path)
            waiting += _imported(path)
    for folder in {path.parent for path in seen if path.name not in _DECLARATIONS} - {PACKAGE}:
        seen.update(_data_files(folder))
    return digest([versions(), sorted(map(_source_hash, seen))])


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
