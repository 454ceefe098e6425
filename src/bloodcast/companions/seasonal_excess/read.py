"""The seasonal analysis's input files."""

from pathlib import Path

import pandas as pd

from bloodcast.companions.seasonal_excess.config import SeasonalExcess
from bloodcast.companions.seasonal_excess.rates import AgeData
from bloodcast.inputs.read import Reader
from bloodcast.inputs.schema import Schema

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
    read = Reader(root)
    monthly = read(settings.counts, MONTHLY, "seasonal_excess.counts")
    by_age = read.given(settings.by_age, BY_AGE, "seasonal_excess.by_age")
    return monthly, AgeData(**by_age) if by_age else None, read.quality
