"""`bloodcast check`: run every stage but the report in a scratch folder, and list all problems at once."""

import os
from pathlib import Path

from bloodcast.base import notes
from bloodcast.base.errors import InputError, gathered, merged
from bloodcast.blood.scope import Scope
from bloodcast.cli.accounts import by_file, contents, set_aside
from bloodcast.config.load import load_study, sources
from bloodcast.register import stages as register
from bloodcast.runner.editions.shelf import editions
from bloodcast.stages import stages
from bloodcast.wiring.trial import Trial, trial

_SUMMING_UP = ("ingest", "notes", "provenance")


def check(folder: Path) -> None:
    """Print what was understood. Raises one InputError with every problem; writes nothing into the study."""
    study = load_study(folder)
    declared = [stage for stage in stages(study, folder) if stage.name not in _SUMMING_UP]
    with notes.collected() as found, trial(declared, study, folder, threads=min(os.cpu_count() or 1, 4)) as run:
        for key, _ in sources(study):
            print(key, *_understood(run, key) or ["see the problems below"], sep="\n  ")
    with gathered(run.problems):
        for edition in editions(folder)[-1:]:
            edition.verified()

    for heading, lines in {
        "Warnings": [note.text for note in found if note.level == "warning"],
        "Left out": [note.text for note in Scope.of(study).left_out()],
        "Checked once the problems below are mended": [", ".join(run.skipped)] if run.skipped else [],
    }.items():
        if lines:
            print(f"\n{heading}", *lines, sep="\n  ")
    if run.problems:
        raise InputError(*(f"{number}. {problem}" for number, problem in enumerate(merged(run.problems), 1)))
    print("\nNo problems found.")


def _understood(run: Trial, key: str) -> list[str]:
    lines = run.sources.understood.get(key, [])
    if reading := run.sources.readings.get(key):
        return [*by_file(reading), *contents(reading.frame)]
    if key == register.KEY and register.RECORD_COUNTS.stage in run.done:
        return [*lines, *set_aside(run.table(register.QUALITY)), *contents(run.table(register.RECORD_COUNTS))]
    return lines
