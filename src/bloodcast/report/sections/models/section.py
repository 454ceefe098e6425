"""The models, with the figures of the papers that they come from."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Bullets, Figure, Heading, Paragraph, Section
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts, first_age, sexes_shown
from bloodcast.report.sections.models import apc, over_time, transitions


def build(context: Context) -> Section | None:
    data = Forecasts(context)
    blocks = [
        *_described(data),
        *_rates(data),
        *over_time.forecasts(data),
        *apc.blocks(data),
        *transitions.blocks(data),
        *_use(data),
    ]
    return Section(context.words("title"), blocks) if blocks else None


def _described(data: Forecasts) -> list[Block]:
    w = data.words
    methods = list(dict.fromkeys([BEST, *data.need["method"]])) if len(data.need) else []
    blocks: list[Block] = []
    for side, labels in (
        ("supply", {model: data.label(model) for model in data.models}),
        ("demand", {method: w.show(method, "method") for method in methods}),
    ):
        items = [
            (label, w.sentences(w(f"{side}.{name}"), w("code", name=name)))
            for name, label in labels.items()
            if f"{side}.{name}" in w.entries
        ]
        if items:
            blocks += [Paragraph(w(f"intro.{side}")), Bullets(items)]
    return blocks


def _rates(data: Forecasts) -> list[Block]:
    figures = [*over_time.rates(data), *_rates_by_age(data)]
    return [Heading(data.words("rates.heading")), *figures] if figures else []


def _rates_by_age(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("rates")
    if rows.empty or not data.age_groups:
        return []
    rows = rows[(rows["age_group"] != ALL) & (rows["year"] <= data.origin)]
    rows = pick(rows, sex=sexes_shown(rows))
    if rows.empty:
        return []
    years = np.unique(rows["year"])
    shown = dict(zip(years[[0, len(years) // 2, -1]], (charts.LIGHT, charts.SKY, charts.INDIGO), strict=True))

    def draw(ax: Axes, sex: str) -> None:
        for year, colour in shown.items():
            own = pick(rows, region=ALL, sex=sex, year=year).sort_values("age_from")
            ages = np.column_stack([own["age_from"], own["age_to"] + 1]).ravel()
            ax.plot(ages, np.repeat(100 * own["rate"].to_numpy(), 2), color=colour, label=w.show(year, "year"))
        charts.whole_axis(ax, w("axis.age"))
        charts.count_axis(ax, w, w("axis.per_100"), zero=True)

    panels = {sex: w.show(sex, "sex") for sex in sexes_shown(rows)}
    figure = Figure("rates_by_age", w("rates.title"), w("rates.alt"), draw, panels, share_y=True)
    return [figure, *_regional_rates(data, pick(rows, year=years[-1]))]


def _regional_rates(data: Forecasts, rows: pd.DataFrame) -> list[Block]:
    w = data.words
    regions = [*rows.loc[rows["region"] != ALL, "region"].unique(), ALL]
    if len(regions) < 3 or rows["rate"].isna().all():
        return []
    labels = [w.show(region, "region") for region in regions]
    top = 100 * rows["rate"].quantile(0.99)

    def draw(ax: Axes, sex: str) -> None:
        own = pick(rows, sex=sex)
        own = own.assign(row=pd.Index(regions).get_indexer(own["region"]), value=100 * own["rate"])
        charts.surface(ax, own, "row", w("axis.per_100"), (0, top), across=True, words=w)
        charts.category_axis(ax, labels)
        charts.whole_axis(ax, w("axis.age"))
        ax.grid(False)

    title, panels = (
        w("rates.regional", year=rows["year"].iloc[0]),
        {sex: w.show(sex, "sex") for sex in sexes_shown(rows)},
    )
    return [Figure("rates_by_region", title, w("rates.regional_alt"), draw, panels, height=charts.rows_height(labels))]


def _use(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("units_by_age", method=["observed", BEST])
    if rows.empty:
        return []
    groups = sorted(rows["age_group"].unique(), key=first_age)
    groups = [group for group in groups if group != ALL] or groups
    colours = dict(zip(groups, charts.ramp(len(groups)), strict=True))

    def draw(ax: Axes, product: str) -> None:
        for group, colour in colours.items():
            own = pick(rows, product=product, age_group=group)
            charts.observed(ax, pick(own, method="observed"), "per_1000", colour=colour)
            charts.line(ax, pick(own, method=BEST), "per_1000", colour, w.show(group, "ages"))
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w("use.axis"), zero=True)

    panels = {product: w.show(product, "product") for product in rows["product"].unique() if product != ALL}
    figure = Figure("use_by_age", w("use.title"), w("use.alt"), draw, panels, caption=w("use.caption"), height=2.4)
    return [Heading(w("use.heading")), figure]
