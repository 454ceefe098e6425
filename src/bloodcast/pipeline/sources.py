"""A study's raw tables as tidy ones, for the ingest rules, `bloodcast check` and notebooks."""

from pathlib import Path

import pandas as pd

from bloodcast.config.source import Source
from bloodcast.config.study import Population, Study
from bloodcast.inputs import schema
from bloodcast.inputs.read import Reading, read_source
from bloodcast.supply.counts import within_limits
from bloodcast.terms import ALL

SCHEMAS = {
    "donations.counts": schema.DONATION_COUNTS,
    "population.observed": schema.POPULATION,
    "population.projected": schema.POPULATION,
    "demand.units": schema.UNITS,
    "demand.age_shares": schema.AGE_SHARES,
    "published.supply": schema.PUBLISHED_SUPPLY,
    "published.units": schema.UNITS,
    "published.targets": schema.PUBLISHED_TARGETS,
}


def read(source: Source, key: str, root: Path = Path(), year_start_month: int = 1) -> Reading:
    """Read the source under a config key. That of a scenario is a population."""
    return read_source(source, SCHEMAS.get(key, schema.POPULATION), key, root, year_start_month=year_start_month)


def read_population(config: Population, root: Path = Path()) -> tuple[pd.DataFrame, pd.DataFrame]:
    """region, year, sex, age_from, age_to, population, projected; and the quality rows."""
    given = {"observed": config.observed, "projected": config.projected}
    readings = {name: read(source, f"population.{name}", root) for name, source in given.items() if source}
    frames = [with_region(reading.frame).assign(projected=name == "projected") for name, reading in readings.items()]
    return pd.concat(frames, ignore_index=True), pd.concat(reading.quality for reading in readings.values())


def read_counts(study: Study, root: Path = Path()) -> tuple[pd.DataFrame, pd.DataFrame]:
    """donations.counts within the age limits, and the quality rows."""
    assert study.donations.counts
    reading = read(study.donations.counts, "donations.counts", root, study.year_start_month)
    counts, quality = within_limits(reading.frame, study.ages, ", ".join(reading.quality["file"].unique()))
    return counts, pd.concat([reading.quality, quality])


def with_region(frame: pd.DataFrame) -> pd.DataFrame:
    return frame if "region" in frame else frame.assign(region=ALL)


def ingest(sources: dict[str, tuple[str, Source | None]], year_start_month: int = 1) -> dict[str, pd.DataFrame]:
    """From name: (config key, source) to name: table for the sources that are given, and `quality` for them all."""
    readings = {name: read(source, key, Path(), year_start_month) for name, (key, source) in sources.items() if source}
    quality = pd.concat(reading.quality for reading in readings.values())
    return {name: reading.frame for name, reading in readings.items()} | {"quality": quality}
