"""The observed and the projected population as one table."""

import pandas as pd

from bloodcast.base.terms import ALL, OPEN_AGE
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_population(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    """region, year, sex, age_from, age_to, population, projected."""
    tables = sources.under("population")
    frames = [with_region(table).assign(projected=name == "projected") for name, table in tables.items()]
    return {"population": pd.concat(frames, ignore_index=True)}


def with_region(frame: pd.DataFrame) -> pd.DataFrame:
    """With `all` for a region or sex that the table lacks, and with one band if it lacks ages."""
    whole = {"region": ALL, "sex": ALL, "age_from": 0, "age_to": OPEN_AGE}
    return frame.assign(**{name: value for name, value in whole.items() if name not in frame})
