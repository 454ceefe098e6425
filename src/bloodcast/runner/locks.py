"""File locks that tell a live run from a killed one. The system frees them when their process ends, however it ends."""

import fcntl
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from bloodcast.base.errors import InputError

_RUNNING = Path(".snakemake/bloodcast-running.lock")
_COMMAND = Path(".snakemake/bloodcast-command.lock")
_FLAG = Path(".snakemake/bloodcast-flag.lock")
PATIENCE = 600  # seconds to wait for what is left of another run


def announce_running() -> IO[str]:
    """Mark the study in the working directory as in use for as long as the returned file stays open."""
    file = _open(_RUNNING)
    with suppress(OSError):  # some network file systems have no locks
        fcntl.flock(file, fcntl.LOCK_SH)
    return file


@contextmanager
def flagging(study: Path) -> Iterator[None]:
    """One at a time, so that of two jobs that end together the last to look has the last word on what is stale."""
    with _open(study / _FLAG) as file:
        with suppress(OSError):
            fcntl.flock(file, fcntl.LOCK_EX)
        yield


@contextmanager
def sole_command(study: Path) -> Iterator[None]:
    """Be the study's only bloodcast command, and clear Snakemake's own lock if a killed run left it."""
    with _open(study / _COMMAND) as command:
        if not _acquired(command):
            raise InputError(f"Another bloodcast command is running on {study}. Wait for it to end, then try again.")
        with _open(study / _RUNNING) as running:
            # Jobs can outlive a killed run, and must not write into this one.
            if not _acquired(running):
                print("Waiting for an earlier run's jobs to end...", flush=True)
            deadline = time.monotonic() + PATIENCE
            while not _acquired(running):
                if time.monotonic() > deadline:
                    raise InputError(f"Snakemake is still running in {study}. Let it end or stop it, then try again.")
                time.sleep(0.2)
            shutil.rmtree(study / ".snakemake/locks", ignore_errors=True)
        yield


def _open(path: Path) -> IO[str]:
    path.parent.mkdir(exist_ok=True)
    return path.open("a+")


def _acquired(file: IO[str]) -> bool:
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
