"""Regions, ranked: by what they must bring in or can send, or without demand by what keeps their own total."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import is_estimated, pick
from bloodcast.report.sections import balances
from bloodcast.report.sections.forecasts import BEST, HELD, Forecasts

_DRAWN = 14  # regions: those at either end of the ranking


def blocks(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("supply", scenario="baseline", sex=ALL, age_group=ALL)
    if rows.empty or pick(rows, model=HELD)["region"].nunique() < 3:
        return []
    rows, efforts = rows[rows["region"] != ALL].set_index("region"), balances.regional_efforts(data)
    before = pick(rows, model="observed", year=data.today)
    held, expected = (pick(rows, model=model, year=data.year)["donations"] for model in (HELD, BEST))
    frame = pd.DataFrame({"before": before["donations"], "held": held})
    shared = bool(data.variants) and len(efforts) > 0
    if shared:
        effort = efforts["effort"]
        frame = frame.reindex(efforts.index).assign(
            required=efforts["required"], brings_in=effort.where(effort > 0), sends=-effort.where(effort <= 0)
        )
    else:
        effort = efforts["effort"] if len(efforts) else (frame["before"] - frame["held"]).sort_values(ascending=False)
        frame = frame.reindex(effort.index).assign(to_keep=effort)
    kind, title = "shared" if shared else "keep", w("regions.table", year=data.year)
    table = Table(
        data.for_variant(title, data.ends[-1]) if shared else title,
        frame.assign(expected=expected).rename_axis("region").reset_index(),
        dict.fromkeys([*frame, "expected"], "rounded") | {"before": "exact"},
        headings={"before": w("given_in", year=data.today)},
        estimated={"before": list(is_estimated(before.reindex(frame.index)))},
        summary=True,
    )
    heading = Heading(w("regions.heading"))
    if effort.hasnans:  # a withheld region may be first or last
        return [heading, *data.fitting(table)]
    counts = {"short": int((effort > 0).sum()), "count": len(effort), "year": data.year}
    totals = {"brought": effort.clip(lower=0).sum(), "sent": -effort.clip(upper=0).sum()}
    finding = w(f"regions.{kind}.finding", **counts, **totals, today=data.today)
    if rows["population"].isna().all():
        finding = w.sentences(finding, w("regions.as_shares"))
    return [heading, Paragraph(finding), _figure(data, effort, kind, finding), Appendix([heading, table])]


def _figure(data: Forecasts, effort: pd.Series, kind: str, alt: str) -> Figure:
    w, cut = data.words, len(effort) > _DRAWN
    shown = pd.concat([effort.head(_DRAWN // 2), effort.tail(_DRAWN // 2)]) if cut else effort
    names = [charts.fitted(name, 26, 1) for name in shown.index]

    def draw(ax: Axes, _: Any) -> None:
        for side, colour, label in ((shown > 0, charts.RED, "short"), (shown <= 0, charts.BLUE, "spare")):
            if side.any():
                places = side.to_numpy().nonzero()[0]
                bars = ax.barh(places, shown[side], 0.65, color=colour, label=w(f"regions.{kind}.{label}"))
                ax.bar_label(bars, [w.show(abs(value), "rounded") for value in shown[side]], padding=3, size=8.5)
        ax.axvline(0, color=charts.INK, linewidth=0.8)
        if cut:
            ax.axhline(_DRAWN / 2 - 0.5, color=charts.GREY, linewidth=0.6, linestyle=":")
        ax.use_sticky_edges = False
        ax.margins(x=0.3)
        charts.category_axis(ax, names)
        ax.set_yticks(range(len(names)), names)  # on one line each
        ax.set_xticks([])

    title = w(f"regions.{kind}.title", year=data.year)
    title = data.for_variant(title, data.ends[-1]) if kind == "shared" else title
    caption = w("regions.ends", count=_DRAWN // 2) if cut else w("regions.more")
    return Figure("regions", title, alt, draw, caption=caption, height=0.3 + 0.17 * max(len(shown), 5))
