"""Population futures: births, the donor-age population, and supply, need and gap under each future of fertility."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, band_label
from bloodcast.companions.futures.fertility.terms import FUTURE_PREFIX
from bloodcast.companions.futures.section_fertility import fertility_blocks
from bloodcast.companions.futures.section_lines import future_lines
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Callout, Figure, Heading, Paragraph, Section, Switch, Switches, Table, View
from bloodcast.report.context import Context, pick

_TOTAL = {"model": "recommended", "region": ALL}


def build(context: Context) -> Section | None:
    w, fertility = context.words, fertility_blocks(context)
    if not context.has("projection_balance"):
        return Section(w("fertility_title"), fertility) if fertility else None
    behind = [Heading(w("fertility_title")), *fertility] if fertility else []
    return Section(w("title"), _population_blocks(context) + behind)


def _population_blocks(context: Context) -> list[Block]:
    w, people = context.words, _futures(context.rows("projection_balance"))
    main = people["scenario"].iloc[0]
    start, end = pick(people, scenario=main).iloc[[0, -1]].itertuples()
    ages = band_label(*context.study.ages)
    blood, youngest = _blood(context), context.study.ages[0]
    apart = people.groupby("year")["births"].nunique().loc[lambda distinct: distinct > 1]
    # A year's births are aged 0 in the population of the next.
    reached = min(apart.index, default=start.year) + 1 + youngest
    futures = [rows[(rows["year"] == end.year) & (rows["scenario"] != "baseline")] for rows in blood.values()]
    gap = [value for rows in futures for value in rows.get("shortfall", [])]
    last = pick(people, year=end.year)["donor_ages"]
    finding = w.sentences(
        w(
            "finding",
            ages=ages,
            start=start.year,
            now=start.donor_ages,
            year=end.year,
            then=end.donor_ages,
            future=main,
        ),
        w("spread", range=(last.min(), last.max())) if len(last) > 1 else "",
        w("delay", year=reached, age=youngest),
        _gap_sentence(context, gap, end.year),
        w("gap.variants") if len(blood) > 1 else "",
    )
    limits = ["limits.untested", *(["limits.held", "limits.shortfall"] if blood else []), "limits.births"]
    blocks: list[Block] = [
        Paragraph(finding, lead=True),
        Callout(w("limits.title"), [w(key) for key in limits], "warning", summary=True),
        _people_figure(context, people, main),
    ]
    views = {variant: _blood_blocks(context, people, rows, variant) for variant, rows in blood.items()}
    if len(views) > 1:
        blocks.append(Switches([Switch("variant", w.heading("variant"), {v: w.show(v, "variant") for v in views})]))
        blocks += [View({"variant": variant}, shown) for variant, shown in views.items()]
    else:
        blocks += next(iter(views.values()), [_table(context, people, None)])
    return blocks + _step(context, main, next(iter(blood.values()), None))


def _gap_sentence(context: Context, shortfalls: list[float], year: int) -> str:
    if not shortfalls:
        return ""
    low, high = min(shortfalls), max(shortfalls)
    key = "gap.short" if low >= 0 else "gap.spare" if high <= 0 else "gap.either"
    sizes = tuple(sorted(map(abs, (low, high))))
    size = sizes[0] if low == high else sizes
    return context.words(key, year=year, size=size, spare=-low, short=high)


def _futures(table: pd.DataFrame) -> pd.DataFrame:
    """The baseline and the futures of a table, the latter without their prefix."""
    rows = table[table["scenario"].str.startswith(FUTURE_PREFIX) | (table["scenario"] == "baseline")]
    return rows.assign(scenario=rows["scenario"].str.removeprefix(FUTURE_PREFIX))


def _blood(context: Context) -> dict[str, pd.DataFrame]:
    """Per demand variant: scenario, year and supply, with required and shortfall where the study has demand."""
    if context.has("gap"):
        rows = _futures(context.rows("gap", method="recommended", **_TOTAL))
    elif context.has("supply"):
        rows = _futures(context.rows("supply", sex=ALL, age_group=ALL, **_TOTAL))
        rows = rows.assign(supply=rows["donations"], variant="base")
    else:
        return {}
    return dict(list(rows.groupby("variant", sort=False))) if (rows["scenario"] != "baseline").any() else {}


def _people_figure(context: Context, people: pd.DataFrame, main: str) -> Figure:
    w, ages = context.words, band_label(*context.study.ages)
    official = {"donor_ages": ages, "population": ALL}

    def draw(ax: Axes, column: Any) -> None:
        future_lines(ax, people, column, w)
        theirs = context.rows("projection_step", scenario=FUTURE_PREFIX + main, age_group=official.get(column))
        if len(theirs):
            charts.line(ax, theirs, "official", charts.INK, w("official"), lw=1.1)
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w(f"axis.{column}"), zero=True)

    panels = {column: w(f"people.{column}", ages=ages) for column in ("tfr", "births", "donor_ages", "population")}
    return Figure("futures_population", w("people.title"), w("people.alt"), draw, panels)


def _blood_blocks(context: Context, people: pd.DataFrame, rows: pd.DataFrame, variant: str) -> list[Block]:
    w = context.words

    def draw(ax: Axes, column: Any) -> None:
        future_lines(ax, rows, column, w)
        charts.line(ax, pick(rows, scenario="baseline"), column, charts.INK, w("baseline"), lw=1.1)
        if column == "shortfall":
            ax.axhline(0, color=charts.GREY, lw=0.8)
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w("axis.donations"), zero=column != "shortfall")

    panels = {column: w.heading(column) for column in ("supply", "required", "shortfall") if column in rows}
    # A variant's name is the user's text, so the file is named after its place.
    place = list(_blood(context)).index(variant)
    name = f"futures_blood_{place + 1}" if place else "futures_blood"
    figure = Figure(name, w("blood.title"), w("blood.alt"), draw, panels, caption=w("blood.caption"))
    return [figure, _table(context, people, rows[["scenario", "year", *panels]])]


def _table(context: Context, people: pd.DataFrame, blood: pd.DataFrame | None) -> Table:
    w, year = context.words, people["year"].max()
    frame = pick(people, year=year)[["scenario", "year", "population", "donor_ages"]]
    frame = (frame if blood is None else frame.merge(blood, how="left")).drop(columns="year")
    formats = dict.fromkeys(frame.columns, "rounded") | {"scenario": "future"}
    caption = w("table.caption") if "shortfall" in frame else ""
    return Table(w("table.title", year=year), frame, formats, caption=caption, summary=True)


def _step(context: Context, main: str, blood: pd.DataFrame | None) -> list[Block]:
    """Why the futures do not continue the official projection, nor their supply the main forecast."""
    w, ages = context.words, band_label(*context.study.ages)
    rows = context.rows("projection_step", scenario=FUTURE_PREFIX + main, age_group=ages)
    if len(rows) < 2:
        return []
    end = rows.iloc[-1]
    figures = end[["year", "official", "difference", "already_born", "born_later"]].to_dict()
    text = [w("step.why"), w("step.size", ages=ages, future=main, share=end["difference"] / end["official"], **figures)]
    if blood is not None:
        both = (
            pick(blood, scenario=["baseline", main]).pivot(index="year", columns="scenario", values="supply").dropna()
        )
        if len(both) and "baseline" in both:
            change = both[main].iloc[-1] / both["baseline"].iloc[-1] - 1
            text.append(w("step.supply", year=both.index[-1], change=change))
    shown = rows[(rows["year"] % 10 == 0) | rows["year"].isin(rows["year"].iloc[[0, -1]])]
    formats = {"official": "rounded", "population": "rounded"} | dict.fromkeys(list(figures)[2:], "+rounded")
    title = w("step.table", ages=ages, future=main)
    table = Table(title, shown[["year", *formats]], formats, headings={"population": w.show(main, "future")})
    return [Heading(w("step.title")), Paragraph(w.sentences(*text)), table]
