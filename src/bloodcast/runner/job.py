"""Run one stage as a job of the workflow, with a log and a record of what it built."""

import argparse
import os
import sys
import time
import traceback
from pathlib import Path

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.names import shown
from bloodcast.base.progress import print_progress
from bloodcast.runner.handover import FAILED, handed_over
from bloodcast.runner.housekeeping import flag_out_of_date
from bloodcast.runner.locks import announce_running
from bloodcast.runner.plan import Plan
from bloodcast.runner.receipts import Receipt, path_of, write_receipt
from bloodcast.runner.stamps import file_stamp
from bloodcast.wiring.execute import execute
from bloodcast.wiring.sources import Sources
from bloodcast.wiring.stage import upstream


def main(arguments: list[str]) -> int:
    """Run the job that a script's arguments describe, with all output in its log. Gives the exit status."""
    parser = argparse.ArgumentParser()
    parser.add_argument("name")
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--part", default="")
    given = parser.parse_args(arguments)

    with given.log.open("w", encoding="utf-8") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    sys.stdout.reconfigure(encoding="utf-8", errors="replace", line_buffering=True)  # type: ignore[union-attr]
    print_progress()
    with announce_running():
        status = attempt(handed_over(), f"{given.name}.{given.part}" if given.part else given.name, given.threads)
    sys.stderr.flush()
    return status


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
    Path(path_of(job)).unlink(missing_ok=True)
    _check_unchanged(plan, job)
    # A flag such as --allowed-rules can start a job on tables that are behind. What it makes then is behind too.
    needed = {other: Receipt.of(other) for other in upstream(list(plan.stages.values()))[job]}
    current = all(receipt.stamp == plan.stamps[other] and not receipt.changed() for other, receipt in needed.items())

    with notes.collected() as said:
        execute(stage, plan.study, sources, Path(), threads)
    for lines in sources.understood.values():
        print(*lines, sep="\n")
    for note in said:
        print(f"{note.level}: {note.text}")
    _check_unchanged(plan, job)
    write_receipt(plan, job, plan.stamps[job] if current else "")
    flag_out_of_date(plan, by_content=False)


def _check_unchanged(plan: Plan, job: str) -> None:
    """The stamp must be that of the files that are really read."""
    now = {path: file_stamp(path) for path in plan.stages[job].raw_files(plan.study)}
    for path, _ in sorted(now.items() ^ plan.files[job].items())[:1]:
        raise InputError(f"{shown(path)} was changed, added or removed during the run. Run again.")
