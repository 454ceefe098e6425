"""What the workflow and its jobs tell each other: the plan, and what went wrong."""

import os
import pickle
import time
from pathlib import Path

from bloodcast.base.errors import merged
from bloodcast.base.hashes import digest
from bloodcast.runner.plan import Plan

PLAN_VARIABLE = "BLOODCAST_PLAN"  # where a job finds the plan
PLANS = Path(".snakemake/bloodcast-plans")
_KEPT_SECONDS = 7 * 24 * 3600  # far longer than any run
FAILED = "ERROR: "  # in a job's log


def hand_over(plan: Plan) -> None:
    """Keep the plan for the jobs that this process starts, so that a config saved meanwhile cannot reach them."""
    path = PLANS / digest(plan.stamps)
    PLANS.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{os.getpid()}")
    partial.write_bytes(pickle.dumps(plan))
    partial.replace(path)
    os.environ[PLAN_VARIABLE] = str(path)


def forget_old_plans() -> None:
    for path in PLANS.iterdir():
        if time.time() - path.stat().st_mtime > _KEPT_SECONDS:
            path.unlink(missing_ok=True)


def handed_over() -> Plan:
    return pickle.loads(Path(os.environ[PLAN_VARIABLE]).read_bytes())


def failures(logs: Path, since: float) -> list[str]:
    """The distinct messages of the jobs that failed after the time `since`."""
    messages = []
    for log in sorted(logs.rglob("*.log")):
        if log.stat().st_mtime >= since:
            _, found, message = f"\n{log.read_text('utf-8', 'replace')}".partition(f"\n{FAILED}")
            messages += [message.strip()] if found else []
    return merged(messages)
