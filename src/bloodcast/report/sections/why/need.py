"""Need by product and by donation type: how it was worked out, what it is anchored to, and the plasma in litres."""

from typing import Any

from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import is_estimated, is_simulated, pick
from bloodcast.report.sections.forecasts import BEST, HELD, Forecasts

SOURCE_PLASMA = "source_plasma"


def blocks(data: Forecasts) -> list[Block]:
    w, details = data.words, Appendix([*_types(data), *_use(data), *_anchors(data)])
    if not data.variants:
        return [details]
    said = Paragraph(w.sentences(_method(data), *_anchoring(data)), summary=True)
    return [Heading(w("need.heading")), said, details, *_by_type(data), *_litres(data)]


def _method(data: Forecasts) -> str:
    rows = data.context.rows("units_by_age", method=BEST)
    by_age = rows.groupby("product")["age_group"].nunique().drop(ALL, errors="ignore") > 1 if len(rows) else rows
    return data.words(
        "need.by_head" if not by_age.any(axis=None) else "need.by_age" if by_age.all() else "need.by_both"
    )


def _anchoring(data: Forecasts) -> list[str]:
    w, demand, anchors = data.words, data.context.study.demand, data.context.rows("anchors")
    if not demand or not demand.anchored or anchors.empty:
        return [w("need.typed")]
    year = anchors["year"].iloc[0]
    said = [w("need.anchored_in_total" if ALL in set(anchors["type"]) else "need.anchored", year=year)]
    if demand.unmet:
        said.append(w("need.unmet", unmet=demand.unmet))
    factors, needed = data.context.rows("factors"), data.need_by_type
    drawn_on = [*factors["type"][factors["donations_per_unit"] > 0], SOURCE_PLASMA, ALL]
    as_given = needed["type"][~needed["type"].isin(drawn_on) & (needed["donations"] > 0)].unique()
    return said + ([w("need.as_given", types=[w.show(kind, "type") for kind in as_given])] if len(as_given) else [])


def _by_type(data: Forecasts) -> list[Block]:
    w = data.words
    gap = data.context.rows("gap_by_type", model=HELD, method=BEST, year=data.year, variant=data.ends)
    gap = gap[gap[["supply", "required"]].round().ne(0).any(axis=1)] if len(gap) else gap
    if gap.empty or gap["type"].nunique() < 2:
        return []
    frame = gap.drop_duplicates("type").set_index("type")[["supply"]].rename(columns={"supply": "held"})
    for variant in data.ends:
        own = pick(gap, variant=variant).set_index("type")
        for column, heading in (("required", "required"), ("shortfall", "effort")):
            frame[data.for_variant(w.heading(heading), variant)] = own[column]
    caption = w.sentences(w("types.gap_caption"), w("types.with_plasma") if data.context.has(SOURCE_PLASMA) else "")
    title, formats = w("types.table", year=data.year), dict.fromkeys(frame, "rounded")
    return data.fitting(Table(title, frame.reset_index(), formats, caption=caption, summary=True))


def _litres(data: Forecasts) -> list[Block]:
    """The last litres that were given before the forecast, and those of the target year."""
    w, rows = data.words, data.context.rows(SOURCE_PLASMA, variant=data.ends)
    if rows.empty:
        return []
    known = rows["year"][~is_estimated(rows) & (rows["year"] <= data.origin)].max()
    rows = pick(rows, year=[known, data.year])
    values = ["litres", "recovered", "from_source", "donations"]
    frame = rows[["variant"] * (len(data.ends) > 1) + ["year", *values]]
    table = Table(
        w("plasma.title"),
        frame,
        dict.fromkeys(values, "rounded") | {"year": "year"},
        headings={"donations": w("plasma.donations")},
        estimated={"litres": list(is_estimated(rows))},
        summary=True,
    )
    return [table]


def _anchors(data: Forecasts) -> list[Block]:
    w, rows, demand = data.words, data.context.rows("anchors"), data.context.study.demand
    if rows.empty or not demand or rows["needed"].isna().all():
        return []
    frame = rows[["type", "given", "needed"] + ["factor"] * demand.anchored]
    formats = {"given": "exact", "needed": "rounded", "factor": "decimal2"}
    return [Table(w("need.anchors", year=rows["year"].iloc[0]), frame, formats)]


def _types(data: Forecasts) -> list[Block]:
    """From the recommended forecast; where that has no types, from a model of the register."""
    w, rows = data.words, data.context.rows("supply_by_type")
    model = next((model for model in data.models if len(rows) and model in set(rows["model"])), None)
    if model is None:
        return []
    rows = pick(rows, model=["observed", model])
    colours = charts.colours(rows.loc[rows["donations"] > 0, "type"])
    if len(colours) < 2:
        return []

    def draw(ax: Axes, _: Any) -> None:
        for kind, colour in colours.items():
            observed = pick(rows, model="observed", type=kind)
            charts.observed(ax, observed, "donations", colour=colour)
            charts.estimated(ax, observed, "donations", w)
            charts.line(ax, pick(rows, model=model, type=kind), "donations", colour, w.show(kind, "type"))
        data.finish(ax, zero=True)

    texts, caption = (w("types.title"), w("types.alt")), w("types.caption", model=data.label(model))
    figure = Figure("supply_by_type", *texts, draw, caption=caption, height=2.8, simulated=is_simulated(rows))
    return [Heading(w("types.heading")), figure]


def _use(data: Forecasts) -> list[Block]:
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
    need = data.need_by_type
    wide = need.pivot(index="type", columns="variant", values="donations")[data.variants].add_prefix("need ")
    wide = wide.loc[sorted(need["type"].unique(), key=lambda kind: kind == ALL)]
    shown: list[Block] = [Heading(w("use.heading"))]
    shown.append(Figure("units", w("use.title"), w("use.alt"), draw, panels, height=2.5))
    if len(wide) > 2:
        headings = {f"need {variant}": data.for_variant(w.heading("required"), variant) for variant in data.variants}
        title, formats = w("use.table", year=data.year), dict.fromkeys(wide, "rounded")
        shown.append(Table(title, wide.reset_index(), formats, headings=headings, strong=list(wide.index == ALL)))
    return shown
