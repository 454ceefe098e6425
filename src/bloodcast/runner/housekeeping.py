"""Keep files that no longer hold from passing for current results, without losing any of the user's."""

import json
from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

from bloodcast.base.errors import InputError
from bloodcast.config.load import load_study
from bloodcast.runner import receipts
from bloodcast.runner.locks import flagging
from bloodcast.runner.places import ADVICE, WARNING
from bloodcast.runner.plan import Plan

MANIFEST = Path("results/.outputs.json")
EDITED = Path("results/edited")
_OURS = ("results", "data/interim")
_VISITS = "data/interim/ingest_records/*.parquet"


def planned(folder: Path, overrides: Mapping[str, Any] | None = None) -> Plan:
    """The study's plan. Where there can be none, its earlier results are flagged before the error is passed on."""
    try:
        return Plan.of(load_study(folder, overrides), folder)
    except InputError:
        if not overrides or not _has_plan(folder):
            _flag(_listed(folder), folder)
        raise


def flag_out_of_date(plan: Plan, folder: Path = Path(), by_content: bool = True) -> bool:
    """List the results that no longer hold in a file beside them, or remove that file. Says whether there are any."""
    with flagging(folder):
        stale = [path for job in receipts.behind(plan, folder, by_content) for path in plan.outputs(job)]
        return _flag([*stale, *_listed(folder) - set(plan.outputs())], folder)


def prepare(plan: Plan) -> None:
    """Before a run of the study in the working directory."""
    changed = receipts.edited(plan)
    flag_out_of_date(plan)
    if tables := [name for name in changed if name.endswith(".csv")]:
        raise InputError(
            *(f"{name} was changed after bloodcast wrote it. Move it elsewhere, and run again." for name in tables)
        )
    for name in changed:
        _keep_aside(Path(name))
    _remove_orphans(plan)
    flag_out_of_date(plan)


def _keep_aside(path: Path) -> None:
    """A report, workbook or figure that was saved from another program is the user's now, and ours is made again."""
    kept = EDITED / f"{datetime.now():%Y-%m-%d_%H%M%S}_{path.name}"
    EDITED.mkdir(exist_ok=True)
    path.rename(kept)
    print(f"Kept your changed {path} as {kept}.", flush=True)


def _remove_orphans(plan: Plan) -> None:
    """Delete what an earlier run made and this config does not: a dropped section's tables, a removed file's visits."""
    outputs = {*plan.outputs(), *map(receipts.path_of, plan.stamps)}
    earlier = _listed(Path()) | {path.as_posix() for path in Path().glob(_VISITS)}
    for path in Path(receipts.FOLDER).glob("[!.]*.json"):
        receipt = receipts.Receipt.of(path.stem)
        dropped = {name for name in receipt.files or {} if not {name, Path(name).parent.as_posix()} & outputs}
        earlier |= {path.as_posix(), *dropped}
        for name in dropped.intersection(receipt.changed() if dropped else []):
            if name.startswith("results/") and Path(name).is_file():
                _keep_aside(Path(name))
    for path in map(Path, earlier - outputs):
        if ".." not in path.parts and any(Path(folder) in path.parents for folder in _OURS) and path.is_file():
            path.unlink()
    MANIFEST.parent.mkdir(exist_ok=True)
    MANIFEST.write_text(json.dumps(sorted(plan.outputs())), "utf-8")


def _has_plan(folder: Path) -> bool:
    try:
        Plan.of(load_study(folder), folder)
    except InputError:
        return False
    return True


def _listed(folder: Path) -> set[str]:
    """All that the last run meant to make."""
    try:
        return set(json.loads((folder / MANIFEST).read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        return set()


def _flag(stale: Iterable[str], folder: Path) -> bool:
    shown = sorted({path for path in stale if path.startswith("results/") and (folder / path).exists()})
    if shown:
        text = f"These results predate the current data or config. {ADVICE}\n\n" + "\n".join(shown) + "\n"
        (folder / WARNING).write_text(text, "utf-8")
    else:
        (folder / WARNING).unlink(missing_ok=True)
    return bool(shown)
