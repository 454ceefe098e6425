"""Run the workflow as a user does."""

import os
import re
import signal
import subprocess
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path

import yaml

from bloodcast.base.result_files import read_table
from bloodcast.runner.housekeeping import planned
from bloodcast.runner.receipts import behind

CHECKOUT = Path(__file__).parents[1]


def snakemake(study, *arguments, ok=True, **options):
    """Everything that the run printed. `ok` says whether it must succeed or fail; with None it may do either."""
    command = [sys.executable, "-m", "snakemake", *arguments, "-s", CHECKOUT / "Snakefile", "-d", study]
    if "--cores" not in arguments:
        command += ["--cores", "2"]
    return _output(command, ok, **options)


def bloodcast(*arguments, ok=True, **options):
    return _output([sys.executable, "-m", "bloodcast", *arguments], ok, **options)


def due(study, *arguments, **options):
    """The rules that a run would start, with the number of jobs of each."""
    stats = re.search(r"^-+ +-+\n(.*?)^total", snakemake(study, *arguments, "-n", **options), re.DOTALL | re.MULTILINE)
    return {name: int(count) for name, count in map(str.split, stats[1].splitlines()) if name != "all"} if stats else {}


def rules_behind(study):
    """What `due` would give without flags, from the library and so without Snakemake's start."""
    return Counter(job.partition(".")[0] for job in behind(planned(study), study))


def table(study, name):
    return read_table(Path(study) / "results" / "tables" / f"{name}.csv")


def _output(command, ok, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert ok is None or (done.returncode == 0) == ok, done.stdout
    assert "Traceback" not in done.stdout, done.stdout
    return done.stdout


def configure(study, change):
    """Rewrite config.yaml after `change` has worked on its keys."""
    config = yaml.safe_load((study / "config.yaml").read_text("utf-8"))
    change(config)
    (study / "config.yaml").write_text(yaml.safe_dump(config, sort_keys=False), "utf-8")


def kill_after(rule, *arguments):
    """kill -9 a bloodcast command and its jobs once it has finished this rule, or any with None."""
    command = [sys.executable, "-m", "bloodcast", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True) as process:
        reached = any(line.startswith("[") and rule in (None, line.split()[-1]) for line in process.stdout)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    return reached
