"""The rate study's input files."""

from pathlib import Path

import pandas as pd

from bloodcast.config.rate_study import RateStudy
from bloodcast.inputs.read import read_source
from bloodcast.inputs.schema import Schema
from bloodcast.rate_study.grid import Grid, build_grid

COUNTS = Schema(
    {"year": "year", "sex": "sex", "age": "age"}, {"events": "count", "exposure": "count"}, optional={"sex"}, flow=True
)
FUTURE = Schema(COUNTS.keys, {"exposure": "count"}, optional={"sex"})


def read_grid(settings: RateStudy, root: Path = Path()) -> tuple[Grid, pd.DataFrame]:
    """The cells to fit and to forecast, and the files' quality checks."""
    counts = read_source(settings.counts, COUNTS, key="rate_study.counts", root=root)
    if settings.future is None:
        return build_grid(counts.frame, None, settings), counts.quality
    future = read_source(settings.future, FUTURE, key="rate_study.future", root=root)
    return build_grid(counts.frame, future.frame, settings), pd.concat([counts.quality, future.quality])
