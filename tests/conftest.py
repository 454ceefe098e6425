import fcntl
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings
from made_up import small_study
from running import snakemake

from bloodcast.cli.init import init

for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """The folder of third-party data and reference results."""
    folder = os.environ.get("BLOODCAST_REFERENCE")
    if not folder:
        pytest.skip("BLOODCAST_REFERENCE does not name the folder of reference data")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def built_once(tmp_path_factory, worker_id):
    """Build a study once for all the test processes: `built_once(name, write, *targets)` gives its folder."""
    shared = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent

    def build(name, write, *targets):
        with (shared / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (shared / f"{name}.built").exists():
                shutil.rmtree(shared / name, ignore_errors=True)
                write(shared / name)
                snakemake(shared / name, *targets)
                (shared / f"{name}.built").touch()
        return shared / name

    return build


@pytest.fixture(scope="session")
def bundled(built_once):
    """The bundled study, built. Read it, or copy it; do not change it."""
    return built_once("bundled", lambda folder: init(folder, example=True))


@pytest.fixture(scope="session")
def small(built_once):
    """A simulated study with records, regions and demand, built. Read it, or copy it; do not change it."""
    return built_once("小さな study", small_study)
