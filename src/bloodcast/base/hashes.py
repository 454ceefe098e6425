"""Hashes of values and files, and the versions of the libraries that results depend on."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

from bloodcast.base.version import __version__

_LIBRARIES = ("numpy", "pandas", "pyarrow", "scipy", "statsmodels", "matplotlib", "snakemake", "python-calamine")


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, default=str).encode()).hexdigest()[:16]


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def versions() -> dict[str, str]:
    from importlib import metadata  # slow to import, and most jobs need only sha256

    return {"bloodcast": __version__, **{name: metadata.version(name) for name in _LIBRARIES}}
