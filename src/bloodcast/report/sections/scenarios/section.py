"""The config's scenarios side by side, by the effort that each leaves."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.config.scenarios import Lever, Scenario
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Figure, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import Forecasts
from bloodcast.report.wording import Words

_MOST_LETTERS = 700  # of what the scenarios change, in the committee's part
_MOST_SCENARIOS = 6


def build(context: Context) -> Section | None:
    if not context.has("supply", "headline", "effort"):
        return None
    data, w = Forecasts(context), context.words
    names = ["baseline", *context.scenarios()]
    rows = context.rows("effort", region=ALL, scenario=names, variant=data.ends)
    if rows["scenario"].nunique() < 2:
        return None
    table, figure = _table(data, pick(rows, year=data.year), names), _figure(data, rows, names)
    if len(names) - 1 > _MOST_SCENARIOS or table.frame["changes"].str.len().sum() > _MOST_LETTERS:
        return Section(w("title"), [Paragraph(w("in_appendix", title=table.title)), Appendix([figure, table])])
    return Section(w("title"), [table, Appendix([figure])])


def _figure(data: Forecasts, rows: pd.DataFrame, names: list[str]) -> Figure:
    w, colours = data.words, charts.colours(names)

    def draw(ax: Axes, variant: str) -> None:
        for place, name in enumerate(names):
            style = {"linewidth": 2.4} if place == 0 else {"linestyle": ("-", "--")[place % 2]}
            own = pick(rows, variant=variant, scenario=name)
            charts.line(ax, own, "effort", colours[name], w.show(name, "scenario"), **style)
        ax.axhline(0, color=charts.INK, linewidth=0.8)
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w.heading("effort"))

    panels = {variant: data.for_variant(w.heading("effort"), variant) if data.ends[1:] else "" for variant in data.ends}
    return Figure("scenarios", w("figure"), w("alt", count=len(names)), draw, panels, height=2.6, share_y=True)


def _table(data: Forecasts, rows: pd.DataFrame, names: list[str]) -> Table:
    w, scenarios = data.words, data.context.scenarios()
    changes = [
        w("and").join(_levers(w, scenarios.get(name, Scenario()), data.origin + 1)) or w("nothing") for name in names
    ]
    frame = pd.DataFrame(index=pd.Index(names, name="scenario"))
    for variant in data.ends:
        own = pick(rows, variant=variant).set_index("scenario")
        frame[data.for_variant(w.heading("effort"), variant)] = own["effort"]
    frame["expected"] = rows.drop_duplicates("scenario").set_index("scenario")["expected"]
    formats, strong = dict.fromkeys(frame, "rounded"), list(frame.index == "baseline")
    frame["changes"] = changes  # last, so that a phone shows the figures
    title, caption = w("table", year=data.year), w("caption")
    return Table(title, frame.reset_index(), formats, caption=caption, strong=strong, summary=True)


def _levers(w: Words, scenario: Scenario, first: int) -> Iterator[str]:
    def when(lever: Lever) -> str:
        start = lever.start or first
        return w("lever.until", start=start, until=lever.until) if lever.until else w("lever.from", start=start)

    if limits := scenario.age_limits:
        yield w("lever.age_limits", low=limits.ages[0], high=limits.ages[1], when=when(limits))
    for name in ("first_time_donors", "kept_donors", "returned_donors", "recruitment", "retention", "frequency"):
        for lever in getattr(scenario, name):
            size = w("lever.extra", extra=lever.extra) if lever.change is None else w.show(lever.change, "+percent")
            who = w("lever.ages", ages=lever.ages) if lever.ages else w("lever.all_ages")
            yield w("lever.donors", lever=name, size=size, who=who, when=when(lever))
    for use in scenario.clinical_use:
        yield w("lever.clinical_use", change=use.change, product=use.product or ALL, when=when(use))
    for litres in scenario.source_plasma:
        yield w("lever.source_plasma", change=litres.change, when=when(litres))
    if scenario.population:
        yield w("lever.population")
