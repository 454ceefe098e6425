"""How a rule's script is started: with which Python, and beside which process that has the libraries loaded."""

import os
import sys
import weakref
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from bloodcast.base.code import PACKAGE
from bloodcast.runner import warm

_TUNING = {
    # One BLAS thread is faster on these small fits, and gives the same digits on any number of cores.
    **dict.fromkeys(["OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"),
    # Linking makes and drops large arrays all the time. Left to itself, glibc returns each to the system and faults it
    # in again, which takes a third of the time. Other systems ignore these two.
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TRIM_THRESHOLD_": str(2**28),
}
# Paths come through the environment, since another spelling of one would count as changed code and rebuild everything.
RUN = (
    " ".join(f"{name}={value}" for name, value in _TUNING.items())
    + ' PYTHONPATH="$BLOODCAST_PATH" "$BLOODCAST_PYTHON" -P "$BLOODCAST_HOME"/scripts/{params.job[name]}.py'
    " --part={params.job[part]:q} --threads {threads} --log {log:q}"
)
_LIBRARY = Path(".snakemake/bloodcast-library")


def choose_python(home: Path, conda: bool) -> None:
    """Jobs run in this very Python, or with `--sdm conda` in environment.yml's, which gets this bloodcast lent."""
    os.environ.pop(warm.ADDRESS_VARIABLE, None)
    python, path = sys.executable, os.environ.get("PYTHONPATH", "")
    if conda:
        link = _LIBRARY / PACKAGE.name
        if link.resolve() != PACKAGE.resolve():
            _LIBRARY.mkdir(exist_ok=True)
            link.unlink(missing_ok=True)
            link.symlink_to(PACKAGE)
        python, path = "python", str(_LIBRARY.resolve())
    os.environ.update(BLOODCAST_HOME=str(home), BLOODCAST_PYTHON=python, BLOODCAST_PATH=path)


class WarmProcess:
    """A process that starts to load the libraries at once, while Snakemake still works out what there is to do."""

    def __init__(self, wanted: bool) -> None:
        self._process = None
        if wanted and sys.platform == "linux":
            self._folder = TemporaryDirectory(prefix="bloodcast-")
            self._address = str(Path(self._folder.name) / "jobs")
            with suppress(OSError):  # such as a path that is too long for a socket: the jobs then start by themselves
                self._process = warm.start(self._address, os.environ | _TUNING)
                weakref.finalize(self, self._process.kill)

    def take_jobs(self, modules: Iterable[str]) -> None:
        """From now on, jobs on this machine are forked from it. It imports these modules in turn."""
        if self._process and self._process.stdin:
            with suppress(OSError):
                self._process.stdin.write("".join(f"{module}\n" for module in modules).encode())
                os.environ[warm.ADDRESS_VARIABLE] = self._address
