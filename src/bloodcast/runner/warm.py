"""A process that has loaded the libraries once, and forks a job for each script that asks.

Importing pandas takes longer than most jobs' work. Where there is no such process, as on a cluster, a script runs its
job itself. This module imports little, since every script loads it.
"""

import json
import os
import select
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from importlib import import_module

ADDRESS_VARIABLE = "BLOODCAST_WARM"
Job = Callable[[list[str]], int]


def start(address: str, modules: list[str], environment: dict[str, str]) -> subprocess.Popen[bytes]:
    """Start the process, listening at a path that only its owner can reach. It ends when this one does."""
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen(128)
        command = [sys.executable, "-P", "-m", __name__, str(listener.fileno()), *modules]
        return subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], env=environment)


def ask(arguments: list[str]) -> int | None:
    """The exit status of the job that these arguments describe, or None where no process is there to run it."""
    with socket.socket(socket.AF_UNIX) as line:
        try:
            line.connect(os.environ[ADDRESS_VARIABLE])
            line.sendall(json.dumps(arguments).encode() + b"\n")
            if not line.recv(1):
                return None
        except (KeyError, OSError):
            return None
        status = line.recv(1)
        return status[0] if status else 128 + signal.SIGKILL


def _serve(listener: socket.socket, job: Job) -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system reaps the jobs
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
        with listener.accept()[0] as line:
            if not os.fork():
                listener.close()
                _run(line, job)


def _run(line: socket.socket, job: Job) -> None:
    def end_with_the_script() -> None:
        line.recv(1)
        os._exit(1)

    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        arguments = json.loads(line.makefile("rb").readline())
        line.sendall(b"+")
        threading.Thread(target=end_with_the_script, daemon=True).start()
        line.sendall(bytes([job(arguments)]))
    finally:
        os._exit(0)


if __name__ == "__main__":
    import gc

    from bloodcast.runner.job import main

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    for module in sys.argv[2:]:
        import_module(module)
    gc.freeze()  # so that the jobs' collectors leave the shared pages alone
    _serve(socket.socket(fileno=int(sys.argv[1])), main)
    os._exit(0)
