"""Seasonal excess: the months that stood out, their totals, and how much rests on the threshold."""

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.companions.seasonal_excess.baseline import FALSE_ALARM
from bloodcast.companions.seasonal_excess.months import labels, study_years
from bloodcast.companions.seasonal_excess.section_compared import compared_blocks
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.wording import Words

_OPEN_ROWS = 12


def build(context: Context) -> Section | None:
    settings = context.study.seasonal_excess
    if not settings or not context.has("seasonal_months"):
        return None
    w, way, first_month = context.words, settings.direction, context.study.year_start_month
    months = context.rows("seasonal_months")
    months = months.assign(time=months["year"] + (months["month"] - 0.5) / 12, label=labels(months))
    total = pick(months, region=ALL)
    counted = pick(total, status="counted")
    seasons = context.rows("seasonal_seasons", region=ALL)

    blocks: list[Block] = [
        Paragraph(_finding(w, total, seasons, way, first_month), lead=True),
        Paragraph(w("method.search" if settings.searches else "method.marked")),
        _series(w, total, way),
        _indices(w, context.rows("seasonal_indices", region=ALL)),
    ]
    if len(counted):
        start = settings.season_start(first_month)
        blocks += [_seasons(w, seasons, way, start), _months(w, w(f"{way}.months"), counted)]
    blocks += compared_blocks(context, settings)
    if months["region"].nunique() > 1:
        blocks += _regions(w, months[months["region"] != ALL], way)
    if context.has("seasonal_sensitivity"):
        blocks += _sensitivity(w, context.rows("seasonal_sensitivity"), context.rows("seasonal_sensitivity_eras"))
    return Section(w(f"{way}.title"), blocks)


def _finding(w: Words, total: pd.DataFrame, seasons: pd.DataFrame, way: str, first_month: int) -> str:
    counted, untested = pick(total, status="counted"), len(pick(total, status="untested"))
    years = study_years(total, first_month)
    span = {"first": years.min(), "last": years.max()}
    left_out = w("untested", count=untested) if untested else ""
    if counted.empty:
        return w.sentences(w(f"{way}.none", **span), left_out)
    size = seasons[["excess", "excess_low", "excess_high"]].sum().abs()  # some months may be withheld
    worst = counted.loc[counted["excess"].abs().fillna(0).idxmax()]
    return w.sentences(
        w(f"{way}.found", count=len(counted), size=size["excess"], range=tuple(sorted(size.iloc[1:])), **span),
        ""
        if counted["excess"].hasnans
        else w("largest", year=worst["year"], month=worst["month"], size=abs(worst["excess"])),
        w("clear" if counted["clear"].any() else "unclear", count=counted["clear"].sum()) if "clear" in total else "",
        left_out,
    )


def _series(w: Words, total: pd.DataFrame, way: str) -> Figure:
    def draw(ax: Axes, _: None) -> None:
        ax.fill_between(
            total["time"], total["lower"], total["upper"], color=charts.BLUE, alpha=0.22, lw=0, label=w("limits")
        )
        charts.line(ax, total, "observed", charts.INK, w.heading("observed"), "time", linewidth=0.8)
        for status, colour in (("counted", charts.RED), ("within_limits", charts.GREY), ("untested", charts.GREEN)):
            if len(rows := pick(total, status=status)):
                label = w(f"{way}.counted") if status == "counted" else w.show(status, "status")
                charts.line(ax, rows, "observed", colour, label, "time", marker="o", linestyle="")
        charts.whole_axis(ax, w("axis.year"))
        charts.count_axis(ax, w, w("per_month"))

    return Figure("seasonal_series", w("series.title"), w("series.alt"), draw)


def _indices(w: Words, indices: pd.DataFrame) -> Figure:
    def draw(ax: Axes, period: str) -> None:
        rows = pick(indices, period=period)
        ax.axhline(1, color=charts.GREY, linewidth=0.8)
        ax.vlines(rows["month"], rows["lower"], rows["upper"], color=charts.BLUE, alpha=0.35, linewidth=4)
        charts.line(ax, rows, "index", charts.BLUE, x="month", marker="o")
        ax.set_xticks(range(1, 13))
        ax.set_xlabel(w.heading("month"))
        ax.set_ylabel(w.heading("index"))

    panels = {
        period: "–".join(w.show(int(year), "year") if w.fiscal else year for year in period.split("-"))
        for period in indices["period"]
    }
    texts = w("indices.title"), w("indices.alt")
    return Figure("seasonal_indices", *texts, draw, panels, caption=w("indices.caption"), height=2.6, share_y=True)


