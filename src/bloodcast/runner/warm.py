"""A process that has loaded the libraries once, and forks a job for each script that asks.

Importing pandas takes longer than most jobs' work. While no script asks, it imports what later jobs will need.
Where there is no such process, as on a cluster, a script runs its job itself.
This module imports little, since every script loads it.
"""

import gc
import json
import os
import select
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module

ADDRESS_VARIABLE = "BLOODCAST_WARM"
Job = Callable[[list[str]], int]


def start(address: str, environment: dict[str, str]) -> subprocess.Popen[bytes]:
    """Start the process, listening at a path that only its owner can reach.

    Its standard input takes the names of further modules to import, a line each. It ends when that is closed.
    """
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen(128)
        command = [sys.executable, "-P", "-m", __name__, str(listener.fileno())]
        quiet = subprocess.DEVNULL  # each job writes to its own log
        return subprocess.Popen(
            command, 0, None, subprocess.PIPE, quiet, quiet, pass_fds=[listener.fileno()], env=environment
        )


def ask(arguments: list[str]) -> int | None:
    """The exit status of the job that these arguments describe, or None where no process is there to run it."""
    with socket.socket(socket.AF_UNIX) as line:
        try:
            line.connect(os.environ[ADDRESS_VARIABLE])
            line.sendall(json.dumps([arguments, dict(os.environ)]).encode() + b"\n")
            if not line.recv(1):
                return None
        except (KeyError, OSError):
            return None
        status = line.recv(1)
        return status[0] if status else 128 + signal.SIGKILL


def _serve(listener: socket.socket, job: Job) -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system reaps the jobs
    ahead: list[str] = []
    with os.fdopen(sys.stdin.fileno(), "rb", buffering=0) as orders:
        while True:
            ready = select.select([orders.fileno(), listener.fileno()], [], [], 0 if ahead else None)[0]
            if orders.fileno() in ready:
                if not (module := orders.readline().decode().strip()):
                    return
                ahead.append(module)
            elif ready:
                gc.freeze()  # so that the job's collector leaves the shared pages alone
                with listener.accept()[0] as line:
                    if not os.fork():
                        listener.close()
                        _run(line, job)
            else:
                with suppress(Exception):  # the job that needs it will say what is wrong
                    import_module(ahead.pop(0))


def _run(line: socket.socket, job: Job) -> None:
    def end_with_the_script() -> None:
        line.recv(1)
        os._exit(1)

    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        gc.set_threshold(100_000)  # jobs make many small objects and few cycles
        gc.enable()
        arguments, environment = json.loads(line.makefile("rb").readline())
        os.environ.update(environment)
        line.sendall(b"+")
        threading.Thread(target=end_with_the_script, daemon=True).start()
        line.sendall(bytes([job(arguments)]))
    finally:
        os._exit(0)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    gc.disable()  # importing makes many objects and no garbage
    import pandas  # noqa: F401

    from bloodcast.runner.job import main

    _serve(socket.socket(fileno=int(sys.argv[1])), main)
    os._exit(0)
