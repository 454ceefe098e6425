"""Run the workflow as a user does."""

import re
import subprocess
import sys
from pathlib import Path

from bloodcast.base.result_files import read_table

CHECKOUT = Path(__file__).parents[1]


def snakemake(study, *arguments, ok=True, **options):
    """Everything that the run printed. `ok` says whether it must succeed or fail."""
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


def table(study, name):
    return read_table(Path(study) / "results" / "tables" / f"{name}.csv")


def _output(command, ok, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert (done.returncode == 0) == ok, done.stdout
    assert "Traceback" not in done.stdout, done.stdout
    return done.stdout
