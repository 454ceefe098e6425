"""Work shared among processes that start as copies of this one."""

import gc
import multiprocessing
import os
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

Last = TypeVar("Last")
_tasks: Sequence[Callable[[], Any]] = ()


def results_of(tasks: Sequence[Callable[[], Any]], threads: int) -> list[Any]:
    """They start in order, so put the long ones first."""
    global _tasks
    if not _can_fork(threads) or len(tasks) < 2:
        return [task() for task in tasks]
    _tasks = tasks
    with ProcessPoolExecutor(min(threads, len(tasks)), multiprocessing.get_context("fork"), _settle_in) as pool:
        return list(pool.map(_run, range(len(tasks))))


@contextmanager
def meanwhile(work: Callable[[Callable[[], Last]], None], threads: int) -> Iterator[Callable[[Last], None]]:
    """Start `work` beside the block, which must hand it one value, and wait for it at the block's end.

    The block is given the function that hands the value over, and `work` the function that waits for it.
    """
    if not _can_fork(threads):
        yield lambda value: work(lambda: value)
        return
    ours, theirs = multiprocessing.Pipe()

    def run() -> None:
        ours.close()
        _settle_in()
        try:
            work(theirs.recv)
            theirs.send(None)
        except Exception as error:
            error.add_note(traceback.format_exc())
            theirs.send(error)

    def hand_over(value: Last) -> None:
        with suppress(ConnectionError):  # it has failed, and says why below
            ours.send(value)

    process = multiprocessing.get_context("fork").Process(target=run)
    process.start()
    theirs.close()
    try:
        yield hand_over
        if error := ours.recv():
            raise error
    finally:
        process.kill()
        process.join()


def _can_fork(threads: int) -> bool:
    """A task holds closures, which reach another process only through a fork; that is safe on Linux alone."""
    return threads > 1 and sys.platform == "linux"


def _settle_in() -> None:
    """A copy ends with its parent. Left behind by a killed job, it would wait for work and hold the study's lock."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.freeze()  # so that the collector leaves the shared pages alone
    threading.Thread(target=watch, daemon=True).start()


def _run(place: int) -> Any:
    return _tasks[place]()
