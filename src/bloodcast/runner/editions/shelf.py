"""A study's editions. Light enough to read each time the workflow is parsed."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bloodcast.base.errors import InputError

FOLDER = "editions"
MANIFEST = "edition.json"
FORMAT = 1


@dataclass(frozen=True)
class Edition:
    folder: Path

    @property
    def number(self) -> int:
        return int(self.folder.name.partition("_")[0])

    def manifest(self) -> dict[str, Any]:
        path = self.folder / MANIFEST
        try:
            manifest = json.loads(path.read_text("utf-8"))
            known = manifest["format"] <= FORMAT
        except (OSError, ValueError, KeyError, TypeError):
            raise InputError(f"{path} cannot be read. Restore it, or move that edition out of {FOLDER}/.") from None
        if not known:
            raise InputError(f"{path} has format {manifest['format']}, from a newer bloodcast. Upgrade bloodcast.")
        return manifest


def editions(study: Path = Path()) -> list[Edition]:
    """Oldest first. One that is still being written has another name."""
    found = [Edition(path) for path in (study / FOLDER).glob("*") if re.fullmatch(r"\d+_\d{4}-\d\d-\d\d", path.name)]
    return sorted(found, key=lambda edition: edition.number)


def to_compare_with(stamps: dict[str, str], study: Path = Path()) -> Edition | None:
    """The last edition; or the one before, if the last was made from the very results that have these stamps."""
    shelf = editions(study)
    if shelf and stamps.items() <= shelf[-1].manifest()["stamps"].items():
        shelf.pop()
    return shelf[-1] if shelf else None
