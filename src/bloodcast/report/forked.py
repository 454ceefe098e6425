"""Work shared among processes that start as copies of this one."""

import gc
import multiprocessing
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any

_tasks: Sequence[Callable[[], Any]] = ()


def results_of(tasks: Sequence[Callable[[], Any]], threads: int) -> list[Any]:
    """They start in order, so put the long ones first."""
    global _tasks
    # A task holds closures, which reach another process only through a fork; that is safe on Linux alone.
    if threads == 1 or len(tasks) < 2 or sys.platform != "linux":
        return [task() for task in tasks]
    _tasks = tasks
    with ProcessPoolExecutor(min(threads, len(tasks)), multiprocessing.get_context("fork"), gc.freeze) as pool:
        return list(pool.map(_run, range(len(tasks))))


def _run(place: int) -> Any:
    return _tasks[place]()
