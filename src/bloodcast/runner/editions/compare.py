"""The current result tables against an earlier edition's."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from bloodcast.base.frames import totals_of
from bloodcast.base.terms import ALL
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import BANDS

TABLES = ("supply", "units", "gap")
_EMPTY = {
    "supply": ["model", "scenario", "region", "year", "sex", "age_group", "donations", "population", *BANDS],
    "units": ["method", "year", "product", "units", *BANDS],
    "gap": ["model", "scenario", "method", "variant", "region", "year", "supply", "required", "shortfall"],
}
_KEYS = ["measure", "year", "item"]


def compare(before: Mapping[str, pd.DataFrame], now: Mapping[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """Three tables, from those of TABLES that each side has.

    edition_forecast: the earlier recommended forecast for years that are newly observed.
    edition_revisions: observed figures that differ, or have been withdrawn.
    edition_gap: supply, required and shortfall in the years that both forecast.
    """
    before, now = (
        {name: side.get(name, pd.DataFrame(columns=_EMPTY[name])) for name in TABLES} for side in (before, now)
    )
    was, seen = _figures(before, "observed"), _figures(now, "observed")[[*_KEYS, "value"]]

    forecast = _figures(before, RECOMMENDED).merge(seen.rename(columns={"value": "observed"}), on=_KEYS)
    forecast = forecast[forecast["measure"] != "population"].rename(columns={"value": "forecast"})
    forecast["error"] = forecast["forecast"] / forecast["observed"].where(forecast["observed"] > 0) - 1

    revisions = was[[*_KEYS, "value"]].merge(seen, "left", on=_KEYS, suffixes=("_before", "_now"))
    revisions = revisions.rename(columns={"value_before": "before", "value_now": "now"}).dropna(subset="before")
    revisions = revisions[~np.isclose(revisions["before"], revisions["now"], rtol=1e-8, atol=1e-6)]

    gap = _gap(before).merge(_gap(now), on=["variant", "year"], suffixes=("_before", "_now"))
    return {
        "edition_forecast": forecast[[*_KEYS, "forecast", *BANDS, "observed", "error"]],
        "edition_revisions": revisions.assign(change=revisions["now"] - revisions["before"]),
        "edition_gap": gap,
    }


def changed_inputs(before: pd.DataFrame, now: pd.DataFrame) -> pd.DataFrame:
    """From two provenance tables: kind, name and status (new, removed, changed or same) of each input and library."""
    both = before.merge(now, "outer", on=["kind", "name"])
    tests = [both["value_x"].isna(), both["value_y"].isna(), both["value_x"] != both["value_y"]]
    return both[["kind", "name"]].assign(status=np.select(tests, ["new", "removed", "changed"], "same"))


def _figures(tables: Mapping[str, pd.DataFrame], model: str) -> pd.DataFrame:
    """measure, year, item, value and bands: donations and population by age group, and units by product."""
    supply = totals_of(tables["supply"], "region", "sex").query("model == @model and scenario == 'baseline'")
    units = tables["units"].query("method == @model")
    parts = [(supply, "donations", "age_group"), (supply, "population", "age_group"), (units, "units", "product")]
    table = pd.concat(
        rows.assign(measure=measure, item=rows[item], value=rows[measure])[[*_KEYS, "value", *BANDS]]
        for rows, measure, item in parts
    )
    return table.astype({"year": int, "item": "str", "measure": "str"} | dict.fromkeys(["value", *BANDS], float))


def _gap(tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """A study without demand still has a supply that can move."""
    rows = tables["gap"].query("method == @RECOMMENDED")
    if rows.empty:
        rows = (
            totals_of(tables["supply"], "sex", "age_group")
            .rename(columns={"donations": "supply"})
            .assign(variant="base")
        )
    rows = rows[(rows["model"] == RECOMMENDED) & (rows["scenario"] == "baseline") & (rows["region"] == ALL)]
    return rows.reindex(columns=["variant", "year", "supply", "required", "shortfall"]).astype(
        {"year": int, "variant": "str"}
    )
