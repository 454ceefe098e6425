"""The sources of demand, as read."""

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.blood.pieces import PER_PRODUCT, read_pieces
from bloodcast.config.demand import Demand
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def ingest_units(study: Study, sources: Sources) -> dict[str, pd.DataFrame | None]:
    assert study.demand
    units = read_pieces(sources, "demand.units", study.demand.units, "units", PER_PRODUCT)
    published = sources.get("published.units")
    check_products(units, study.demand, "demand.units")
    if published is not None:
        check_products(published, study.demand, "published.units")
    return {"units": units, "age_shares": sources.get("demand.age_shares"), "published_units": published}


def check_products(units: pd.DataFrame, demand: Demand, key: str) -> None:
    """A product that is not converted to donations is an error."""
    found, converted = set(units["product"]), set(demand.donations_per_unit)
    if found != converted:
        raise InputError(
            f"{key} has the products {', '.join(sorted(found))}, but demand.donations_per_unit in config.yaml has "
            f"{', '.join(sorted(converted))}. Make them agree: add the product, rename it under `values`, or leave it "
            "out with `where`."
        )
