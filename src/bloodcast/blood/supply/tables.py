"""Supply as the results show it."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import membership, ratio, straddles, to_array, to_frame, totals_of, with_totals
from bloodcast.base.terms import ALL, band_label
from bloodcast.base.years import ordinary_years
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.outlook import SERIES, observed
from bloodcast.evaluation.intervals import BANDS, bands

COLUMNS = [
    "model",
    "scenario",
    "region",
    "year",
    "sex",
    "age_group",
    "donations",
    "population",
    "rate",
    *BANDS,
    "basis",
]


def supply_table(history: History, forecasts: pd.DataFrame, published: pd.DataFrame | None) -> pd.DataFrame:
    """Observed donations, one origin's forecasts and published ones: COLUMNS, with `scale` and `df`."""
    _note_split_bands(history.rates, history.groups, "donations")
    parts = [
        observed(history).rename(columns={"observed": "donations"}).assign(model="observed", basis="real"),
        forecasts.rename(columns={"forecast": "donations"}),
    ]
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


def by_type(
    counts: pd.DataFrame, history: History, supply: pd.DataFrame, record_counts: pd.DataFrame | None = None
) -> pd.DataFrame:
    """model, year, type, donations, basis. Each sex and age group keeps its last mix of donation types.

    That mix comes from the records where the counts that stand over them have no types.
    """
    typed = counts[(counts["type"] != ALL)]
    columns = ["model", "year", "type", "donations", "basis"]
    seen = typed.groupby(["year", "type"], as_index=False)["donations"].sum().assign(model="observed", basis="real")
    if record_counts is not None:
        others = record_counts[~record_counts["year"].isin(typed["year"])]
        typed = pd.concat([typed, others.assign(age_from=others["age"], age_to=others["age"])])
    known = np.intersect1d(typed["year"], history.years)
    if not len(known):
        return seen[columns]
    last = typed[typed["year"] == ordinary_years(known, history.shock_years)[-1]]
    mix = pd.concat(
        _regrouped(rows, history).assign(sex=sex, type=kind) for (sex, kind), rows in last.groupby(["sex", "type"])
    )
    axes = {"sex": history.sexes, "age_group": history.groups, "type": sorted(last["type"].unique())}
    given = to_array(mix, "donations", **axes)
    given = np.where(given.any(axis=-1, keepdims=True), given, given.sum(axis=(0, 1)))
    shares = to_frame(ratio(given, given.sum(axis=-1, keepdims=True)), "share", **axes)
    rows = totals_of(
        supply[~supply["model"].isin(["observed", "markov"]) & (supply["basis"] != "published")], "region"
    ).merge(shares)
    rows["donations"] *= rows["share"]
    ahead = rows.groupby(["model", "basis", "year", "type"], as_index=False, sort=False)["donations"].sum()
    return pd.concat([seen, ahead])[columns]


def _published(history: History, published: pd.DataFrame) -> pd.DataFrame:
    _note_split_bands(published, history.groups, "published.supply")
    parts = []
    for (model, year), rows in published.groupby(["model", "year"], sort=False):
        groups = _regrouped(rows.assign(year=np.clip(year, *history.grid.years[[0, -1]])), history)
        lacking = rows["age_from"].min() > history.ages[0] or rows["age_to"].max() < history.ages[-1]
        if lacking or not np.isclose(groups["donations"].sum(), rows["donations"].sum()):
            notes.warn("supply.published_other_ages", model=model)
        parts.append(groups.assign(model=model, year=year))
    return with_totals(pd.concat(parts), ["age_group"], ["donations"]).assign(region=ALL, sex=ALL, basis="published")


def _regrouped(rows: pd.DataFrame, history: History) -> pd.DataFrame:
    """One year's donations by the study's age groups. A band that spans several is shared by population."""
    people = history.people(rows["year"].to_numpy()[:1]).sum(axis=(0, 1))
    shares = membership(history.ages, map(band_label, rows["age_from"], rows["age_to"])) * people[:, None]
    by_age = ratio(shares, shares.sum(axis=0)) @ rows["donations"].to_numpy()
    return pd.DataFrame({"age_group": history.groups, "donations": (by_age @ history.grouping).round(6)})


def _note_split_bands(rows: pd.DataFrame, groups: list[str], key: str) -> None:
    if straddles(rows, groups).any():
        notes.warn("supply.bands_shared_out", key=key)
