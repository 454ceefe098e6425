"""Run one stage as a job of the workflow, with a log and a record of what it built."""

import argparse
import os
import sys
import time
import traceback
from pathlib import Path

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.hashes import sha256
from bloodcast.runner.handover import FAILED, STAMPS, WRITTEN, handed_over
from bloodcast.runner.locks import announce_running
from bloodcast.runner.plan import Plan
from bloodcast.wiring.execute import execute
from bloodcast.wiring.sources import Sources
from bloodcast.wiring.stage import products


def run(name: str) -> None:
    """Run the stage called `name`, as the command line describes, and end the process."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--part", default="")
    given = parser.parse_args()

    with given.log.open("w", encoding="utf-8") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)  # type: ignore[union-attr]
    with announce_running():
        status = attempt(handed_over(), f"{name}.{given.part}" if given.part else name, given.threads)
    # All files are closed by now, and taking the libraries apart would cost each job a fifth of a second.
    sys.stderr.flush()
    os._exit(status)


def attempt(plan: Plan, job: str, threads: int = 1) -> int:
    """Print the job's log, and give its exit status."""
    started = time.perf_counter()
    try:
        _build(plan, job, threads)
        print(f"Wrote {', '.join(plan.outputs(job))} in {time.perf_counter() - started:.1f} s.")
        return 0
    except InputError as error:
        message = str(error)
    except OSError as error:
        message = f"A file could not be read or written ({error}). Check free space and permissions, then run again."
    except Exception:
        print(traceback.format_exc())
        message = f"{plan.stages[job].name} met a fault in bloodcast itself. Please report it, with its file in logs/."
    print(f"{FAILED}{message}")
    return 1


def _build(plan: Plan, job: str, threads: int) -> None:
    stage, sources = plan.stages[job], Sources()
    _refuse_edited([Path(product.path) for product in products(stage.needs)])
    with notes.collected() as said:
        execute(stage, plan.study, sources, Path(), threads)
    for lines in sources.understood.values():
        print(*lines, sep="\n")
    for note in said:
        print(f"{note.level}: {note.text}")
    for path in map(Path, plan.outputs(job)):
        if path.suffix == ".csv" and path.parts[0] == "results":
            (WRITTEN / path).parent.mkdir(parents=True, exist_ok=True)
            (WRITTEN / path).write_text(sha256(path))
    STAMPS.mkdir(parents=True, exist_ok=True)
    (STAMPS / job).write_text(plan.stamps[job])


def _refuse_edited(inputs: list[Path]) -> None:
    """A table that was filtered in a spreadsheet and saved must not reach the report or an edition."""
    for path in inputs:
        if path.parts[0] == "results" and (WRITTEN / path).exists() and (WRITTEN / path).read_text() != sha256(path):
            raise InputError(f"{path} was changed after bloodcast wrote it. Move it elsewhere, and run again.")
