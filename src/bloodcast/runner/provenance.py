"""What a set of results was made from."""

import platform
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from bloodcast.runner.fingerprint import sha256, versions


def provenance(files: Iterable[Path]) -> pd.DataFrame:
    """kind, name, value, bytes: each input's SHA-256, and each library's version."""
    inputs = [("input", path.as_posix(), sha256(path), path.stat().st_size) for path in sorted(set(files))]
    software = [("software", *pair, None) for pair in {"python": platform.python_version(), **versions()}.items()]
    return pd.DataFrame(inputs + software, columns=["kind", "name", "value", "bytes"]).astype({"bytes": "Int64"})
