"""Work in other processes gives what it gives in this one, faults included, and does not outlive it."""

import subprocess
import sys

import pytest

from bloodcast.report.forked import meanwhile

LONG = "x" * 2**22  # more than a pipe holds


@pytest.mark.parametrize("threads", [1, 2])
def test_the_work_has_ended_with_the_block(tmp_path, threads):
    with meanwhile(lambda wait: (tmp_path / "file").write_text(wait()), threads) as hand_over:
        hand_over(LONG)
    assert (tmp_path / "file").read_text() == LONG


@pytest.mark.parametrize("threads", [1, 2])
def test_a_fault_of_the_work_reaches_the_caller(tmp_path, threads):
    with pytest.raises(IsADirectoryError), meanwhile(lambda wait: tmp_path.write_text(""), threads) as hand_over:
        hand_over(LONG)


def test_a_fault_of_the_block_does_not_wait_for_the_work():
    with pytest.raises(ZeroDivisionError), meanwhile(lambda wait: wait(), 2) as hand_over:
        hand_over(1 / 0)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there are no copies")
def test_no_copy_outlives_a_killed_job():
    job = """
import os, signal, time
from bloodcast.report.forked import meanwhile, results_of
with meanwhile(lambda wait: time.sleep(60), 2):
    job = os.getpid()
    results_of([lambda: time.sleep(60), lambda: os.kill(job, signal.SIGKILL)], 2)
"""
    # The output ends only when all who could write to it have.
    assert subprocess.run([sys.executable, "-c", job], stdout=subprocess.PIPE, timeout=30).returncode == -9
