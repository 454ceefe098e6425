"""What the Snakefile's rules are made of: each stage's declaration, in Snakemake's terms."""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from snakemake.io import directory

from bloodcast.base.errors import InputError
from bloodcast.config.load import CONFIG, load_study
from bloodcast.report.stages import FIGURES
from bloodcast.runner.handover import STAMPS, STOPPED, failures, hand_over
from bloodcast.runner.housekeeping import flag_out_of_date, remove_orphans
from bloodcast.runner.locks import announce_running
from bloodcast.runner.plan import Plan
from bloodcast.runner.targets import TARGETS
from bloodcast.wiring.stage import Named, Stage, listed

# Snakemake notices a changed setting only while it has its own records. This file is lost with them.
RECORDS_KEPT = Path(".snakemake/bloodcast")

# One BLAS thread is faster on these small fits, and gives the same digits on any number of cores.
RUN = (
    "OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1 VECLIB_MAXIMUM_THREADS=1"
    ' "$BLOODCAST_PYTHON" -P "$BLOODCAST_HOME"/scripts/{params.job[name]}.py'
    " --part={params.job[part]:q} --threads {threads} --log {log:q}"
)
# For jobs that make and drop large arrays all the time. Left to itself, glibc returns each to the system and faults it
# in again, which takes a third of the time of linking. Other systems ignore the variables.
RUN_KEEPING_MEMORY = f"MALLOC_MMAP_THRESHOLD_={2**25} MALLOC_TRIM_THRESHOLD_={2**28} {RUN}"


class Rules:
    """The study in the working directory, for Snakemake's `workflow`. `home` is the folder of the Snakefile."""

    def __init__(self, workflow: Any, home: Path) -> None:
        self._started, self._running = time.time(), announce_running()
        self.environment = str(home / "environment.yml")
        if any(Path(path).resolve() != Path(CONFIG).resolve() for path in workflow.overwrite_configfiles):
            stop("--configfile would mix two studies. Give each a folder with its config.yaml, and run with -d STUDY.")
        try:
            self.plan = Plan.of(load_study(overrides=workflow.config_settings.config))
        except InputError as error:
            stop(str(error))
        hand_over(self.plan)
        # Not params, since another spelling of either path would then rebuild everything.
        os.environ.update(BLOODCAST_PYTHON=sys.executable, BLOODCAST_HOME=str(home))
        if not RECORDS_KEPT.exists():
            RECORDS_KEPT.touch()
        # No hook runs when there is nothing to do, as after a change that failed and was undone.
        if not self._stale():
            flag_out_of_date([])

    def has(self, name: str) -> bool:
        return any(stage.name == name for stage in self.plan.stages.values())

    def needs(self, name: str) -> dict[str, Any]:
        """A rule's named inputs: the tables that its stage needs, and under `raw` the user's files."""

        def raw(wildcards: Any) -> list[str]:
            # Snakemake would take a brace for a wildcard. The stamp covers such a file all the same.
            files = map(str, self.plan.files[self._job(name, wildcards)])
            return [str(RECORDS_KEPT), *(file for file in files if "{" not in file)]

        return _paths(self._stage(name).needs) | {"raw": raw}

    def makes(self, name: str) -> dict[str, Any]:
        """A rule's named outputs. Where there is a job for each file, the wildcard `part` tells them apart."""
        stage = self._stage(name)
        return {
            key: [
                directory(path) if path == FIGURES.path else path.replace(stage.part, "{part}") if stage.part else path
                for path in paths
            ]
            for key, paths in _paths(stage.outputs).items()
        }

    def job(self, name: str) -> Callable[[Any], dict[str, str]]:
        """A rule's params: one plain dict, since Snakemake tracks no other kind."""

        def params(wildcards: Any) -> dict[str, str]:
            job = self._job(name, wildcards)
            return {"name": name, "part": self.plan.stages[job].part, "stamp": self.plan.stamps[job]}

        return params

    def made_by(self, *names: str) -> list[str]:
        """The outputs of these stages, or of all."""
        jobs = [job for job, stage in self.plan.stages.items() if stage.name in names or not names]
        return [path for job in jobs for path in self.plan.outputs(job)]

    def on_start(self) -> None:
        remove_orphans(self.made_by())
        flag_out_of_date(self._stale())

    def on_end(self) -> None:
        if message := flag_out_of_date(self._stale()):
            print(f"\n{message}", file=sys.stderr)
        if messages := failures(Path("logs"), self._started):
            print(STOPPED + "\n".join(messages) + "\n", file=sys.stderr)

    def _stale(self) -> list[str]:
        """After a failed or killed run, or one that made only some targets, the other results may no longer hold."""
        built = {path.name: path.read_text() for path in STAMPS.glob("*")}
        behind = [job for job, stamp in self.plan.stamps.items() if built.get(job) != stamp]
        return [path for job in behind for path in self.plan.outputs(job)]

    def _stage(self, name: str) -> Stage:
        return next(stage for stage in self.plan.stages.values() if stage.name == name)

    @staticmethod
    def _job(name: str, wildcards: Any) -> str:
        return f"{name}.{wildcards.part}" if wildcards else name


def refusal(target: str) -> Callable[[Any], NoReturn]:
    """Input for a named target that the study does not allow, which says what it would need."""
    return lambda wildcards: stop(f"This study has no target {target}: it needs {TARGETS[target]} in config.yaml.")


def stop(message: str) -> NoReturn:
    print(f"{STOPPED}{message}\n", file=sys.stderr)
    sys.exit(1)


def _paths(tables: Named) -> dict[str, list[str]]:
    return {name: [product.path for product in listed(entry)] for name, entry in tables.items() if listed(entry)}
