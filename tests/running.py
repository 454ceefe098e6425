"""Run the workflow as a user does."""

import subprocess
import sys
from pathlib import Path

from bloodcast.results import read_table

CHECKOUT = Path(__file__).parents[1]


def snakemake(study, *arguments, ok=True, checkout=CHECKOUT, **options):
    """Everything that the run printed. `ok` says whether it must succeed or fail."""
    command = [sys.executable, "-m", "snakemake", *arguments, "-s", checkout / "Snakefile", "-d", study]
    if "--cores" not in arguments:
        command += ["--cores", "2"]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert (done.returncode == 0) == ok, done.stdout
    assert "Traceback" not in done.stdout, done.stdout
    return done.stdout


def table(study, name):
    return read_table(Path(study) / "results" / "tables" / f"{name}.csv")
