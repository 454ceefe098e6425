"""`bloodcast check`: read every input, and list all problems at once."""

import os
from pathlib import Path

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import band_label
from bloodcast.cli.cross_check import cross_check, gathered
from bloodcast.companions.futures.fertility import sources as fertility
from bloodcast.companions.futures.projection import components as projection_inputs
from bloodcast.companions.hepatitis import analysis as hepatitis
from bloodcast.companions.rate_study import read as rate_study
from bloodcast.companions.seasonal_excess import read as seasonal_excess
from bloodcast.config.load import load_study, sources
from bloodcast.inputs.read import read_source
from bloodcast.inputs.schema import POPULATION, Schema
from bloodcast.register.read import read_register
from bloodcast.runner.plan import Plan
from bloodcast.runner.sources import SCHEMAS


def check(folder: Path) -> None:
    """Print what was understood. Raises one InputError with every problem; writes nothing."""
    study, problems = load_study(folder), list[str]()
    tables, register = {}, None
    with notes.collected() as found:
        for key, source in sources(study):
            print(key)
            understood: list[str] = []
            with gathered(problems):
                if key == "donations.records":
                    register = read_register(study, folder, min(os.cpu_count() or 1, 4), understood)
                    understood += [_contents(register.record_counts), *_set_aside(register.quality)]
                else:
                    month = study.year_start_month if key in SCHEMAS else 1
                    reading = read_source(source, _schema(key), key, folder, month)
                    tables[key] = reading.frame
                    understood += [*reading.understood, _contents(reading.frame), *_set_aside(reading.quality)]
            print("\n".join(f"  {line}" for line in understood or ["see the problems below"]))
        cross_check(study, folder, tables, register, problems)

    for heading, lines in {
        "Warnings": [text for level, text, _ in found if level == "warning"],
        "Left out": [text for text, _ in Plan.of(study).left_out()],
    }.items():
        if lines:
            print(f"\n{heading}\n" + "\n".join(f"  {line}" for line in lines))
    if problems:
        raise InputError(*(f"{number}. {problem}" for number, problem in enumerate(dict.fromkeys(problems), 1)))
    print("\nNo problems found.")


def _schema(key: str) -> Schema:
    by_section = {
        "": SCHEMAS,
        "rate_study.": rate_study.SCHEMAS,
        "seasonal_excess.": {"counts": seasonal_excess.MONTHLY},
        "seasonal_excess.by_age.": seasonal_excess.BY_AGE,
        "hepatitis.": hepatitis.SCHEMAS,
        "projection.": projection_inputs.SCHEMAS,
        "fertility.": fertility.SCHEMAS,
    }
    known = {prefix + name: schema for prefix, schemas in by_section.items() for name, schema in schemas.items()}
    return known.get(key) or (fertility.SCHEMAS["tfr"] if key.startswith("fertility.") else POPULATION)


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
