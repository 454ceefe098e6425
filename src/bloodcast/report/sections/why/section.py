"""Where the gap lies: ages, types, blood groups and regions. The appendix has what drives the expected donations."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Block, Figure, Heading, Paragraph, Section, Table
from bloodcast.report.context import Context, is_estimated, pick
from bloodcast.report.sections.forecasts import BEST, HELD, Forecasts
from bloodcast.report.sections.why import blood_groups, need, regions

CAUSES = ["population_size", "ageing", "behaviour"]


def build(context: Context) -> Section | None:
    if not context.has("headline") and not context.has("demand"):
        return None
    data = Forecasts(context)
    w = context.words
    blocks = [Appendix(_causes(data), w("appendix")), *_ages(data), *need.blocks(data)]
    blocks += [*blood_groups.blocks(data), *regions.blocks(data)]
    return Section(w("title") if len(data.supply) else w("title_need"), blocks)


def _causes(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("decomposition", year=data.year)
    if rows.empty or rows["change"].hasnans:
        return []
    parts = rows.iloc[0][[*CAUSES, "change"]].astype(float)
    values = {"origin": data.origin, "year": data.year}

    named = [cause for cause in CAUSES if cause != "ageing" or data.age_groups or data.sexes]
    parts = parts[[*named, "change"]]

    def draw(ax: Axes, _: Any) -> None:
        colours = [charts.BLUE if parts[cause] > 0 else charts.RED for cause in named]
        bars = ax.barh(range(len(parts)), parts, 0.6, color=[*colours, charts.INK])
        for bar, value in zip(bars, parts, strict=True):
            # Each figure stands on the empty side of the zero line.
            side, align = (-4, "right") if value > 0 else (4, "left")
            place = (0, bar.get_center()[1])
            ax.annotate(w.show(value, "+rounded"), place, (side, 0), textcoords="offset points", ha=align, va="center")
        ax.axvline(0, color=charts.INK, linewidth=0.8)
        reach = max(parts.abs().max(), 1)
        ax.set_xlim(min(1.05 * parts.min(), -0.6 * reach), max(1.05 * parts.max(), 0.6 * reach))
        charts.category_axis(ax, [*map(w.heading, named), w("causes.whole")])
        charts.count_axis(ax, w, w("causes.axis"), axis="x")

    causes = [
        w("causes.part_up" if size > 0 else "causes.part_down", cause=cause, size=abs(size))
        for cause, size in parts[named].sort_values(key=abs, ascending=False).items()
        if round(size)
    ]
    whole = w("causes.up" if parts["change"] > 0 else "causes.down", size=abs(parts["change"]), **values)
    finding = w.sentences(whole, w("causes.parts", parts=causes) if causes else "")
    caption = w.sentences(w(f"causes.caption.{data.people}"), w("causes.ageing") if "ageing" in named else "")
    return [
        Paragraph(finding),
        Figure("causes", w("causes.title", **values), finding, draw, caption=caption, height=2.1),
    ]


def _ages(data: Forecasts) -> list[Block]:
    """By whichever of age and sex the donations have."""
    if not data.age_groups and not data.sexes:
        return []
    w, rows = data.words, data.supply.set_index(["sex", "age_group"])
    order = [(ALL, group) for group in data.age_groups] + [(sex, ALL) for sex in (*data.sexes, ALL)]
    before = pick(rows, model="observed", year=data.today).reindex(order)
    held, expected = (pick(rows, model=model, year=data.year)["donations"].reindex(order) for model in (HELD, BEST))
    frame = pd.DataFrame(
        {
            "group": [
                w.show(group, "ages") if group != ALL else w.show(sex, "sex") if sex != ALL else w("everyone")
                for sex, group in order
            ],
            "before": before["donations"],
            "held": held,
            "change": held - before["donations"],
            "expected": expected,
        }
    )
    change = frame["change"].iloc[: len(data.age_groups)].droplevel("sex")
    change = change.iloc[:0] if change.hasnans else change  # a withheld group may have the largest
    finding = [
        w("ages.fall", ages=change.idxmin(), change=-change.min(), year=data.year) if change.min() <= -1 else "",
        w("ages.rise", ages=change.idxmax(), change=change.max(), year=data.year) if change.max() >= 1 else "",
    ]
    table = Table(
        w("ages.table", origin=data.today, year=data.year),
        frame,
        {"before": "exact", "held": "rounded", "change": "+rounded", "expected": "rounded"},
        headings={"before": w("given_in", year=data.today)},
        estimated={"before": list(is_estimated(before))},
        strong=[key == (ALL, ALL) for key in order],
    )
    heading = Heading(w("ages.heading") if data.age_groups else w("ages.heading_sexes"))
    said = [Paragraph(w.sentences(*finding))] if any(finding) else []
    return [heading, *said, Appendix([heading, _ages_figure(data)]), *data.fitting(table)]


def _ages_figure(data: Forecasts) -> Figure:
    w, rows = data.words, pick(data.supply, model=["observed", BEST])

    def draw(ax: Axes, group: str) -> None:
        for sex in data.sexes or [ALL]:
            observed, ahead = (pick(rows, model=model, sex=sex, age_group=group) for model in ("observed", BEST))
            colour, ahead = charts.SEX_COLOURS[sex], data.ahead(ahead, observed)
            charts.observed(ax, observed, "donations", colour=colour, markersize=2.5)
            charts.estimated(ax, observed, "donations", w)
            charts.line(ax, ahead, "donations", colour, w.show(sex, "sex") if data.sexes else w.heading("expected"))
            charts.bands(ax, ahead.drop(columns=["lo95", "hi95"]), colour)
        data.finish(ax, zero=True)

    panels = {group: w("ages.panel", ages=group) for group in data.age_groups} or {ALL: ""}
    title = w(f"ages.title.{'both' if data.sexes and data.age_groups else 'sexes' if data.sexes else 'ages'}")
    alt, caption = w("ages.alt", title=title), w("ages.caption")
    return Figure("supply_by_age", title, alt, draw, panels, caption=caption, height=2.2, share_y=True)
