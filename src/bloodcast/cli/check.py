"""`bloodcast check`: run every stage but the report in a scratch folder, and list all problems at once."""

import os
from pathlib import Path

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError, gathered, merged
from bloodcast.base.terms import band_label
from bloodcast.blood.scope import Scope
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
        return [*lines, _contents(reading.frame), *_set_aside(reading.quality)]
    if key == register.KEY and register.RECORD_COUNTS.stage in run.done:
        return [*lines, _contents(run.table(register.RECORD_COUNTS)), *_set_aside(run.table(register.QUALITY))]
    return lines


def _contents(table: pd.DataFrame) -> str:
    """Enough to see at a glance that a table was read aright."""
    facts = []
    if "year" in table:
        facts.append(f"{table['year'].nunique()} year(s), {table['year'].min()} to {table['year'].max()}")
    if "age_from" in table:
        bands = sorted(set(zip(table["age_from"], table["age_to"], strict=True)))
        facts.append(f"ages {band_label(*bands[0])} to {band_label(*bands[-1])}")
    for name in ("region", "type", "product"):
        if name in table and table[name].nunique() > 1:
            facts.append(f"{table[name].nunique()} {name}s")
    for name in ("donations", "population"):
        if name in table and "year" in table and not {"model", "month"} & set(table):
            year = table["year"].max()
            last = table[table["year"] == year]
            facts.append(f"{name} in {year}: {last[name].sum():,.0f}")
            if "sex" in last and last[name].any():
                facts.append(f"{last.loc[last['sex'] == 'female', name].sum() / last[name].sum():.0%} female")
    return f"= {'; '.join(facts) or f'{len(table):,} rows'}"


def _set_aside(quality: pd.DataFrame) -> list[str]:
    rows = quality[~quality["check"].isin(["rows read", "rows used"]) & (quality["rows"] > 0)]
    return [
        f"{check}: {count:,} row(s), {action}"
        for (check, action), count in rows.groupby(["check", "action"])["rows"].sum().items()
    ]
