"""Time a command, and watch the memory of each job that it starts. Linux only."""

import os
import re
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil


@dataclass(frozen=True)
class Run:
    seconds: float
    peaks: dict[str, int]  # bytes, by rule

    @property
    def peak(self) -> str:
        return f"{max(self.peaks.values()) / 1e9:.2f} GB"


def timed(*command: Any, **environment: str) -> Run:
    """Wall time, and the kernel's high-water mark of each process's resident memory, read four times a second."""
    peaks: dict[str, int] = {}
    done = threading.Event()

    def watch(parent: psutil.Process) -> None:
        while not done.wait(0.25):
            with suppress(psutil.Error):
                for process in [parent, *parent.children(recursive=True)]:
                    with suppress(OSError):
                        name, status = _rule(process.pid), Path(f"/proc/{process.pid}/status").read_text()
                        for mark in re.findall(r"VmHWM:\s*(\d+)", status):
                            peaks[name] = max(peaks.get(name, 0), int(mark) * 1024)

    os.sync()  # so that no run pays for writing what an earlier one made
    started = time.perf_counter()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    child = subprocess.Popen([sys.executable, *command], **pipes, text=True, env=os.environ | environment)
    threading.Thread(target=watch, args=[psutil.Process(child.pid)], daemon=True).start()
    output, _ = child.communicate()
    seconds = time.perf_counter() - started
    done.set()
    if child.returncode:
        sys.exit(output)
    return Run(seconds, peaks or {"": 0})


def median(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def _rule(pid: int) -> str:
    """A job is forked, and so has no command line of its own. It is known by the log that it writes to."""
    output = Path(f"/proc/{pid}/fd/1").readlink()
    return output.name.partition(".")[0] if output.parent.name == "logs" else "snakemake"
