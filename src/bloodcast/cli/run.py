"""`bloodcast run`. It imports little, since the workflow waits for it."""

from pathlib import Path

from bloodcast.cli.last_lines import last_lines
from bloodcast.cli.workflow import only_informs, snakemake
from bloodcast.config.file import config_bytes
from bloodcast.runner.locks import sole_command
from bloodcast.runner.places import ADVICE, WARNING


def run(study: Path, further: list[str]) -> None:
    if only_informs(further):
        snakemake(study, further)
        return
    config_bytes(study)
    with sole_command(study):
        idle = snakemake(study, further)
        # The workflow has just flagged what is behind, under any --config that it was given.
        if (study / WARNING).exists():
            print(f"\nSome earlier results are now out of date; {WARNING} lists them. {ADVICE}")
        if (study / WARNING).exists() or not (study / "results/report.html").exists():
            print(f"\nResults so far: {(study / 'results').resolve()}")
            return
        if idle:
            print("Everything is up to date.")
        print(*last_lines(study), sep="\n")
