"""The current result tables against an earlier edition's."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from bloodcast.base.frames import totals_of
from bloodcast.base.terms import ALL
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import BANDS

_EMPTY = {
    "supply": ["model", "scenario", "region", "year", "sex", "age_group", "donations", *BANDS, "basis"],
    "units": ["method", "year", "product", "units", *BANDS],
    "gap": ["model", "scenario", "method", "variant", "region", "year", "supply", "required", "shortfall"],
}
_KEYS = ["measure", "year", "item"]


Tables = Mapping[str, pd.DataFrame]


def forecast_against_observed(before: Tables, now: Tables, same_ages: bool = True, below: int = 0) -> pd.DataFrame:
    """The earlier recommended forecast for years that are newly observed. Counts under `below` are left out."""
    seen = _figures(now, "observed")[[*_KEYS, "value"]].rename(columns={"value": "observed"})
    rows = _figures(before, RECOMMENDED).rename(columns={"value": "forecast"}).merge(seen, on=_KEYS)
    if not same_ages:
        rows = rows[rows["item"] != ALL]
    counts = rows[["forecast", "observed"]]
    rows = rows[((counts >= below) | (counts == 0)).all(axis=1)]
    return rows.assign(error=rows["forecast"] / rows["observed"].where(rows["observed"] > 0) - 1)


def gap_then_and_now(before: Tables, now: Tables) -> pd.DataFrame:
    """Supply, required, shortfall and effort in the years that both forecast."""
    return _gap(before).merge(_gap(now), on=["variant", "year"], suffixes=("_before", "_now"))


def changed_inputs(before: pd.DataFrame, now: pd.DataFrame) -> pd.DataFrame:
    """From two provenance tables: kind, name and status (new, removed, changed or same) of each input and library."""
    both = before.merge(now, "outer", on=["kind", "name"])
    tests = [both["value_x"].isna(), both["value_y"].isna(), both["value_x"] != both["value_y"]]
    return both[["kind", "name"]].assign(status=np.select(tests, ["new", "removed", "changed"], "same"))


def _figures(tables: Tables, model: str) -> pd.DataFrame:
    """measure, year, item, value and bands: donations by age group, and units by product. No estimates."""
    supply = totals_of(_table(tables, "supply"), "region", "sex").query("model == @model and scenario == 'baseline'")
    units = _table(tables, "units").query("method == @model")
    parts = [(supply[supply["basis"] != "estimated"], "donations", "age_group"), (units, "units", "product")]
    table = pd.concat(
        rows.assign(measure=measure, item=rows[item], value=rows[measure])[[*_KEYS, "value", *BANDS]]
        for rows, measure, item in parts
    )
    return table.astype({"year": int, "item": "str", "measure": "str"} | dict.fromkeys(["value", *BANDS], float))


def _gap(tables: Tables) -> pd.DataFrame:
    """A study without demand still has a supply that can move."""
    rows = _table(tables, "gap").query("method == @RECOMMENDED")
    if rows.empty:
        rows = (
            totals_of(_table(tables, "supply"), "sex", "age_group")
            .rename(columns={"donations": "supply"})
            .assign(variant="base")
        )
    rows = rows[(rows["scenario"] == "baseline") & (rows["region"] == ALL)]
    rows = rows.reindex(columns=["model", "variant", "year", "supply", "required", "shortfall"])
    # Editions of release 0.1 have no table of the effort, but it is their shortfall at the last rates.
    effort = rows.loc[rows["model"] == "naive", ["variant", "year", "shortfall"]].rename(
        columns={"shortfall": "effort"}
    )
    rows = rows[rows["model"] == RECOMMENDED].drop(columns="model").merge(effort, how="left")
    return rows.astype({"year": int, "variant": "str"})


def _table(tables: Tables, name: str) -> pd.DataFrame:
    return tables.get(name, pd.DataFrame(columns=_EMPTY[name]))
