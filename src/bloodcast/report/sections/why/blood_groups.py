"""The gap by blood group, or the mix of donations alone where use has no groups."""

from bloodcast.report.blocks import Block, Heading, Paragraph, Table
from bloodcast.report.context import is_estimated, pick
from bloodcast.report.sections import balances
from bloodcast.report.sections.forecasts import Forecasts


def blocks(data: Forecasts) -> list[Block]:
    w, gaps = data.words, balances.group_gaps(data)
    if gaps.empty:
        return _mix(data)
    rows = pick(gaps, year=data.year).sort_values("share", ascending=False, kind="stable")
    first = gaps[gaps["shortfall"] >= 1].groupby("blood_group")["year"].min()
    frame = rows[["blood_group", "supply", "required", "shortfall", "share"]].assign(
        first=rows["blood_group"].map(first)
    )
    table = Table(
        data.for_variant(w("groups.table", year=data.year), data.ends[-1]),
        frame,
        dict.fromkeys(["supply", "required", "shortfall"], "rounded") | {"share": "percent0", "first": "year"},
        headings={
            "supply": w.heading("held"),
            "shortfall": w.heading("effort"),
            "share": w("groups.share"),
            "first": w("groups.first"),
        },
        caption=w("groups.caption"),
        summary=True,
    )
    return [Heading(w("groups.heading")), table]


def _mix(data: Forecasts) -> list[Block]:
    w, rows = data.words, balances.group_mix(data)
    if rows.empty:
        return []
    shares = [
        w(
            "groups.part",
            group=row.blood_group,
            share=w("withheld") if blank else w.show(row.share, "percent2" if row.share < 0.001 else "percent"),
        )
        for row, blank in zip(rows.itertuples(), rows["share"].isna(), strict=True)
    ]
    said = w(
        "groups.estimated_mix" if is_estimated(rows).any() else "groups.mix", year=rows["year"].iloc[0], shares=shares
    )
    return [Heading(w("groups.heading")), Paragraph(w.sentences(said, w("groups.no_gap")), summary=True)]