def _seasons(w: Words, seasons: pd.DataFrame, way: str, start: int) -> Figure:
    def draw(ax: Axes, _: None) -> None:
        ax.bar(seasons["season"], seasons["excess"].fillna(0), color=charts.RED, alpha=0.75)
        ax.vlines(seasons["season"], seasons["excess_low"], seasons["excess_high"], color=charts.INK, linewidth=1)
        if len(partial := seasons[seasons["months"] < 12]):
            style = {"marker": "o", "linestyle": "", "markersize": 4.5, "clip_on": False}
            charts.line(ax, partial.assign(zero=0), "zero", charts.GREY, w("seasons.partial"), "season", **style)
        charts.whole_axis(ax, w("seasons.axis", month=start))
        charts.count_axis(ax, w, w.heading("excess"))

    return Figure(
        "seasonal_seasons", w(f"{way}.seasons"), w("seasons.alt"), draw, caption=w("seasons.caption"), height=2.6
    )


def _months(w: Words, title: str, counted: pd.DataFrame) -> Table:
    rows = counted.assign(
        excess_range=list(zip(counted["excess_low"], counted["excess_high"], strict=True)),
        change=counted["excess"] / counted["expected"],
    )
    columns = ["label", "observed", "expected", "excess", "excess_range", "change", *["clear"] * ("clear" in rows)]
    formats = {"expected": "rounded", "excess": "+rounded", "excess_range": "+rounded", "change": "+percent"}
    frame = rows[["region"] * (ALL not in set(rows["region"])) + columns]
    return Table(title, frame, formats, headings={"label": w.heading("month")}, folded=len(rows) > _OPEN_ROWS)


def _regions(w: Words, months: pd.DataFrame, way: str) -> list[Block]:
    counted, regions = pick(months, status="counted"), months["region"].nunique()
    tally = (months["status"] == "counted").groupby(months["time"]).sum()

    def draw(ax: Axes, _: None) -> None:
        ax.bar(tally.index, tally, width=0.8 / 12, color=charts.RED, alpha=0.75)
        if "clear" in months:
            ax.axhline(FALSE_ALARM * regions, color=charts.INK, linestyle="--", linewidth=1, label=w("regions.chance"))
        charts.whole_axis(ax, w("axis.year"))
        charts.count_axis(ax, w, w("regions.axis"), zero=True)

    blocks: list[Block] = [Heading(w("regions.heading"))]
    if counted.empty:
        return [*blocks, Paragraph(w("regions.none"))]
    peak = counted[counted["time"] == tally.idxmax()]
    when = {"year": peak["year"].iloc[0], "month": peak["month"].iloc[0]}
    return [
        *blocks,
        Paragraph(w("regions.peak", count=len(peak), regions=regions, **when)),
        Figure("seasonal_regions", w(f"{way}.regions"), w("regions.alt"), draw, height=2.6),
        _months(w, w("regions.table"), counted.sort_values("time", kind="stable")),
    ]


def _sensitivity(w: Words, sensitivity: pd.DataFrame, eras: pd.DataFrame) -> list[Block]:
    columns = [
        "period",
        "threshold",
        "epidemic_months",
        "excess_months",
        "untested_months",
        "other_months_beyond",
        "excess",
    ]
    formats = {"threshold": "plain", "excess": "rounded"}
    chosen = list(sensitivity["chosen"])
    table = Table(
        w("sensitivity.title"), sensitivity[columns], formats, caption=w("sensitivity.caption"), strong=chosen
    )
    blocks: list[Block] = [Heading(w("sensitivity.heading")), table]
    if eras["era"].nunique() > 1:
        value = "standardised_rate" if eras["standardised_rate"].notna().any() else "rate"
        wide = eras.pivot(index="era", columns="threshold", values=value).loc[eras["era"].unique()]
        wide.columns = [f"≥ {threshold:g}" for threshold in wide]
        blocks.append(
            Table(w(f"sensitivity.{value}"), wide.reset_index(), dict.fromkeys(wide, "decimal2"), folded=True)
        )
    return blocks
