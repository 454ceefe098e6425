"""The recommended baseline in the target year: one row per variant."""

import pandas as pd

from bloodcast.base.frames import totals_of
from bloodcast.evaluation.combine import RECOMMENDED
from bloodcast.evaluation.intervals import BANDS, bands

_FIGURES = {
    name: {band: f"{name}_{band}" for band in BANDS} for name in ("supply", "required", "shortfall")
}  # fmt: skip
COLUMNS = [
    "variant", "origin", "year",
    *(column for name, limits in _FIGURES.items() for column in (name, *limits.values())),
    "chance", "first_likely_year", "basis", "beyond_test",
]  # fmt: skip


def headline(
    supply: pd.DataFrame, demand: pd.DataFrame | None, gap: pd.DataFrame | None, origin: int, year: int
) -> pd.DataFrame:
    have = _chosen(totals_of(supply, "region", "sex", "age_group")).query("year == @year")
    table = have.rename(columns=_FIGURES["supply"] | {"donations": "supply"}).assign(variant="base")
    if demand is not None and gap is not None:
        gap = _chosen(totals_of(gap, "region"))
        need = bands(_chosen(totals_of(demand, "type")), "donations").rename(columns=_FIGURES["required"])
        table = (
            gap.rename(columns=_FIGURES["shortfall"])
            .merge(table[["year", *_FIGURES["supply"].values()]])
            .merge(need[["year", "variant", *_FIGURES["required"].values()]], how="left")
        )
        table = table.fillna(dict.fromkeys(_FIGURES["required"].values(), table["required"]))  # use already observed
        table["first_likely_year"] = table["variant"].map(gap[gap["chance"] > 0.5].groupby("variant")["year"].min())
    return table.assign(origin=origin).reindex(columns=COLUMNS)


def _chosen(table: pd.DataFrame) -> pd.DataFrame:
    recommended = (table[table.columns.intersection(["model", "method"])] == RECOMMENDED).all(axis=1)
    return table[recommended & (table["scenario"] == "baseline")]
