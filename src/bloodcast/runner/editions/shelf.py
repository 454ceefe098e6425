"""A study's editions. Light enough to read each time the workflow is parsed."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bloodcast.base.errors import InputError
from bloodcast.base.hashes import sha256
from bloodcast.config.file import CONFIG

FOLDER = "editions"
MANIFEST = "edition.json"
FORMAT = 1
_MEND = f"Restore it, or move that edition out of {FOLDER}/."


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
            raise InputError(f"{path} cannot be read. {_MEND}") from None
        if not known:
            raise InputError(f"{path} has format {manifest['format']}, from a newer bloodcast. Upgrade bloodcast.")
        return manifest

    def verified(self) -> dict[str, Any]:
        """The manifest, once the tables and the config are seen to be as they were archived."""
        manifest = self.manifest()
        try:
            hashes = {f"tables/{name}": value for name, value in manifest["tables"].items()}
            hashes |= {CONFIG: manifest["config"]} if "config" in manifest else {}  # release 0.1 kept none
        except (KeyError, AttributeError):
            raise InputError(f"{self.folder / MANIFEST} is incomplete. {_MEND}") from None
        for name, archived in hashes.items():
            if not (self.folder / name).is_file() or sha256(self.folder / name) != archived:
                raise InputError(f"{self.folder / name} was changed or removed after it was archived. {_MEND}")
        return manifest


def editions(study: Path = Path()) -> list[Edition]:
    """Oldest first. One that is still being written has another name."""
    found = [Edition(path) for path in (study / FOLDER).glob("*") if re.fullmatch(r"\d+_\d{4}-\d\d-\d\d", path.name)]
    return sorted(found, key=lambda edition: edition.number)


def to_compare_with(stamps: dict[str, str], study: Path = Path()) -> Edition | None:
    """The last edition; or the one before, if the last was made from the very results that have these stamps."""
    shelf = editions(study)
    if shelf and stamps.items() <= shelf[-1].verified().get("stamps", {}).items():
        shelf.pop()
        for earlier in shelf[-1:]:
            earlier.verified()
    return shelf[-1] if shelf else None
