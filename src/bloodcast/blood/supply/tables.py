"""Supply as the results show it."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import among, membership, ratio, straddles, to_frame, totals_of, with_totals
from bloodcast.base.terms import ALL, UNKNOWN, band_label
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.observed import observed
from bloodcast.blood.supply.outlook import SERIES
from bloodcast.evaluation.intervals import BANDS, bands

KEYS = ["model", "scenario", "region", "year", "sex", "age_group"]
COLUMNS = [*KEYS, "donations", "population", "rate", *BANDS, "basis"]


def supply_table(
    history: History, origin: int, forecasts: pd.DataFrame, published: pd.DataFrame | None
) -> pd.DataFrame:
    """Observed donations, one origin's forecasts and published ones: COLUMNS, with `scale` and `df`.

    The forecast of a series that was never given is an estimate too.
    """
    seen = _seen(history, origin, "region")
    given = seen.loc[(seen["basis"] == "real") & (seen["year"] <= origin), SERIES]
    unseen = ~among(forecasts, given, SERIES)
    basis = forecasts["basis"].mask(unseen & (forecasts["basis"] == "real"), "estimated")
    parts = [seen, forecasts.rename(columns={"forecast": "donations"}).assign(basis=basis)]
    if published is not None:
        parts.append(_published(history, published))
    table = pd.concat(parts, ignore_index=True).assign(scenario="baseline")
    years = np.intersect1d(table["year"], history.grid.years)
    axes = {"region": history.grid.regions, "year": years, "sex": history.sexes, "age_group": history.groups}
    people = to_frame(history.grid.at(years, history.ages) @ history.grouping, "population", **axes)
    return finished(table.merge(with_totals(people, SERIES, ["population"]), how="left"))


def finished(table: pd.DataFrame) -> pd.DataFrame:
    """Add rates and intervals to supply rows."""
    table = bands(table.assign(rate=table["donations"] / table["population"]), "donations")
    return table[[*COLUMNS, "scale", "df"]]


def by_mix(history: History, origin: int, supply: pd.DataFrame, column: str) -> pd.DataFrame:
    """model, year, `type` or `blood_group`, donations, basis: the observed years that have it, and the forecasts."""
    columns, past = ["model", "year", column, "donations", "basis"], history.until(origin)
    seen = totals_of(_seen(history, origin, column), "sex", "age_group")
    seen = seen[(seen[column] != ALL) & (seen["donations"] > 0)].sort_values(["year", column])
    if not len(past.split(column).years):
        return seen[columns]
    rows = totals_of(supply[(supply["model"] != "observed") & (supply["basis"] != "published")], "region")
    years = np.unique(rows["year"])
    axes = {column: past.levels(column), "year": years, "sex": past.sexes, "age_group": past.groups}
    shares = to_frame(past.shares(column, years), "share", **axes)
    rows = rows.merge(shares[shares.groupby(column)["share"].transform("any") & (shares[column] != UNKNOWN)])
    rows = rows.assign(donations=rows["donations"] * rows["share"], basis=rows["basis"].replace("estimated", "real"))
    ahead = rows.groupby(["model", "basis", "year", column], as_index=False, sort=False)["donations"].sum()
    return pd.concat([seen, ahead])[columns]


def _seen(history: History, origin: int, column: str) -> pd.DataFrame:
    """The years up to the origin are shown as the models saw them, without what later tables would fill in."""
    table = observed(history.until(origin), column)
    if origin < history.origin:
        table = pd.concat([table, observed(history, column).query("year > @origin")], ignore_index=True)
    return table.rename(columns={"observed": "donations"}).assign(model="observed")


def _published(history: History, published: pd.DataFrame) -> pd.DataFrame:
    if straddles(published, history.groups).any():
        notes.warn("supply.bands_shared_out", key="published.supply")
    parts = []
    for (model, year), rows in published.groupby(["model", "year"], sort=False):
        groups = _regrouped(rows.assign(year=np.clip(year, *history.grid.years[[0, -1]])), history)
        lacking = rows["age_from"].min() > history.ages[0] or rows["age_to"].max() < history.ages[-1]
        if len(history.ages) > 1 and (lacking or not np.isclose(groups["donations"].sum(), rows["donations"].sum())):
            notes.warn("supply.published_other_ages", model=model)
        parts.append(groups.assign(model=model, year=year))
    return with_totals(pd.concat(parts), ["age_group"], ["donations"]).assign(region=ALL, sex=ALL, basis="published")


def _regrouped(rows: pd.DataFrame, history: History) -> pd.DataFrame:
    """One year's donations by the study's age groups. A band that spans several is shared by population."""
    if len(history.ages) == 1:
        return pd.DataFrame({"age_group": history.groups, "donations": rows["donations"].sum()})
    people = history.people(rows["year"].to_numpy()[:1]).sum(axis=(0, 1))
    shares = membership(history.ages, map(band_label, rows["age_from"], rows["age_to"])) * people[:, None]
    by_age = ratio(shares, shares.sum(axis=0)) @ rows["donations"].to_numpy()
    return pd.DataFrame({"age_group": history.groups, "donations": (by_age @ history.grouping).round(6)})
