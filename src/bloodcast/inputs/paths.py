"""Which files a source names. Light enough to run each time the workflow is parsed."""

import glob
from pathlib import Path

from bloodcast.config.source import Source
from bloodcast.errors import InputError


def source_files(source: Source, key: str, root: Path = Path()) -> list[Path]:
    """The source's files, sorted and relative to `root` where the config gives them so."""
    patterns = [source.files] if isinstance(source.files, str) else source.files
    found: list[Path] = []
    for pattern in patterns:
        matches = glob.glob(pattern, root_dir=root)  # noqa: PTH207
        if not matches:
            raise InputError(f"config.yaml, {key}.files: no file matches '{pattern}'. Correct the path.")
        found += map(Path, matches)
    return sorted(set(found))
