"""A folder that a stage fills, and that may also hold the user's own files."""

import json
from pathlib import Path

_LIST = ".written.json"
_RELEASE_0_1 = ".snakemake_timestamp"  # made just after the files, when the whole folder was a rule's output


def written_into(folder: Path) -> list[str]:
    """The names of the files in `folder` that are ours."""
    try:
        return [Path(name).name for name in json.loads((folder / _LIST).read_text("utf-8"))]
    except (OSError, ValueError):
        if not (folder / _RELEASE_0_1).exists():
            return []
    ended = (folder / _RELEASE_0_1).stat().st_mtime
    return [path.name for path in folder.iterdir() if path.is_file() and 0 <= ended - path.stat().st_mtime < 600]


def replace_ours(new: Path, folder: Path) -> None:
    """Put the files of the folder `new` in place of ours in `folder`."""
    folder.mkdir(exist_ok=True)
    earlier, names = written_into(folder), sorted(path.name for path in new.iterdir())
    _list(sorted({*earlier, *names}), folder)  # first, so that a kill leaves no file of ours unlisted
    for name in names:
        (new / name).replace(folder / name)
    for name in set(earlier) - set(names):
        (folder / name).unlink(missing_ok=True)
    _list(names, folder)


def _list(names: list[str], folder: Path) -> None:
    partial = folder / f".partial{_LIST}"
    partial.write_text(json.dumps(names), "utf-8")
    partial.replace(folder / _LIST)
