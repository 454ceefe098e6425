"""What the Snakefile's rules are made of: each stage's declaration, in Snakemake's terms."""

import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NoReturn

import yaml
from snakemake.io import ancient, report
from snakemake.settings.types import DeploymentMethod

from bloodcast.base.errors import STOPPED, InputError
from bloodcast.base.names import shown
from bloodcast.base.tables import OwnFolder, Product
from bloodcast.config.file import CONFIG
from bloodcast.runner import receipts
from bloodcast.runner.commands import WarmProcess, choose_python
from bloodcast.runner.handover import failures, forget_old_plans, hand_over
from bloodcast.runner.housekeeping import flag_out_of_date, planned, prepare
from bloodcast.runner.locks import announce_running
from bloodcast.runner.places import ADVICE, WARNING
from bloodcast.runner.targets import GROUPS, TARGETS
from bloodcast.wiring.stage import Named, Stage, listed, upstream

# What a stage's module loads only on first use.
_LOADED_LATER = {"rates": ["scipy.interpolate"], "report": ["matplotlib.backends.backend_svg"]}
_MOST_THREADS = 4  # for one file: more would wait for the one that checks its rows in order
_BYTES_A_THREAD = 2**23


class Rules:
    """The study in the working directory, for Snakemake's `workflow`.

    `home` is the folder of the Snakefile, and `config` what Snakemake gives it: --config, or a module's `config:`.
    """

    def __init__(self, workflow: Any, home: Path, config: Mapping[str, Any], warm: WarmProcess) -> None:
        self._workflow, self._started, self._running = workflow, time.time(), announce_running()
        self.environment = str(home / "environment.yml")
        self._overrides = _overrides(workflow, home, config)
        try:
            self.plan = planned(Path(), self._overrides)
        except InputError as error:
            stop(str(error))
        self._conda = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
        self._behind = set(receipts.behind(self.plan))
        self._upstream = upstream(list(self.plan.stages.values()))
        self._prepared = False
        self._warm, self._handed_on = warm, set[str]()
        hand_over(self.plan)
        choose_python(home, self._conda)
        if workflow.is_main_process and not self._overrides:
            flag_out_of_date(self.plan)

    def has(self, name: str) -> bool:
        return any(stage.name == name for stage in self.plan.stages.values())

    def lacking_targets(self) -> list[str]:
        return [target for target in TARGETS if not any(map(self.has, GROUPS.get(target, [target])))]

    def needs(self, name: str) -> dict[str, Any]:
        """A rule's named inputs: its stage's tables, their makers' `receipts`, and the user's `raw` files."""

        def raw(wildcards: Any) -> list[str]:
            job = self._job(name, wildcards)
            self._meet(job)
            # The stamp covers them all, and decides what is rebuilt. Snakemake is shown those that it can cope with.
            return [ancient(str(path)) for path in self.plan.files[job] if _suits_snakemake(path)]

        stage = self._stage(name)
        made_from = list(map(receipts.path_of, self._upstream[stage.job]))
        return _paths(stage.needs, lambda product: product.path) | {"receipts": made_from, "raw": raw}

    def makes(self, name: str) -> dict[str, Any]:
        """A rule's named outputs. Where there is a job for each file, the wildcard `part` tells them apart."""
        stage = self._stage(name)

        def pattern(path: str) -> str:
            return path.replace(stage.part, "{part}") if stage.part else path

        def output(product: Product) -> str:
            if product.path.startswith("results/") and stage.job not in self._behind:  # for `snakemake --report`
                return report(product.path, category=name)
            return pattern(product.path)

        return _paths(stage.outputs, output) | {"receipt": pattern(receipts.path_of(stage.job))}

    def job(self, name: str) -> Callable[[Any], dict[str, str]]:
        """A rule's params: one plain dict, since Snakemake tracks no other kind."""

        def params(wildcards: Any) -> dict[str, str]:
            job = self._job(name, wildcards)
            return {"name": name, "part": self.plan.stages[job].part, "stamp": self.plan.stamps[job]}

        return params

    def threads_by_size(self, name: str) -> Callable[[Any], int]:
        """Where there is a job for each file: its share of the cores, by the size of the files that are to be read."""
        stages = [stage for stage in self.plan.stages.values() if stage.name == name]
        sizes = {stage.job: stage.file.stat().st_size for stage in stages if stage.file}
        to_read = sum(size for job, size in sizes.items() if job in self._behind) or sum(sizes.values())
        cores = self._workflow.resource_settings.cores or _MOST_THREADS

        def threads(wildcards: Any) -> int:
            size = sizes[self._job(name, wildcards)]
            return max(min(round(cores * size / max(to_read, 1)), size // _BYTES_A_THREAD, _MOST_THREADS), 1)

        return threads

    def made_by(self, *names: str) -> list[str]:
        """The outputs of these stages, or of all."""
        chosen = [stage for stage in self.plan.stages.values() if stage.name in names or not names]
        return [path for stage in chosen for path in self._outputs(stage)]

    def on_end(self) -> None:
        """The inputs may have changed while the jobs ran, so they are looked at again."""
        try:
            stale = flag_out_of_date(planned(Path(), self._overrides))
        except InputError:
            stale = WARNING.exists()
        if stale:
            print(f"\nSome earlier results are now out of date; {WARNING} lists them. {ADVICE}", file=sys.stderr)
        if messages := failures(Path("logs"), self._started):
            print(STOPPED + "\n".join(messages) + "\n", file=sys.stderr)

    def _meet(self, job: str) -> None:
        """Snakemake has found that its targets need this job, and has yet to decide whether to run it.

        Its own way to decide can be switched off by flags, a profile, --touch or lost records, and no hook runs when it
        finds nothing to do or when the workflow is a module. So a job that is behind is forced here.
        """
        workflow = self._workflow
        if not workflow.is_main_process or workflow.executor_plugin is None:  # a cluster's job, or a listing
            return
        builds = not (workflow.dryrun or workflow.touch)
        if builds and not self._prepared:
            self._prepared = True
            forget_old_plans()
            try:
                prepare(self.plan)
            except InputError as error:
                stop(str(error))
        if job in self._behind:
            workflow.dag.forcefiles.update(self._outputs(self.plan.stages[job]))
            if builds and workflow.local_exec and not self._conda:
                self._hand_on(job)
                # The limit is for clusters, and its timer would hold up the end of every run for a second.
                workflow.scheduling_settings.max_jobs_per_timespan = None

    def _hand_on(self, job: str) -> None:
        """Have the warm process import what this job will need, after what the jobs before it will."""
        if job in self._behind and job not in self._handed_on:
            self._handed_on.add(job)
            for earlier in self._upstream[job]:
                self._hand_on(earlier)
            stage = self.plan.stages[job]
            reader = ["bloodcast.inputs.read"] if any(stage.sources.values()) else []
            module = stage.function.partition(":")[0]
            self._warm.take_jobs(["bloodcast.base.result_files", *reader, module, *_LOADED_LATER.get(stage.name, [])])

    def _stage(self, name: str) -> Stage:
        return next(stage for stage in self.plan.stages.values() if stage.name == name)

    @staticmethod
    def _job(name: str, wildcards: Any) -> str:
        return f"{name}.{wildcards.part}" if wildcards else name

    @staticmethod
    def _outputs(stage: Stage) -> list[str]:
        named = _paths(stage.outputs, lambda product: product.path)
        return [*(path for paths in named.values() for path in paths), receipts.path_of(stage.job)]


def refusal(target: str) -> Callable[[Any], NoReturn]:
    """Input for a named target that the study does not allow, which says what it would need."""
    return lambda wildcards: stop(f"This study has no target {target}: it needs {TARGETS[target]} in config.yaml.")


def stop(message: str) -> NoReturn:
    print(f"{STOPPED}{message}\n", file=sys.stderr)
    sys.exit(1)


def _overrides(workflow: Any, home: Path, config: Mapping[str, Any]) -> Mapping[str, Any]:
    if Path(workflow.basedir).resolve() == home.resolve():
        if any(Path(path).resolve() != Path(CONFIG).resolve() for path in workflow.overwrite_configfiles):
            stop("--configfile would mix two studies. Give each a folder with its config.yaml, and run with -d STUDY.")
        return workflow.config_settings.config
    # A module. Where the importing workflow loaded config.yaml itself, our own reading of its codes is the better one.
    loaded = any(Path(path).resolve() == Path(CONFIG).resolve() for path in workflow.configfiles)
    theirs = yaml.safe_load(Path(CONFIG).read_bytes()) if loaded else {}
    return {key: value for key, value in config.items() if key not in theirs or theirs[key] != value}


def _paths(tables: Named, spelled: Callable[[Product], str]) -> dict[str, list[str]]:
    """Not a folder: Snakemake would delete it with the user's own files in it. The job's receipt covers ours."""
    files = {name: [one for one in listed(entry) if not isinstance(one, OwnFolder)] for name, entry in tables.items()}
    return {name: list(map(spelled, products)) for name, products in files.items() if products}


def _suits_snakemake(path: Path) -> bool:
    """It takes a brace for a wildcard, cannot store a name that is not UTF-8, and stops at a time in the future."""
    changed = max(path.lstat().st_mtime, path.stat().st_mtime)
    return "{" not in str(path) and shown(path) == path.as_posix() and changed <= time.time()
