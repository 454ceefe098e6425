"""Target donation rates: those of the effort for the committee, and those of every model for the appendix."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table, View
from bloodcast.report.context import is_estimated, is_simulated, pick
from bloodcast.report.sections.forecasts import BEST, HELD, Forecasts

_VIEW = ["model", "variant", "covered_by"]
_MOST_COVERS = 2  # as many ranges of covering ages as a page has room for
_FORMATS = {
    "today": "percent2",
    "forecast": "rounded",
    "forecast_rate": "percent2",
    "extra": "rounded",
    "target": "rounded",
    "target_rate": "percent2",
}


def by_view(data: Forecasts) -> list[Block]:
    """The targets under the model, variant and covering ages that the reader has chosen."""
    w, rows = data.words, data.context.rows("targets", method=BEST)
    if rows.empty:
        return []
    today = _today(data)
    rows = rows.assign(today=rows["age_group"].map(today["rate"]))
    rows["estimated"] = rows["age_group"].isin(today.index[is_estimated(today)])
    views = {key: data.by_age(group) for key, group in rows.groupby(_VIEW, sort=False)}
    blocks: list[Block] = [Heading(w("targets.heading")), Paragraph(w("targets.intro"))]
    blocks += [_figure(data, views)] if data.age_groups else []
    for (model, variant, ages), group in views.items():
        table = Table(
            w("targets.table", year=data.year, model=data.for_variant(data.label(model), variant), ages=ages),
            group[["age_group", *_FORMATS]],
            _FORMATS,
            caption=w("targets.surplus") if group["extra"].le(0).all() else "",
            headings={"today": w("targets.today", year=data.today)},
            estimated={"today": group["estimated"].tolist()},
            strong=list(group["age_group"] == ALL),
            simulated=is_simulated(group),
        )
        blocks.append(View({"model": model, "variant": variant, "covered_by": ages}, [table]))
    absent = [model for model in data.models if not any(key[0] == model for key in views)]
    return blocks + [View({"model": model}, [Paragraph(w("targets.none"))]) for model in absent]


def _figure(data: Forecasts, views: dict[Any, pd.DataFrame]) -> Figure:
    w, groups = data.words, [*data.age_groups, ALL]
    places = np.arange(len(groups))

    def rates(rows: pd.DataFrame, column: str) -> np.ndarray:
        by_group = dict(zip(rows["age_group"].tolist(), rows[column].tolist(), strict=True))
        return np.array([by_group.get(group) for group in groups], float)

    def bars(ax: Axes, rows: pd.DataFrame, column: str, offset: float, colour: str, label: str) -> Any:
        # One artist for all the bars of a layer keeps the page small.
        edges = np.repeat(places + offset, 4) + np.tile([0, 0, 0.34, 0.34], len(groups))
        lengths = np.repeat(np.nan_to_num(rates(rows, column)), 4) * np.tile([0, 1, 1, 0], len(groups))
        return ax.fill(lengths, edges, color=colour, linewidth=0, label=label)

    def draw(ax: Axes, _: Any) -> None:
        before = pick(data.supply, model="observed", sex=ALL, year=data.today)
        label = w("targets.estimated" if is_estimated(before).any() else "targets.before", year=data.today)
        bars(ax, before, "rate", -0.36, charts.LIGHT, label)
        if data.context.study.suppress_below:
            charts.withheld(ax, places[np.isnan(rates(before, "rate"))] - 0.19, w)
        for model, rows in {key[0]: rows for key, rows in views.items()}.items():
            label = w("targets.forecast", model=data.label(model))
            charts.layer(bars(ax, rows, "forecast_rate", 0.02, data.style(model)["colour"], label), model=model)
            if data.context.study.suppress_below:
                charts.layer(charts.withheld(ax, places[np.isnan(rates(rows, "forecast_rate"))] + 0.19, w), model=model)
        mark: dict[str, Any] = {
            "color": charts.RED,
            "marker": "D",
            "markersize": 6,
            "linestyle": "None",
            "mec": "white",
        }
        for variant, ages in dict.fromkeys(key[1:] for key in views):
            label = data.for_variant(w("targets.column", ages=ages), variant)
            charts.layer(ax.plot([], [], label=label, **mark), variant=variant, covered_by=ages)
        for key, rows in views.items():
            drawn = ax.plot(rates(rows, "target_rate"), places + 0.19, **mark)
            charts.layer(drawn, **dict(zip(_VIEW, key, strict=True)))
        official = data.context.rows("official_targets", year=data.year, age_group=groups)
        for marker, (name, rows) in zip("s^v", official.groupby("name") if len(official) else (), strict=False):
            label = w("official.legend", name=name)
            ax.plot(rates(rows, "rate"), places + 0.19, marker, color=charts.INK, markersize=4.5, label=label)
        charts.category_axis(ax, [w.show(group, "ages") for group in groups])
        ax.set_ylabel(w.heading("age_group"))
        charts.percent_axis(ax, w("targets.axis"), zero=True, axis="x")

    title, height = w("targets.title", year=data.year), max(2.4, 0.8 + 0.36 * len(groups))
    return Figure("targets", title, w("targets.alt", year=data.year), draw, height=height)


def for_effort(data: Forecasts) -> list[Block]:
    """The rates that make up the effort, each beside today's."""
    w, rows = data.words, data.context.rows("targets", model=HELD, method=BEST, variant=data.ends)
    if rows.empty:
        return _to_keep_the_total(data)
    if rows["extra"].eq(0).all():
        return [Heading(w("targets.heading")), Paragraph(w("targets.hold", year=data.year), summary=True)]
    covers = list(rows["covered_by"].unique())[:_MOST_COVERS]
    groups = [*data.age_groups, ALL]
    today = _today(data).reindex(groups)
    frame, formats = pd.DataFrame({"today": today["rate"]}), {"today": "percent2"}
    asking = [variant for variant in data.ends if not pick(rows, variant=variant)["extra"].eq(0).all()]
    for variant, ages in product(asking, covers):
        own = pick(rows, variant=variant, covered_by=ages).set_index("age_group")
        names = (
            [w("targets.column", ages=ages), w("targets.extra", ages=ages)]
            if covers[1:]
            else [w.heading("target_rate"), w.heading("extra")]
        )
        rate, extra = (data.for_variant(name, variant) for name in names)
        frame[rate], formats[rate] = own["target_rate"], "percent2"
        if len(asking) * len(covers) <= 2:
            frame[extra], formats[extra] = own["extra"], "rounded"
    spared = pick(rows, variant=asking, covered_by=covers)["extra"].eq(0).any()
    table = Table(
        w("targets.all", year=data.year),
        frame.reset_index(),
        formats,
        headings={"today": w("targets.today", year=data.today)},
        estimated={"today": list(is_estimated(today))},
        caption=w.sentences(w("targets.caption"), w("targets.spared") if spared else "") if data.age_groups else "",
        strong=list(frame.index == ALL),
        summary=True,
    )
    return [Heading(w("targets.heading")), Paragraph(w("targets.rate")), *data.fitting(table)]


def _today(data: Forecasts) -> pd.DataFrame:
    return pick(data.supply, model="observed", sex=ALL, year=data.today).set_index("age_group")


def _to_keep_the_total(data: Forecasts) -> list[Block]:
    """A study without demand has one target: the rate at which its people give today's total."""
    if data.effort.empty or not (row := pick(data.effort, year=data.year).iloc[0])["effort"] > 0:
        return []
    w, people = data.words, pick(data.totals, model=HELD, year=data.year)["population"].iloc[0]
    said = w(
        "targets.keep", year=data.year, rate=row["required"] / people, today=data.today, now=_today(data)["rate"][ALL]
    )
    return [Heading(w("targets.heading")), Paragraph(w.sentences(said, w("targets.rate")), summary=True)]
