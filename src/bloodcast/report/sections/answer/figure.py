"""The brief's one figure: the past and the future of need and of supply, up to the target year."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.report import charts
from bloodcast.report.blocks import Figure
from bloodcast.report.context import is_simulated, pick
from bloodcast.report.sections.forecasts import BEST, HELD, Forecasts

_PAST = 15  # years


def figure(data: Forecasts) -> Figure:
    w = data.words
    kind = "demand" if data.supply.empty else "both" if data.variants else "supply"

    def shown(rows: pd.DataFrame) -> pd.DataFrame:
        return rows[rows["year"].between(data.origin - _PAST, data.year)]

    def draw(ax: Axes, _: Any) -> None:
        if kind != "demand":
            observed = shown(pick(data.totals, model="observed"))
            charts.observed(ax, observed, "donations", w("chart.observed"))
            charts.estimated(ax, observed, "donations", w)
            for model, column, colour in ((HELD, "held", charts.INK), (BEST, "expected", charts.BLUE)):
                ahead = data.ahead(shown(pick(data.totals, model=model)), observed)
                charts.line(
                    ax,
                    ahead,
                    "donations",
                    colour,
                    w.heading(column),
                    linewidth=2 if model == BEST else 1.6,
                    linestyle="-" if model == BEST else ":",
                )
        for variant, style in zip(data.ends[::-1] if data.variants else (), ("-", "--"), strict=False):
            _need(ax, data, shown(pick(data.need, variant=variant)), variant, style)
        if kind == "supply":
            years, total = [observed["year"].min(), data.year], data.effort["required"].iloc[0]
            ax.plot(years, [total, total], color=charts.RED, label=w("tile.total", year=data.today))
        if kind != "demand":
            _effort(ax, data)
        data.mark_untested(ax, shown(data.need if kind == "demand" else data.effort))
        data.finish(ax)
        ax.set_xlabel("")

    title, simulated = w(f"chart.{kind}"), is_simulated(data.context.rows("headline"))
    caption = w.sentences(*_on_need(data), w("chart.cut"))
    return Figure(
        "headline",
        title,
        w("chart.alt", title=title, year=data.year),
        draw,
        caption=caption,
        height=2.25,
        simulated=simulated,
    )


def _on_need(data: Forecasts) -> list[str]:
    if not data.variants:
        return []
    known = pick(data.need, method="observed", variant=data.ends[-1])["donations"].count()
    return [data.words("chart.band"), "" if known else data.words("chart.no_past")]


def _need(ax: Axes, data: Forecasts, rows: pd.DataFrame, variant: str, style: str) -> None:
    past = pick(rows, method="observed").dropna(subset="donations")
    ahead = data.ahead(pick(rows, method=BEST), past)
    if variant == data.ends[-1] and len(past):
        charts.observed(ax, past, "donations", data.words("chart.past_need"), charts.RED, marker="D", markersize=3)
    label = data.for_variant(data.words.heading("required"), variant)
    charts.line(ax, ahead, "donations", charts.RED, label, linewidth=2, linestyle=style)
    for band in charts.bands(ax, ahead.drop(columns=["lo95", "hi95"]), charts.RED):
        band.set_alpha(0.1)


def _effort(ax: Axes, data: Forecasts) -> None:
    """A bar from today's rates to the highest need, with its length."""
    row = pick(data.effort, year=data.year, variant=data.ends[-1]).iloc[0]
    if pd.isna(row["effort"]):
        return
    ends, w = [row["held"], row["required"]], data.words
    ax.plot([data.year] * 2, ends, color=charts.INK, marker="_", markersize=7, zorder=7)
    text = w("chart.effort" if row["effort"] > 0 else "chart.spare", size=abs(row["effort"]), year=data.year)
    ax.annotate(text, (data.year, sum(ends) / 2), (7, 0), textcoords="offset points", va="center", linespacing=1.3)
