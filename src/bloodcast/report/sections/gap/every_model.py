"""Supply against need under every model, and the targets that follow."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Switch, Switches, Table, View
from bloodcast.report.context import pick
from bloodcast.report.sections.forecasts import BEST, HELD, Forecasts, interval
from bloodcast.report.sections.gap import targets


def blocks(data: Forecasts) -> list[Block]:
    w, gap = data.words, data.context.rows("gap", scenario="baseline", region=ALL)
    switched = [_switches(data), _models_figure(data), *_findings(data, gap), *targets.by_view(data)]
    shown: list[Block] = [Paragraph(_spread(data)), View({}, switched)]
    if len(gap):
        shown += [Heading(w("years.heading")), *_by_year(data, pick(gap, model=BEST, method=BEST))]
    return [*shown, Heading(w("compared.heading")), _models_table(data, gap), *_methods_table(data)]


def _spread(data: Forecasts) -> str:
    """How far the models differ. Published forecasts, and models of a made-up register, are no evidence on that."""
    rows = pick(data.totals, year=data.year, model=data.models)
    own = pick(rows, basis=pick(rows, model=BEST)["basis"].iloc[0]).set_index("model")["donations"].dropna()
    if len(own.drop(BEST, errors="ignore")) < 2:
        return data.words("alone")
    ends = {"low": own.min(), "high": own.max(), "lowest": own.idxmin(), "highest": own.idxmax()}
    w = data.words
    return w.sentences(w("intro"), w("intro_effort") if data.variants else "", w("spread", year=data.year, **ends))


def _switches(data: Forecasts) -> Switches:
    w = data.words
    models = sorted(data.models, key=lambda model: model != HELD)  # whose shortfall is the effort
    switches = [Switch("model", w.heading("model"), {model: data.label(model) for model in models})]
    if data.variants:
        switches.append(Switch("variant", w.heading("variant"), {v: w.show(v, "variant") for v in data.variants}))
    if data.context.has("targets"):
        ranges = data.context.rows("targets")["covered_by"].unique()
        switches.append(Switch("covered_by", w.heading("covered_by"), {ages: w.show(ages, "ages") for ages in ranges}))
    return Switches(switches)


def _models_figure(data: Forecasts) -> Figure:
    w = data.words
    observed = pick(data.totals, model="observed")
    series = {model: pick(data.totals, model=model) for model in data.models}

    def draw(ax: Axes, _: Any) -> None:
        charts.observed(ax, observed, "donations", w.show("observed", "model"))
        charts.estimated(ax, observed, "donations", w)
        for model, rows in series.items():
            style = data.style(model)
            charts.line(ax, rows, "donations", label=data.label(model), linewidth=1.1, **style)
            chosen = charts.line(ax, rows, "donations", **style | {"linewidth": 3.2, "markersize": 8, "zorder": 5})
            charts.layer([chosen], model=model)
        for variant in data.variants:
            charts.layer(data.draw_need(ax, variant), variant=variant)
        # One wild model's band must not flatten every line.
        ax.autoscale_view()
        best = series[BEST]
        low, high = ax.get_ylim()
        ax.set_ylim(max(0, min(low, 0.97 * best["lo80"].min())), max(high, 1.03 * best["hi80"].max()))
        ax.set_ylim(top=min(ax.get_ylim()[1], 2.5 * pd.concat([observed, best])["donations"].fillna(1).max()))
        for model, rows in series.items():
            charts.layer(charts.bands(ax, rows, data.style(model)["colour"], w), model=model)
        data.mark_untested(ax, best)
        data.mark_target(ax)
        data.finish(ax)

    kind = "both" if data.variants else "supply"
    title, alt = w(f"models.title_{kind}"), w("models.alt", count=len(data.models))
    return Figure("supply_and_demand", title, alt, draw, caption=w("models.caption"))


def _findings(data: Forecasts, gap: pd.DataFrame) -> list[Block]:
    """For each view, its answer in a sentence."""
    w, views = data.words, list[Block]()
    supply = pick(data.totals, year=data.year).set_index("model")["donations"]
    gaps = pick(gap, method=BEST, year=data.year) if len(gap) else pd.DataFrame(columns=["model"])
    for model in data.models:
        if model in supply and pd.isna(supply[model]):  # withheld
            continue
        key = "view.supply" if model in supply else "view.none"
        own = w(key, model=data.label(model), year=data.year, supply=supply.get(model))
        rows = pick(gaps, model=model)
        if rows.empty:
            views.append(View({"model": model}, [Paragraph(own)]))
        for row in rows.itertuples():
            size = abs(row.shortfall)
            need = w("view.short" if row.shortfall > 0 else "view.spare", required=row.required, gap=size)
            chance = w("view.chance", chance=row.chance) if pd.notna(row.chance) else ""
            views.append(View({"model": model, "variant": row.variant}, [Paragraph(w.sentences(own, need, chance))]))
    return views


def _by_year(data: Forecasts, gap: pd.DataFrame) -> list[Block]:
    w = data.words
    panels = {variant: data.for_variant(w.heading("shortfall"), variant) for variant in data.variants}

    def draw(ax: Axes, variant: str) -> None:
        rows = pick(gap, variant=variant)
        ax.axhline(0, color=charts.INK, linewidth=0.8)
        charts.line(ax, rows, "shortfall", charts.BLUE, w.heading("forecast"), linewidth=2)
        charts.bands(ax, rows, charts.BLUE, w)
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w("years.axis"))

    titles = panels if len(panels) > 1 else dict.fromkeys(panels, "")
    blocks: list[Block] = [
        Figure("shortfall", w("years.title"), w("years.alt"), draw, titles, caption=w("years.caption"), share_y=True)
    ]
    for variant in data.variants:
        rows = pick(gap, variant=variant).sort_values("year")
        frame = rows[["year", "supply", "required", "shortfall"]].assign(
            interval80=interval(rows, 80), chance=rows["chance"]
        )
        formats = dict.fromkeys(frame, "rounded") | {"year": "year", "chance": "chance"}
        title = data.for_variant(w("years.table"), variant)
        blocks.append(Table(title, frame, formats, strong=list(rows["year"] == data.year), folded=True))
    return blocks


def _models_table(data: Forecasts, gap: pd.DataFrame) -> Table:
    w = data.words
    rows = pick(data.totals, year=data.year).set_index("model")
    rows = rows.loc[[model for model in [*data.models, "observed"] if model in rows.index]]
    frame = pd.DataFrame({"model": rows.index.map(data.label), "supply": rows["donations"], "rate": rows["rate"]})
    frame["interval80"] = interval(rows, 80)
    headings = {}
    for variant in data.variants if len(gap) else ():
        column = f"shortfall {variant}"
        frame[column] = pick(gap, method=BEST, variant=variant, year=data.year).set_index("model")["shortfall"]
        headings[column] = data.for_variant(w.heading("shortfall"), variant)
    return Table(
        w("compared.models", year=data.year),
        frame,
        dict.fromkeys(frame.columns[1:], "rounded") | {"rate": "percent2"},
        headings=headings,
        strong=list(rows.index == BEST),
        caption=w("compared.caption") if headings else "",
    )


def _methods_table(data: Forecasts) -> list[Block]:
    if not data.variants or pick(data.need, method=BEST, year=data.year).empty:  # newer units need no forecast
        return []
    w = data.words
    rows = pick(data.need, year=data.year)
    wide = rows.pivot(index="method", columns="variant", values="donations")[data.variants]
    wide = wide.loc[list(dict.fromkeys([BEST, *rows["method"]]))].add_prefix("need ")
    headings = {f"need {variant}": data.for_variant(w.heading("required"), variant) for variant in data.variants}
    title, formats = w("compared.methods", year=data.year), dict.fromkeys(wide, "rounded")
    return [Table(title, wide.reset_index(), formats, headings=headings, strong=list(wide.index == BEST))]
