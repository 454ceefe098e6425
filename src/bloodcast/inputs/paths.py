"""Which files a source names. Light enough to run each time the workflow is parsed."""

import difflib
import fnmatch
import os
import re
import unicodedata
from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.base.names import shown
from bloodcast.config.source import Source

TABLES = (".csv", ".tsv", ".tab", ".txt", ".dat", ".gz", ".zip", ".parquet", ".xls", ".xlsx", ".xlsm", ".xlsb", ".ods")
_OURS = ("data/interim", "results", "editions", "logs")  # no folder or wildcard leads into these
_WILD = re.compile(r"[*?\[]")


def source_files(source: Source, key: str, root: Path = Path()) -> list[Path]:
    """The source's files, sorted and relative to `root` where the config gives them so."""
    patterns = [source.files] if isinstance(source.files, str) else source.files
    matches = {pattern: _matches(pattern, root) for pattern in patterns}
    found = {os.path.realpath(root / path): path for paths in matches.values() for path in paths}
    problems = []
    for pattern, paths in matches.items():
        place = f"config.yaml, {key}.files"
        if not paths:
            problems.append(f"{place}: {_nothing_found(pattern, root)}")
        problems += [
            f"{place}: {shown(path)} is a link to a file that is not there. Mend or delete the link."
            for path in paths
            if not (root / path).exists()
        ]
        if missed := [shown(p) for p in _near_misses(pattern, paths, root) if os.path.realpath(root / p) not in found]:
            problems.append(
                f"{place}: '{pattern}' leaves out {', '.join(missed[:5])}, which looks like one more of its files. "
                "Add it to files, move it to another folder, or list the files one by one."
            )
    if problems:
        raise InputError(*problems)
    return sorted(found.values())


def is_clutter(name: str) -> bool:
    """Hidden files, and the lock files that Excel and LibreOffice keep beside an open workbook."""
    return name.startswith((".", "~$", "__MACOSX")) or name.lower() in ("thumbs.db", "desktop.ini")


def is_table(name: str) -> bool:
    return name.lower().endswith(TABLES) and not name.lower().startswith(("readme", "license", "licence"))


def _path(pattern: str) -> Path:
    return Path(os.path.expanduser(pattern.replace("\\", "/")))  # noqa: PTH111 (Path.expanduser raises on ~$a.xlsx)


def _plain(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _inside(folder: Path, root: Path) -> list[Path]:
    try:
        entries = [folder / entry.name for entry in (root / folder).iterdir() if not is_clutter(entry.name)]
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError as error:
        raise InputError(f"The folder {folder} cannot be read ({error.strerror}). Check its permissions.") from None
    ours = {os.path.realpath(root / name) for name in _OURS}
    named = {Path(name).name for name in _OURS}
    return sorted(path for path in entries if path.name not in named or os.path.realpath(root / path) not in ours)


def _below(folder: Path, root: Path) -> list[Path]:
    inner = [path for path in _inside(folder, root) if (root / path).is_dir() and not (root / path).is_symlink()]
    return [folder, *(deeper for path in inner for deeper in _below(path, root))]


def _matches(pattern: str, root: Path) -> list[Path]:
    """A name that exists is taken as it is, brackets and all. Wildcards ignore letter case."""
    path = _path(pattern)
    if os.path.isdir(root / path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        files = [file for folder in _below(path, root) for file in _inside(folder, root)]
        return [file for file in files if is_table(file.name) and not (root / file).is_dir()]
    paths = [Path()]
    for part in path.parts:
        paths = [match for folder in paths for match in _step(folder, part, root)]
    everything = path.name in ("*", "*.*")
    return [file for file in paths if not (root / file).is_dir() and (is_table(file.name) or not everything)]


def _step(folder: Path, part: str, root: Path) -> list[Path]:
    if os.path.lexists(root / folder / part):
        return [folder / part]
    if part == "**":
        return _below(folder, root)
    forms = (_plain(part), _plain(part).replace("[", "[[]"))
    return [path for path in _inside(folder, root) if any(fnmatch.fnmatchcase(_plain(path.name), f) for f in forms)]


def _near_misses(pattern: str, paths: list[Path], root: Path) -> list[Path]:
    """Tables that a glob passes over although they are named like its files: 2023.xlsx or `2023 (1).csv`.

    A table that a glob leaves out by its digits alone (201?.csv beside 2020.csv) is left out on purpose, and so is
    the same table in another format.
    """
    path = _path(pattern)
    if not _WILD.search(path.name) or os.path.lexists(root / path):
        return []

    def stem(file: Path) -> str:
        return _plain(file.name).partition(".")[0]

    def shape(name: str) -> str:
        return re.sub(r"\d+", "0", name)

    stems = {stem(file) for file in paths}
    shapes = set(map(shape, stems))
    missed = []
    for other in (file for folder in {file.parent for file in paths} for file in _inside(folder, root)):
        original = re.sub(r"( ?\(\d+\)|[ _-]*(copy|のコピー|コピー))+$", "", stem(other))
        alike = shape(original) in shapes and fnmatch.fnmatchcase(original, stem(path))
        if alike and stem(other) not in stems and is_table(other.name):
            missed.append(other)
    return sorted(missed)


def _nothing_found(pattern: str, root: Path) -> str:
    path = _path(pattern)
    if os.path.isdir(root / path):  # noqa: PTH112
        return f"the folder '{pattern}' holds no table (CSV, text, Excel, Parquet, gzip or zip). Put the files there."
    names = [file.name for file in _inside(path.parent, root)]
    near = difflib.get_close_matches(path.name, names, n=1)
    hint = f"Did you mean '{(path.parent / near[0]).as_posix()}'?" if near else "Correct the path."
    return f"no file matches '{pattern}' (paths start from the study's folder). {hint}"
