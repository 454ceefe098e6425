"""The seasonal analysis's input files."""

from pathlib import Path

import pandas as pd

from bloodcast.config.seasonal_excess import SeasonalExcess
from bloodcast.inputs.read import read_source
from bloodcast.inputs.schema import Schema
from bloodcast.seasonal_excess.rates import AgeData

MONTHLY = Schema(
    {"year": "year", "month": "month", "region": "text"},
    {"events": "count", "population": "count", "cause_events": "count"},
    optional={"region", "population", "cause_events"},
    blank={"events", "population", "cause_events"},
)
BY_AGE = {
    "counts": Schema({"year": "year", "month": "month", "age": "age"}, {"events": "count"}, blank={"events"}),
    "population": Schema({"year": "year", "age": "age"}, {"population": "count"}),
    "standard": Schema({"age": "age"}, {"population": "count"}),
}


def read_counts(settings: SeasonalExcess, root: Path = Path()) -> tuple[pd.DataFrame, AgeData | None, pd.DataFrame]:
    """The monthly counts, the tables by age, and the files' quality checks."""
    monthly = read_source(settings.counts, MONTHLY, key="seasonal_excess.counts", root=root)
    by_age = {
        name: read_source(source, schema, key=f"seasonal_excess.by_age.{name}", root=root)
        for name, schema in BY_AGE.items()
        if (source := getattr(settings.by_age, name, None))
    }
    ages = AgeData(**{name: reading.frame for name, reading in by_age.items()}) if by_age else None
    return monthly.frame, ages, pd.concat(reading.quality for reading in (monthly, *by_age.values()))
