"""The observed and the projected population as one table."""

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_population(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    """region, year, sex, age_from, age_to, population, projected."""
    tables = sources.under("population")
    frames = [with_region(table).assign(projected=name == "projected") for name, table in tables.items()]
    return {"population": pd.concat(frames, ignore_index=True)}


def with_region(frame: pd.DataFrame) -> pd.DataFrame:
    """With `all` for a region or sex that the table lacks."""
    return frame.assign(**{name: ALL for name in ("region", "sex") if name not in frame})
