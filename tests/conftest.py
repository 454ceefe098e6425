import fcntl
import gc
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings
from made_up import tiny_study
from running import snakemake
from studies import STUDIES

for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

gc.set_threshold(100_000)  # as in the jobs

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--renew-golden", action="store_true", help="pin today's result tables, and print what moved")


@pytest.fixture(scope="session")
def reference():
    """The folder of third-party data and reference results."""
    folder = os.environ.get("BLOODCAST_REFERENCE")
    if not folder:
        pytest.skip("BLOODCAST_REFERENCE does not name the folder of reference data")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """`built(name)` is the folder of one of STUDIES, built once for all test processes. Read or copy it only."""
    shared = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent

    def build(name):
        folder = shared / f"研究 {name}"
        with (shared / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (shared / f"{name}.built").exists():
                shutil.rmtree(folder, ignore_errors=True)
                (STUDIES | {"tiny": tiny_study})[name](folder)
                # Drawing is half of a build, and these two would mostly repeat the bundled study's figures.
                snakemake(folder, *(["--omit-from", "report"] if name in ("japan_2020", "fertility") else []))
                (shared / f"{name}.built").touch()
        return folder

    return build


@pytest.fixture(scope="session")
def bundled(built):
    return built("bundled")


@pytest.fixture(scope="session")
def small(built):
    """A simulated study with records, regions and demand."""
    return built("small")


@pytest.fixture
def tiny(built, tmp_path):
    """A built copy of the smallest study that has supply and demand, to change at will."""
    return shutil.copytree(built("tiny"), tmp_path / "study")
