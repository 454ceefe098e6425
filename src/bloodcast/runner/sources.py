"""A study's raw tables as tidy ones, for the ingest rules, `bloodcast check` and notebooks."""

from pathlib import Path

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.blood.supply.counts import within_limits
from bloodcast.config.source import Source
from bloodcast.config.study import Population, Study
from bloodcast.inputs import schema
from bloodcast.inputs.read import Reader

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


def read_population(config: Population, root: Path = Path()) -> tuple[pd.DataFrame, pd.DataFrame]:
    """region, year, sex, age_from, age_to, population, projected; and the quality rows."""
    read = Reader(root)
    tables = read.given(config, dict.fromkeys(["observed", "projected"], schema.POPULATION), "population")
    frames = [with_region(table).assign(projected=name == "projected") for name, table in tables.items()]
    return pd.concat(frames, ignore_index=True), read.quality


def read_counts(study: Study, root: Path = Path()) -> tuple[pd.DataFrame, pd.DataFrame]:
    """donations.counts within the age limits, and the quality rows."""
    assert study.donations.counts
    read = Reader(root, study.year_start_month)
    counts = read(study.donations.counts, schema.DONATION_COUNTS, "donations.counts")
    counts, quality = within_limits(counts, study.ages, ", ".join(read.quality["file"].unique()))
    return counts, pd.concat([read.quality, quality])


def with_region(frame: pd.DataFrame) -> pd.DataFrame:
    return frame if "region" in frame else frame.assign(region=ALL)


def ingest(sources: dict[str, tuple[str, Source | None]], year_start_month: int = 1) -> dict[str, pd.DataFrame]:
    """From name: (config key, source) to name: table for the sources that are given, and `quality` for them all."""
    read = Reader(Path(), year_start_month)
    tables = {name: read(source, SCHEMAS[key], key) for name, (key, source) in sources.items() if source}
    return tables | {"quality": read.quality}
