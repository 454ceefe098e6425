"""What the workflow and its jobs tell each other: the plan, what was built, and what went wrong."""

import os
import pickle
from pathlib import Path

from bloodcast.base.hashes import digest
from bloodcast.runner.plan import Plan

PLAN_VARIABLE = "BLOODCAST_PLAN"  # where a job finds the plan
PLANS = Path(".snakemake/bloodcast-plans")
STAMPS = Path("data/interim/stamps")  # per job, its stamp when it last ended well
WRITTEN = Path("data/interim/written")  # per result table, its SHA-256 as written
FAILED = "ERROR: "  # in a job's log
STOPPED = "\nbloodcast stopped:\n"  # on the screen


def hand_over(plan: Plan) -> None:
    """Keep the plan for the jobs that this process starts, so that a config saved meanwhile cannot reach them."""
    path = PLANS / digest(plan.stamps)
    PLANS.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{os.getpid()}")
    partial.write_bytes(pickle.dumps(plan))
    partial.replace(path)
    os.environ[PLAN_VARIABLE] = str(path)


def handed_over() -> Plan:
    return pickle.loads(Path(os.environ[PLAN_VARIABLE]).read_bytes())


def failures(logs: Path, since: float) -> list[str]:
    """The distinct messages of the jobs that failed after the time `since`."""
    messages = []
    for log in sorted(logs.rglob("*.log")):
        if log.stat().st_mtime >= since:
            _, found, message = f"\n{log.read_text('utf-8', 'replace')}".partition(f"\n{FAILED}")
            messages += [message.strip()] if found else []
    return list(dict.fromkeys(messages))
