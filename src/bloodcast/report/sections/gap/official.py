"""Official target rates, each beside today's rate and the expected one for its own year and ages."""

import numpy as np
import pandas as pd

from bloodcast.base.terms import ALL, band_limits
from bloodcast.report.blocks import Block, Heading, Paragraph, Table
from bloodcast.report.context import is_estimated, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts


def blocks(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("official_targets")
    if rows.empty:
        return []
    youngest, oldest = np.transpose([_limits(data, band) for band in rows["age_group"]])
    rows = rows.assign(youngest=youngest, oldest=oldest)
    rows = rows.sort_values(["name", "year", "oldest", "youngest"], ascending=[True, True, True, False])
    today = [_groups(data, data.today, band) for band in rows["age_group"]]
    then = [_groups(data, row.year, row.age_group) for row in rows.itertuples()]
    frame = rows[["name", "year", "age_group"]].assign(
        today=list(map(_rate, today)), official=rows["rate"], reached=list(map(_rate, then))
    )
    frame["difference"] = 100 * (frame["reached"] - frame["official"])
    formats = {"year": "year", "difference": "+decimal2"} | dict.fromkeys(["today", "official", "reached"], "percent2")
    table = Table(
        w("official.title"),
        frame,
        formats,
        headings={"today": w("targets.today", year=data.today)},
        estimated={
            "today": [is_estimated(part).any() for part in today],
            "reached": [is_estimated(part).any() for part in then],
        },
        caption=w.sentences(w("official.dash") if frame["reached"].hasnans else "", w("official.caption")),
        summary=True,
    )
    return [Heading(w("official.heading")), *_finding(data, frame.dropna(subset="reached")), *data.fitting(table)]


def _finding(data: Forecasts, frame: pd.DataFrame) -> list[Block]:
    """The target nearest to the target year, for its widest band of ages."""
    if frame.empty:
        return []
    widths = [np.ptp(_limits(data, band)) for band in frame["age_group"]]
    nearest = np.lexsort((np.negative(widths), abs(frame["year"] - data.year)))[0]
    w, row = data.words, frame.iloc[nearest]
    low, high = _limits(data, row["age_group"])
    said = [w("official.target", name=row["name"], year=row["year"], official=row["official"], low=low, high=high)]
    tense = "was" if row["year"] <= data.origin else "expected"
    side = "met" if row["difference"] >= 0 else "missed"
    said.append(w(f"official.{tense}.{side}", rate=row["reached"], points=abs(row["difference"])))
    if row["year"] != data.year:
        said.append(w("official.other_year", year=data.year))
    return [Paragraph(w.sentences(*said))]


def _limits(data: Forecasts, band: str) -> tuple[int, int]:
    youngest, oldest = data.context.study.ages
    low, high = (youngest, oldest) if band == ALL else band_limits(band)
    return max(low, youngest), min(high, oldest)


def _groups(data: Forecasts, year: int, band: str) -> pd.DataFrame:
    """The rows of supply that make up an official band of ages. None unless whole age groups do."""
    rows = pick(data.supply, model="observed" if year <= data.origin else BEST, sex=ALL, year=year)
    low, high = _limits(data, band)
    if (low, high) == tuple(data.context.study.ages):
        return pick(rows, age_group=ALL)
    limits = {group: band_limits(group) for group in data.age_groups}
    inside = [group for group, (first, last) in limits.items() if low <= first and last <= high]
    whole = sum(limits[group][1] - limits[group][0] + 1 for group in inside) == high - low + 1
    return pick(rows, age_group=inside if whole else [])


def _rate(rows: pd.DataFrame) -> float:
    return rows["donations"].sum(skipna=False) / rows["population"].sum() if len(rows) else np.nan
