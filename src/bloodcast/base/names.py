"""File names as text."""

import os
from pathlib import Path


def shown(path: Path) -> str:
    """A path as it can be printed and stored. Bytes that are not UTF-8, as from a Japanese zip, appear as \\x8c."""
    return os.fsencode(path.as_posix()).decode("utf-8", "backslashreplace")
