"""Target donation rates, official targets, and how much of each lever closes the gap."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, band_limits
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table, View
from bloodcast.report.context import is_simulated, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts

_VIEW = ["model", "variant", "covered_by"]
_FORMATS = {
    "forecast": "rounded",
    "forecast_rate": "percent",
    "extra": "rounded",
    "target": "rounded",
    "target_rate": "percent",
}


def by_view(data: Forecasts) -> list[Block]:
    """The targets under the model, variant and covering ages that the reader has chosen."""
    w, rows = data.words, data.context.rows("targets", method=BEST)
    if rows.empty:
        return []
    views = {key: data.by_age(group) for key, group in rows.groupby(_VIEW, sort=False)}
    blocks: list[Block] = [Heading(w("targets.heading")), Paragraph(w("targets.intro")), _figure(data, views)]
    for (model, variant, ages), group in views.items():
        table = Table(
            w("targets.table", year=data.year, model=data.for_variant(data.label(model), variant), ages=ages),
            group[["age_group", *_FORMATS]],
            _FORMATS,
            caption=w("targets.surplus") if group["extra"].le(0).all() else "",
            strong=list(group["age_group"] == ALL),
            simulated=is_simulated(group),
        )
        blocks.append(View({"model": model, "variant": variant, "covered_by": ages}, [table]))
    absent = [model for model in data.models if model not in set(rows["model"])]
    return blocks + [View({"model": model}, [Paragraph(w("targets.none"))]) for model in absent]


def _figure(data: Forecasts, views: dict[Any, pd.DataFrame]) -> Figure:
    w, groups = data.words, [*data.context.study.age_groups, ALL]
    places = np.arange(len(groups))

    def rates(rows: pd.DataFrame, column: str) -> np.ndarray:
        return rows.set_index("age_group")[column].reindex(groups).to_numpy(float)

    def bars(ax: Axes, rows: pd.DataFrame, column: str, offset: float, colour: str, label: str) -> Any:
        # One artist for all the bars of a layer keeps the page small.
        edges = np.repeat(places + offset, 4) + np.tile([0, 0, 0.34, 0.34], len(groups))
        lengths = np.repeat(np.nan_to_num(rates(rows, column)), 4) * np.tile([0, 1, 1, 0], len(groups))
        return ax.fill(lengths, edges, color=colour, linewidth=0, label=label)

    def draw(ax: Axes, _: Any) -> None:
        before = pick(data.supply, model="observed", sex=ALL, year=data.origin)
        bars(ax, before, "rate", -0.36, charts.LIGHT, w("targets.before", year=data.origin))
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


def recommended(data: Forecasts) -> list[Block]:
    """Every variant and range of covering ages side by side, for readers who have no switches: paper and workbook."""
    w, rows = data.words, data.context.rows("targets", model=BEST, method=BEST)
    if rows.empty:
        return []
    frame = data.by_age(rows.drop_duplicates("age_group"))[["age_group", "forecast_rate"]].set_index("age_group")
    for (variant, ages), group in rows.groupby(["variant", "covered_by"], sort=False):
        frame[data.for_variant(w("targets.column", ages=ages), variant)] = group.set_index("age_group")["target_rate"]
    table = Table(
        w("targets.all", year=data.year),
        frame.reset_index(),
        dict.fromkeys(frame, "percent"),
        strong=list(frame.index == ALL),
        folded=frame.shape[1] == 2,
        summary=True,
    )
    return [table]


def official(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("official_targets")
    if rows.empty:
        return []
    rates = [_rate(data, row.year, row.age_group) for row in rows.itertuples()]
    frame = rows[["name", "year", "age_group"]].assign(official=rows["rate"], expected=rates)
    frame["difference"] = 100 * (frame["expected"] - frame["official"])
    blocks: list[Block] = [Heading(w("official.heading"))]
    for row in pick(frame, age_group=ALL).dropna().itertuples():
        key = "official.met" if row.difference >= 0 else "official.missed"
        blocks.append(Paragraph(w(key, name=row.name, year=row.year, official=row.official, rate=row.expected)))
    formats = {"year": "year", "official": "percent", "expected": "percent", "difference": "+decimal1"}
    return [*blocks, Table(w("official.title"), frame, formats, caption=w("official.caption"))]


def _rate(data: Forecasts, year: int, band: str) -> float:
    """The rate that was observed or is forecast for an official age band, if whole age groups make it up."""
    rows = pick(data.supply, model="observed" if year <= data.origin else BEST, sex=ALL, year=year)
    youngest, oldest = data.context.study.ages
    low, high = (youngest, oldest) if band == ALL else band_limits(band)
    low, high = max(low, youngest), min(high, oldest)
    limits = {group: band_limits(group) for group in data.context.study.age_groups}
    inside = [group for group, (first, last) in limits.items() if low <= first and last <= high]
    rows = pick(rows, age_group=inside)
    if rows.empty or sum(limits[group][1] - limits[group][0] + 1 for group in inside) != high - low + 1:
        return np.nan
    return rows["donations"].sum(skipna=False) / rows["population"].sum()


def levers(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("levers")
    if rows.empty or rows["change"].eq(0).all():
        return []
    frame = rows[["lever", "age_group"]].drop_duplicates().set_index(["lever", "age_group"])
    for variant, group in rows.groupby("variant", sort=False):
        change = group.set_index(["lever", "age_group"])["change"]
        shown = change.astype(object).mask(change.isna(), w("levers.cannot")).mask(change == 0, w("levers.no_need"))
        frame[data.for_variant(w("levers.change"), variant)] = shown
    title = w("levers.title", year=data.year)
    table = Table(
        title, frame.reset_index(), dict.fromkeys(frame, "+percent"), caption=w("levers.caption"), summary=True
    )
    return [Heading(w("levers.heading")), Paragraph(w("levers.intro", start=data.origin + 1, year=data.year)), table]
