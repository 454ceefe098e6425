"""Keep files that no longer hold from passing for current results."""

import json
import shutil
from collections.abc import Iterable
from pathlib import Path

MANIFEST = Path("results/.outputs.json")
WARNING = Path("results/OUT_OF_DATE.txt")
_OURS = ("results", "data/interim")


def remove_orphans(outputs: Iterable[str]) -> None:
    """Delete what an earlier run made and this config does not: a dropped section's tables, a removed file's cache."""
    outputs = sorted(set(outputs))
    try:
        earlier = json.loads(MANIFEST.read_text("utf-8"))
    except (OSError, ValueError):
        earlier = []
    for path in map(Path, set(earlier) - set(outputs)):
        if ".." not in path.parts and any(Path(folder) in path.parents for folder in _OURS):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)
    MANIFEST.parent.mkdir(exist_ok=True)
    MANIFEST.write_text(json.dumps(outputs), "utf-8")


def flag_out_of_date(stale: Iterable[str]) -> str:
    """List the stale results in a file beside them, or remove that file if there are none. Returns a summary."""
    shown = sorted(path for path in stale if path.startswith("results/") and Path(path).exists())
    if not shown:
        WARNING.unlink(missing_ok=True)
        return ""
    advice = "Run the study again without a target before you use them."
    WARNING.write_text(
        f"These results predate the current data or config. {advice}\n\n" + "\n".join(shown) + "\n", "utf-8"
    )
    return f"Some earlier results are now out of date; {WARNING} lists them. {advice}"
