"""How a job tells the workflow what went wrong: the last words of its log."""

from pathlib import Path

STUDY_VARIABLE = "BLOODCAST_STUDY"  # the checked config, as JSON, handed from the workflow to its jobs
FAILED = "ERROR: "


def failures(logs: Path, since: float) -> list[str]:
    """The distinct messages of the jobs that failed after the time `since`."""
    messages = []
    for log in sorted(logs.rglob("*.log")):
        if log.stat().st_mtime >= since:
            _, found, message = f"\n{log.read_text('utf-8', 'replace')}".partition(f"\n{FAILED}")
            messages += [message.strip()] if found else []
    return list(dict.fromkeys(messages))
