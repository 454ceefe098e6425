"""The fertility part of the section on futures: its past, its forecast, and its skill on held-out years."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.companions.futures.fertility.terms import MIDWAY, OBSERVED, REPLACEMENT, WORLD
from bloodcast.companions.futures.section_lines import future_lines
from bloodcast.companions.futures.section_regions import region_blocks
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import Context, pick


def fertility_blocks(context: Context) -> list[Block]:
    if not context.has("fertility"):
        return []
    w, summary = context.words, context.rows("fertility_replacement")
    shown = pd.concat([pick(summary, chosen=True), pick(summary, country=WORLD)]).drop_duplicates("country")
    places = {
        row.country: w.show(row.country, "country") if pd.isna(row.name) else row.name for row in shown.itertuples()
    }
    blocks: list[Block] = [Paragraph(_finding(context, *place), lead=True) for place in places.items()]
    if places:
        blocks += [_figure(context, places), *(_table(context, *place) for place in places.items())]
    else:
        blocks.append(Paragraph(w("no_country", countries=summary["country"].nunique()), lead=True))
    if len(methods := shown["method"].dropna()):
        blocks.append(Paragraph(w(f"method.{methods.iloc[0]}")))
    return blocks + region_blocks(context) + _skill(context)


def _finding(context: Context, country: str, name: str) -> str:
    w = context.words
    past, future = (context.rows("fertility", country=country, scenario=s) for s in (OBSERVED, "reference"))
    start, end = pd.concat([past.tail(1), future]).iloc[[0, -1]].itertuples()
    below = context.rows("fertility_replacement", country=country, scenario="reference")["below_from"].iloc[0]
    return w.sentences(
        w(
            "tfr_finding",
            name=name,
            then=start.year,
            now=start.tfr,
            year=end.year,
            tfr=end.tfr,
            range=(end.lo95, end.hi95),
        ),
        w("above", level=REPLACEMENT) if pd.isna(below) else w("below", level=REPLACEMENT, year=int(below)),
    )


def _figure(context: Context, places: dict[str, str]) -> Figure:
    w = context.words

    def draw(ax: Axes, country: Any) -> None:
        rows = context.rows("fertility", country=country)
        past = pick(rows, scenario=OBSERVED)
        charts.line(ax, past, "tfr", charts.INK, w("smoothed"))
        charts.bands(ax, pick(rows, scenario="reference"), charts.BLUE, w)
        future_lines(ax, rows.drop(past.index), "tfr", w)
        published = context.rows("fertility_published", country=country)
        for (name, theirs), marker in zip(published.groupby("name", sort=False), "oxs^+", strict=False):
            theirs = theirs[theirs["year"].between(rows["year"].drop(past.index).min(), rows["year"].max())]
            theirs = theirs[theirs["year"] % 10 == 0] if len(theirs) > 10 else theirs
            charts.line(ax, theirs, "tfr", charts.WINE, w("marked_published", name=name), marker=marker, ls="none")
        ax.axhline(REPLACEMENT, color=charts.GREY, lw=0.8, ls=":", label=w("replacement"))
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w("axis.tfr"), zero=True)

    return Figure("fertility", w("figure.title"), w("figure.alt"), draw, places, caption=w("figure.caption"))


def _table(context: Context, country: str, name: str) -> Table:
    w = context.words
    rows = context.rows("fertility", country=country)
    rows = rows[rows["scenario"] != OBSERVED]
    years = sorted({MIDWAY, rows["year"].max()} & set(rows["year"]))
    below = context.rows("fertility_replacement", country=country).set_index("scenario")["below_from"]
    lines = []
    for scenario, ours in rows.groupby("scenario", sort=False):
        line: dict[str, object] = {"scenario": w.show(scenario, "future")}
        for row in pick(ours, year=years).itertuples():
            line |= {str(row.year): row.tfr, f"range_{row.year}": (row.lo95, row.hi95)}
        lines.append(line | {"below_from": below[scenario]})
    for source, theirs in context.rows("fertility_published", country=country, year=years).groupby("name", sort=False):
        figures = {str(row.year): row.tfr for row in theirs.itertuples()}
        lines.append({"scenario": w("marked_published", name=source)} | figures)
    frame = pd.DataFrame(lines)
    formats = dict.fromkeys(frame.columns[1:-1], "decimal2") | {"below_from": "plain"}
    headings = {f"range_{year}": w.heading("interval95") for year in years}
    return Table(w("tfr_table", name=name), frame, formats, headings=headings)


def _skill(context: Context) -> list[Block]:
    w, rows = context.words, context.rows("fertility_skill", method=ALL)
    if rows.empty:
        return []
    total = pick(rows, age_group=ALL).iloc[0]
    worse = [w.show(group, "ages") for group in rows.loc[~(rows["skill"] > 0), "age_group"] if group != ALL]
    text = w.sentences(
        w("skill.test", first=total["first_year"], last=total["last_year"], countries=total["countries"]),
        w("skill.worse", groups=worse) if worse else w("skill.better"),
        w("skill.coverage", coverage=total["coverage95"]),
    )
    formats = {"skill": "decimal2", "coverage95": "percent0"}
    table = Table(
        w("tables.fertility_skill"), rows[["age_group", *formats]], formats, caption=w("skill.caption"), folded=True
    )
    return [Heading(w("skill.title")), Paragraph(text), table]
