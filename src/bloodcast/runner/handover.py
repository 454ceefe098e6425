"""What the workflow and its jobs tell each other: the config, what was built, and what went wrong."""

from pathlib import Path

STUDY_VARIABLE = "BLOODCAST_STUDY"  # the checked config, as JSON, handed from the workflow to its jobs
STAMPS = Path("data/interim/stamps")  # per rule, the stamp of the job that last ended well
WRITTEN = Path("data/interim/written")  # per result table, its SHA-256 as written
FAILED = "ERROR: "  # in a job's log
STOPPED = "\nbloodcast stopped:\n"  # on the screen


def failures(logs: Path, since: float) -> list[str]:
    """The distinct messages of the jobs that failed after the time `since`."""
    messages = []
    for log in sorted(logs.rglob("*.log")):
        if log.stat().st_mtime >= since:
            _, found, message = f"\n{log.read_text('utf-8', 'replace')}".partition(f"\n{FAILED}")
            messages += [message.strip()] if found else []
    return list(dict.fromkeys(messages))
