"""Supply and need by region, by donation type and by product."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, TYPES
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import is_simulated, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts


def regions(data: Forecasts) -> list[Block]:
    context, w = data.context, data.words
    rows = context.rows("supply", scenario="baseline", sex=ALL, age_group=ALL)
    if rows.empty or rows["region"].nunique() < 3:
        return []
    before = pick(rows, model="observed", year=data.origin).set_index("region")["donations"]
    after = pick(rows, model=BEST, year=data.year).set_index("region")
    frame = pd.DataFrame({"before": before, "after": after["donations"], "rate": after["rate"]})
    frame["change"] = frame["after"] / frame["before"].where(frame["before"] > 0) - 1
    formats = {"before": "exact", "after": "rounded", "rate": "percent", "change": "+percent"}
    gap = context.rows("gap", model=BEST, method=BEST, scenario="baseline", year=data.year)
    has_gap = len(gap) and gap["region"].nunique() > 1
    for variant in data.variants if has_gap else ():
        heading = data.for_variant(w.heading("shortfall"), variant)
        frame[heading], formats[heading] = pick(gap, variant=variant).set_index("region")["shortfall"], "rounded"
    ranked = frame.drop(ALL).sort_values("change", kind="stable")
    frame = frame.loc[[*ranked.index, ALL]].rename_axis("region")
    table = Table(
        w("regions.table", year=data.year),
        frame.reset_index(),
        formats,
        headings={"before": w("observed_in", year=data.origin), "after": w("forecast_for", year=data.year)},
        strong=list(frame.index == ALL),
        caption=w("regions.caption") if has_gap else "",
    )
    change = ranked["change"].dropna()
    if len(change) < 2 or ranked[["before", "after"]].isna().any(axis=None):  # a withheld region may be first or last
        return [Heading(w("regions.heading")), table]

    def draw(ax: Axes, _: Any) -> None:
        ax.barh(range(len(change)), change, 0.65, color=charts.BLUE)
        ax.axvline(0, color=charts.INK, linewidth=0.8)
        ax.axvline(frame["change"][ALL], color=charts.RED, linestyle="--", label=w.show(ALL, "region"))
        charts.category_axis(ax, list(change.index))
        charts.percent_axis(ax, w("regions.axis"), axis="x")

    years = {"origin": data.origin, "year": data.year}
    ends = {"first": change.index[0], "low": change.iloc[0], "last": change.index[-1], "high": change.iloc[-1]}
    finding, height = w("regions.finding", **years, **ends), charts.rows_height(list(change.index))
    figure = Figure("regions", w("regions.title", **years), finding, draw, height=height)
    return [Heading(w("regions.heading")), Paragraph(finding), figure, table]


def types(data: Forecasts) -> list[Block]:
    """From the recommended forecast; where that has no types, from a model of the register."""
    w, rows = data.words, data.context.rows("supply_by_type")
    model = next((model for model in data.models if len(rows) and model in set(rows["model"])), None)
    if model is None:
        return []
    rows = pick(rows, model=["observed", model])
    given = set(rows.loc[rows["donations"] > 0, "type"])
    colours = {kind: colour for kind, colour in charts.colours(TYPES).items() if kind in given}

    def draw(ax: Axes, _: Any) -> None:
        for kind, colour in colours.items():
            charts.observed(ax, pick(rows, model="observed", type=kind), "donations", colour=colour)
            charts.line(ax, pick(rows, model=model, type=kind), "donations", colour, w.show(kind, "type"))
        data.finish(ax, zero=True)

    simulated, caption = is_simulated(rows), w("types.caption", model=data.label(model))
    blocks: list[Block] = [
        Heading(w("types.heading")),
        Figure(
            "supply_by_type", w("types.title"), w("types.alt"), draw, caption=caption, height=2.8, simulated=simulated
        ),
    ]
    gap = data.context.rows("gap_by_type", model=model, method=BEST, year=data.year)
    if len(gap):
        frame = gap.drop_duplicates("type").set_index("type")[["supply"]]
        for variant, own in gap.set_index("type").groupby("variant", sort=False):
            for column in ("required", "shortfall"):
                frame[data.for_variant(w.heading(column), variant)] = own[column]
        frame, formats = frame.reset_index(), dict.fromkeys(frame, "rounded")
        title = w("types.table", year=data.year)
        blocks.append(Table(title, frame, formats, caption=w("types.gap_caption"), simulated=is_simulated(gap)))
    return blocks


def use(data: Forecasts) -> list[Block]:
    """The units of each product, and the donations that they take."""
    w, rows = data.words, data.context.rows("units")
    if rows.empty:
        return []
    rows = rows[rows["product"] != ALL]
    colours = charts.colours(rows["method"]) | charts.MODEL_COLOURS

    def draw(ax: Axes, product: str) -> None:
        own = pick(rows, product=product)
        observed = pick(own, method="observed")
        charts.observed(ax, observed, "units", w.show("observed", "method"))
        for method in dict.fromkeys([BEST, *own["method"][own["method"] != "observed"]]):
            series, label = pick(own, method=method), w.show(method, "method")
            if method == BEST:
                series = data.ahead(series, observed, "units")
                charts.line(ax, series, "units", charts.BLUE, label, linewidth=2.4)
                charts.bands(ax, series, charts.BLUE, w)
            elif method == "published":
                charts.line(ax, series, "units", charts.GREY, label, marker="D", linestyle="None")
            else:
                charts.line(ax, series, "units", colours[method], label, linewidth=1.1)
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w("use.axis"))

    panels = {product: w.show(product, "product") for product in rows["product"].unique()}
    need = data.context.rows("demand", method=BEST, year=data.year)
    wide = need.pivot(index="type", columns="variant", values="donations")[data.variants].add_prefix("need ")
    wide = wide.loc[sorted(need["type"].unique(), key=lambda kind: kind == ALL)]
    blocks: list[Block] = [Heading(w("use.heading")), Paragraph(w("use.intro"))]
    blocks.append(Figure("units", w("use.title"), w("use.alt"), draw, panels, height=2.5))
    if len(wide) > 2:
        headings = {f"need {variant}": data.for_variant(w.heading("required"), variant) for variant in data.variants}
        title, formats = w("use.table", year=data.year), dict.fromkeys(wide, "rounded")
        blocks.append(Table(title, wide.reset_index(), formats, headings=headings, strong=list(wide.index == ALL)))
    return blocks
