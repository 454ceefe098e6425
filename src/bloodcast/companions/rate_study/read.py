"""The rate study's input files."""

from pathlib import Path

import pandas as pd

from bloodcast.companions.rate_study.config import RateStudy
from bloodcast.companions.rate_study.grid import RateGrid, build_grid
from bloodcast.inputs.read import Reader
from bloodcast.inputs.schema import Schema

COUNTS = Schema(
    {"year": "year", "sex": "sex", "age": "age"}, {"events": "count", "exposure": "count"}, optional={"sex"}, flow=True
)
SCHEMAS = {"counts": COUNTS, "future": Schema(COUNTS.keys, {"exposure": "count"}, optional={"sex"})}


def read_grid(settings: RateStudy, root: Path = Path()) -> tuple[RateGrid, pd.DataFrame]:
    """The cells to fit and to forecast, and the files' quality checks."""
    read = Reader(root)
    tables = read.given(settings, SCHEMAS, "rate_study")
    return build_grid(tables["counts"], tables.get("future"), settings), read.quality
