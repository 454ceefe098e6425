"""Fertility by region: rates, births and their shares, and the countries under replacement (GBD 2021, Figures 1-2)."""

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.companions.futures.fertility.terms import MIDWAY, OBSERVED, REPLACEMENT, WORLD
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.wording import Words

_MOST_REGIONS = 9


def region_blocks(context: Context) -> list[Block]:
    if not context.has("fertility_regions"):
        return []
    w, rows = context.words, context.rows("fertility_regions", scenario=[OBSERVED, "reference"])
    rows = rows.dropna(axis="columns", how="all")
    origin, last = pick(rows, scenario=OBSERVED)["year"].max(), rows["year"].max()
    now, then = (pick(rows, region=WORLD, year=year).iloc[0] for year in (origin, last))
    found = w(
        "regions.found",
        origin=origin,
        now=now["below_replacement"],
        countries=now["countries"],
        year=last,
        then=then["below_replacement"],
    )
    formats = {"tfr": "decimal2", "births": "rounded", "birth_share": "percent", "countries": "exact"}
    formats = {name: form for name, form in formats.items() if name in rows} | {"below_replacement": "exact"}
    shown = pick(rows, year=[origin, max(MIDWAY, origin), last])[["region", "year", *formats]]
    return [
        Heading(w("regions.heading")),
        Paragraph(w.sentences(found, "" if "births" in rows else w("regions.no_women"))),
        _figure(w, rows, origin),
        Table(w("tables.fertility_regions"), shown, formats, strong=list(shown["region"] == WORLD), folded=True),
    ]


def _figure(w: Words, rows: pd.DataFrame, origin: int) -> Figure:
    world, regions = pick(rows, region=WORLD), rows[rows["region"] != WORLD]
    size = regions.groupby("region")["births" if "births" in rows else "countries"].sum()
    colours = charts.colours(size.nlargest(_MOST_REGIONS).index)

    def draw(ax: Axes, value: str) -> None:
        if value == "tfr":
            charts.bands(ax, pick(world, scenario="reference"), charts.INK)
            for region, colour in colours.items():
                charts.line(ax, pick(regions, region=region), value, colour, linewidth=1.2)
            ax.axhline(REPLACEMENT, color=charts.GREY, lw=0.8, ls=":", label=w("replacement"))
        elif colours:
            wide = regions.pivot(index="year", columns="region", values=value).dropna(how="all").fillna(0)
            layers = {w.show(region, "region"): wide[region] for region in colours}
            if len(size) > len(colours):
                layers[w("regions.others")] = wide.drop(columns=list(colours)).sum(axis=1)
            shades = [*colours.values(), charts.LIGHT]
            ax.stackplot(wide.index, *layers.values(), labels=list(layers), colors=shades, alpha=0.85, lw=0)
        if value == "below_replacement":
            charts.line(ax, world, "countries", charts.GREY, w("regions.all_countries"), linewidth=1, linestyle="--")
        if value == "birth_share":
            charts.percent_axis(ax, w.heading(value))
            ax.set_ylim(0, 1)
        else:
            charts.line(ax, world, value, charts.INK, w.show(WORLD, "region"))
            charts.count_axis(ax, w, w(f"axis.{value}"), zero=True)
        ax.axvline(origin, color=charts.INK, linewidth=0.6)
        charts.year_axis(ax, w)

    values = ["tfr", "below_replacement", "births", *["birth_share"] * bool(colours)]
    panels = {value: w.heading(value) for value in values if value in rows}
    texts = w("regions.title"), w("regions.alt")
    return Figure("fertility_regions", *texts, draw, panels, caption=w("regions.caption", origin=origin))
