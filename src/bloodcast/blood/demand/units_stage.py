"""The sources of demand, as read."""

import pandas as pd

from bloodcast.blood.pieces import read_pieces
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_units(study: Study, sources: Sources) -> dict[str, pd.DataFrame | None]:
    return {
        "units": read_pieces(sources, "demand.units", "units", ["year", "product"]),
        "age_shares": sources.get("demand.age_shares"),
        "published_units": sources.get("published.units"),
    }
