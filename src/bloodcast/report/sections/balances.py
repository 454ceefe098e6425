"""Blood groups and regions against their own need, as both the brief and the report's body read them."""

import pandas as pd

from bloodcast.base.terms import ALL, UNKNOWN
from bloodcast.report.context import pick
from bloodcast.report.sections.forecasts import HELD, Forecasts


def group_gaps(data: Forecasts) -> pd.DataFrame:
    """Each blood group at today's rates against the highest need, up to the target year."""
    rows = data.context.rows("gap_by_blood_group", model=HELD, variant=data.ends[-1:])
    if rows.empty:
        return rows
    rows = rows[(rows["year"] <= data.year) & ~rows["blood_group"].isin([ALL, UNKNOWN])]
    return rows.assign(share=rows["shortfall"] / rows["required"].where(rows["required"] > 0))


def first_short(gaps: pd.DataFrame) -> pd.Series | None:
    """The row of the group that runs short first. Of several in one year, it lacks the largest share of its need."""
    short = gaps[gaps["shortfall"] >= 1].sort_values(["year", "share"], ascending=[True, False], kind="stable")
    return short.iloc[0] if len(short) else None


def group_mix(data: Forecasts) -> pd.DataFrame:
    """The donations of each blood group in the last year that has them, with their `share`, the largest first."""
    rows = data.context.rows("supply_by_blood_group", model="observed")
    if rows.empty:
        return rows
    rows = rows[(rows["year"] <= data.origin) & (rows["blood_group"] != ALL)]
    rows = pick(rows, year=rows["year"].max()).sort_values("donations", ascending=False, kind="stable")
    total = pick(data.totals, model="observed", year=rows["year"].max())["donations"].max()
    return rows.assign(share=rows["donations"] / total)


def regional_efforts(data: Forecasts) -> pd.DataFrame:
    """By region, against the highest need in the target year: from the largest effort to the smallest."""
    rows = data.context.rows("effort", scenario="baseline", variant=data.ends[-1:], year=data.year)
    if rows.empty or rows["region"].nunique() < 3:
        return rows.iloc[:0]
    return rows[rows["region"] != ALL].set_index("region").sort_values("effort", ascending=False, kind="stable")
