"""What drives the forecast: population, ageing and behaviour; ages and sexes; scenarios; regions and types."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, SEXES
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts, interval
from bloodcast.report.sections.why import breakdowns, scenarios

CAUSES = ["population_size", "ageing", "behaviour"]


def build(context: Context) -> Section | None:
    if not context.has("headline") and not context.has("demand"):
        return None
    data = Forecasts(context)
    blocks = [*_causes(data), *_ages(data), *scenarios.blocks(data)]
    blocks += [*breakdowns.regions(data), *breakdowns.types(data), *breakdowns.use(data)]
    return Section(context.words("title"), blocks)


def _causes(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("decomposition", year=data.year)
    if rows.empty:
        return []
    parts = rows.iloc[0][[*CAUSES, "change"]].astype(float)
    values = {"origin": data.origin, "year": data.year}

    def draw(ax: Axes, _: Any) -> None:
        colours = [charts.BLUE if parts[cause] > 0 else charts.RED for cause in CAUSES]
        bars = ax.barh(range(len(parts)), parts, 0.6, color=[*colours, charts.INK])
        for bar, value in zip(bars, parts, strict=True):
            # Each figure stands on the empty side of the zero line.
            side, align = (-4, "right") if value > 0 else (4, "left")
            place = (0, bar.get_center()[1])
            ax.annotate(w.show(value, "+count"), place, (side, 0), textcoords="offset points", ha=align, va="center")
        ax.axvline(0, color=charts.INK, linewidth=0.8)
        reach = max(parts.abs().max(), 1)
        ax.set_xlim(min(1.05 * parts.min(), -0.6 * reach), max(1.05 * parts.max(), 0.6 * reach))
        charts.category_axis(ax, [*map(w.heading, CAUSES), w("causes.whole")])
        charts.count_axis(ax, w, w("causes.axis"), axis="x")

    causes = [
        w("causes.part_up" if size > 0 else "causes.part_down", cause=cause, size=abs(size))
        for cause, size in parts[CAUSES].sort_values(key=abs, ascending=False).items()
        if round(size)
    ]
    whole = w("causes.up" if parts["change"] > 0 else "causes.down", size=abs(parts["change"]), **values)
    finding = w.sentences(whole, w("causes.parts", parts=causes) if causes else "")
    return [
        Paragraph(finding, lead=True),
        Figure("causes", w("causes.title", **values), finding, draw, caption=w("causes.caption"), height=2.1),
    ]


def _ages(data: Forecasts) -> list[Block]:
    if data.supply.empty:
        return []
    w, rows = data.words, pick(data.supply, model=["observed", BEST])

    def draw(ax: Axes, group: str) -> None:
        for sex in SEXES:
            observed, ahead = (pick(rows, model=model, sex=sex, age_group=group) for model in ("observed", BEST))
            colour, ahead = charts.SEX_COLOURS[sex], data.ahead(ahead, observed)
            charts.observed(ax, observed, "donations", colour=colour, markersize=2.5)
            charts.line(ax, ahead, "donations", colour, w.show(sex, "sex"))
            charts.bands(ax, ahead.drop(columns=["lo95", "hi95"]), colour)
        data.finish(ax, zero=True)

    before = pick(rows, model="observed", year=data.origin).set_index(["sex", "age_group"])
    after = data.by_age(pick(rows, model=BEST, year=data.year)).set_index(["sex", "age_group"])
    order = [(ALL, group) for group in data.context.study.age_groups] + [(sex, ALL) for sex in (*SEXES, ALL)]
    before, after = before.reindex(order), after.reindex(order)
    frame = pd.DataFrame(
        {
            "group": [w.show(group, "ages") if group != ALL else w.show(sex, "sex") for sex, group in order],
            "before": before["donations"],
            "after": after["donations"],
            "interval80": interval(after, 80),
            "change": after["donations"] / before["donations"].where(before["donations"] > 0) - 1,
        }
    )
    change = (frame["after"] - frame["before"]).iloc[: -len(SEXES) - 1].droplevel("sex")
    change = change.iloc[:0] if change.hasnans else change  # a withheld group may have the largest
    finding = [
        w("ages.fall", ages=change.idxmin(), change=-change.min(), year=data.year) if change.min() < 0 else "",
        w("ages.rise", ages=change.idxmax(), change=change.max(), year=data.year) if change.max() > 0 else "",
    ]
    panels = {group: w("ages.panel", ages=group) for group in data.context.study.age_groups}
    table = Table(
        w("ages.table", origin=data.origin, year=data.year),
        frame,
        {"before": "exact", "after": "rounded", "interval80": "rounded", "change": "+percent"},
        headings={"before": w("observed_in", year=data.origin), "after": w("forecast_for", year=data.year)},
        strong=[key == (ALL, ALL) for key in order],
    )
    figure = Figure(
        "supply_by_age",
        w("ages.title"),
        w("ages.alt"),
        draw,
        panels,
        caption=w("ages.caption"),
        height=2.2,
        share_y=True,
    )
    return [Heading(w("ages.heading")), *([Paragraph(w.sentences(*finding))] if any(finding) else []), figure, table]
