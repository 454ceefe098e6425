"""The config's scenarios side by side."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.config.scenarios import Scenario
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Bullets, Figure, Heading, Table
from bloodcast.report.context import pick
from bloodcast.report.sections.forecasts import BEST, Forecasts
from bloodcast.report.wording import Words


def blocks(data: Forecasts) -> list[Block]:
    context, w = data.context, data.words
    names = ["baseline", *context.study.scenarios]
    rows = context.rows("gap", model=BEST, method=BEST, region=ALL, scenario=names)
    if rows.empty:
        rows = context.rows("supply", model=BEST, region=ALL, sex=ALL, age_group=ALL, scenario=names)
        rows = rows.rename(columns={"donations": "supply"}).assign(variant="")
    if rows.empty or rows["scenario"].nunique() < 2:
        return []
    measure = "shortfall" if "shortfall" in rows else "supply"
    variants = list(rows["variant"].unique())
    colours = charts.colours(names)

    def draw(ax: Axes, variant: str) -> None:
        for place, name in enumerate(names):
            style = {"linewidth": 2.4} if place == 0 else {"linestyle": ("-", "--")[place % 2]}
            own = pick(rows, variant=variant, scenario=name)
            charts.line(ax, own, measure, colours[name], w.show(name, "scenario"), **style)
        if measure == "shortfall":
            ax.axhline(0, color=charts.INK, linewidth=0.8)
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w(f"scenarios.axis_{measure}"))

    panels = {
        variant: data.for_variant(w.heading(measure), variant) if len(variants) > 1 else "" for variant in variants
    }
    described = [
        (name, w("scenarios.and").join(_levers(w, scenario, data.origin + 1)) or w("scenarios.nothing"))
        for name, scenario in context.study.scenarios.items()
    ]
    title, alt = w(f"scenarios.title_{measure}"), w("scenarios.alt", count=len(names))
    figure = Figure("scenarios", title, alt, draw, panels, caption=w("scenarios.caption"), share_y=True)
    return [
        Heading(w("scenarios.heading")),
        Bullets(described),
        figure,
        _table(data, pick(rows, year=data.year), names),
    ]


def _table(data: Forecasts, rows: pd.DataFrame, names: list[str]) -> Table:
    w = data.words
    supply = rows.drop_duplicates("scenario").set_index("scenario")["supply"].reindex(names)
    frame = pd.DataFrame({"supply": supply, "against": supply - supply["baseline"]})
    formats = {"supply": "rounded", "against": "+rounded"}
    for variant in data.variants if "shortfall" in rows else ():
        own = pick(rows, variant=variant).set_index("scenario")
        for column, form in (("shortfall", "rounded"), ("chance", "chance")):
            heading = data.for_variant(w.heading(column), variant)
            frame[heading], formats[heading] = own[column], form
    title, strong = w("scenarios.table", year=data.year), list(frame.index == "baseline")
    return Table(title, frame.dropna(axis=1, how="all").reset_index(), formats, strong=strong, summary=True)


def _levers(w: Words, scenario: Scenario, first: int) -> Iterator[str]:
    if limits := scenario.age_limits:
        yield w("lever.age_limits", low=limits.ages[0], high=limits.ages[1], start=limits.start or first)
    for name in ("recruitment", "retention", "frequency"):
        for lever in getattr(scenario, name):
            who = w("lever.ages", ages=lever.ages) if lever.ages else w("lever.all_ages")
            yield w(f"lever.{name}", change=lever.change, who=who, start=lever.start or first)
    for use in scenario.clinical_use:
        yield w("lever.clinical_use", change=use.change, product=use.product or ALL, start=use.start or first)
    if scenario.population:
        yield w("lever.population")
