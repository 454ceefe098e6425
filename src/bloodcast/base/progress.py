"""How far a long job has come: it writes lines into its log, and the workflow passes them on."""

import logging
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

MARK = "Under way: "

_EVERY_SECONDS = 5.0
_LOGGER = logging.getLogger(__name__)


class Progress:
    """Speaks every few seconds, so that short work stays silent."""

    def __init__(self) -> None:
        self._last = time.monotonic()

    def tell(self, text: str) -> None:
        if time.monotonic() - self._last >= _EVERY_SECONDS:
            self._last = time.monotonic()
            _LOGGER.info("%s%s", MARK, text)


def print_progress() -> None:
    """For a job, whose output is its log."""
    _LOGGER.addHandler(logging.StreamHandler(sys.stdout))
    _LOGGER.setLevel(logging.INFO)


class Relay:
    """Finds the progress that jobs write from now on, on whichever machine they run."""

    def __init__(self, logs: Path, pattern: str) -> None:
        self._logs, self._pattern = logs, pattern
        self._told = self._latest()  # of an earlier run

    def news(self) -> list[str]:
        earlier, self._told = self._told, self._latest()
        return [line for log, line in self._told.items() if line != earlier.get(log)]

    def start(self) -> None:
        """Print the news until this process ends."""

        def repeat() -> None:
            while True:
                time.sleep(1)
                for line in self.news():
                    sys.stderr.write(line)
                    sys.stderr.flush()

        threading.Thread(target=repeat, daemon=True).start()

    def _latest(self) -> dict[Path, str]:
        found = {}
        for log in sorted(self._logs.glob(self._pattern)):
            with suppress(OSError):  # Snakemake removes a log before its job starts
                for line in log.read_text("utf-8", "replace").splitlines(keepends=True):
                    if line.startswith(MARK) and line.endswith("\n"):
                        found[log] = line
        return found
