"""The back-test against what happened, and what the data cannot show."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Appendix, Block, Figure, Heading, Paragraph, Section, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts
from bloodcast.report.sections.trust import limits

BENCHMARK = {"supply": "naive", "demand": "constant"}
FEW_FORECASTS = 10
SHOWN_HORIZON = 5
_SCORES = {
    "forecasts": "exact", "total_error": "percent", "group_error": "percent", "bias": "+percent",
    "coverage80": "percent0", "coverage95": "percent0",
}  # fmt: skip


def build(context: Context) -> Section | None:
    data, w = Forecasts(context), context.words
    sides = [side for side in BENCHMARK if context.has(side)]
    if not sides:
        return None
    details: list[Block] = []
    for side in sides:
        own = [*_replay(data, side), *_by_horizon(data, side), *_scores(data, side)]
        details += [Heading(w(f"{side}.heading")), *own] if own else []
    findings = [Paragraph(_finding(data, side), summary=True) for side in sides]
    return Section(w("title"), [*findings, *limits.blocks(data), Appendix(details, w("appendix"))])


def _finding(data: Forecasts, side: str) -> str:
    w, rows = data.words, data.context.rows("accuracy", side=side, horizon=0)
    if rows.empty or BEST not in set(rows["model"]):
        return w(f"{side}.untested")
    scores = rows.set_index("model")
    best = scores.loc[BEST]
    horizons = data.context.rows("accuracy", side=side, model=BEST)["horizon"]
    span = w("one_year") if horizons.max() == 1 else w("years_ahead", years=min(horizons.max(), SHOWN_HORIZON))
    parts = [w(f"{side}.error", span=span, error=best["total_error"])]
    if BENCHMARK[side] in scores.index:
        error = scores.loc[BENCHMARK[side], "total_error"]
        margin = round(error, 3) - round(best["total_error"], 3)
        parts.append(w(f"benchmark.{'better' if margin > 0 else 'worse' if margin < 0 else 'same'}", error=error))
    if pd.notna(best["coverage80"]):
        parts.append(w("coverage", narrow=best["coverage80"], wide=best["coverage95"]))
    parts.append(w("few" if best["forecasts"] < FEW_FORECASTS else "overlap", count=best["forecasts"]))
    return w.sentences(*parts)


def _replay(data: Forecasts, side: str) -> list[Block]:
    """What was forecast from each earlier year, over what then happened."""
    context, w = data.context, data.words
    if side == "supply":
        rows = context.rows("backtest", age_group=ALL, model=[BEST, BENCHMARK[side]])
        observed = pick(data.totals, model="observed").rename(columns={"donations": "value"})
        key, axis = "model", w("axis.donations")
    else:
        rows = context.rows("backtest_units", method=BEST)
        observed = context.rows("units", method="observed").rename(columns={"units": "value"})
        key, axis = "product", w("demand.axis")
    if rows.empty:
        return []
    rows = rows[(rows["year"] - rows["origin"] <= SHOWN_HORIZON) & (rows[key] != ALL)]
    observed = observed[observed["year"] >= rows["origin"].min()]

    def draw(ax: Axes, name: str) -> None:
        happened = pick(observed, product=name) if key == "product" else observed
        colour = charts.MODEL_COLOURS[name if key == "model" else BEST]
        label = panels[name] if key == "model" else w.show(BEST, "method")
        charts.observed(ax, happened, "value", w.heading("observed"))
        for origin, own in pick(rows, **{key: name}).groupby("origin"):
            start = pick(happened, year=origin).assign(forecast=lambda start: start["value"])
            charts.line(ax, pd.concat([start, own]), "forecast", colour, label, linewidth=1, marker=".")
        # A range of at least a tenth, so that a miss of 1% does not look like a large one.
        if happened["value"].count():
            ax.update_datalim([(0, share * happened["value"].mean()) for share in (0.95, 1.05)], updatex=False)
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, axis)

    names = sorted(rows[key].unique(), key=lambda name: name != BEST)
    panels = {
        name: w.show(name, key) if key == "product" else w.heading("expected" if name == BEST else "held")
        for name in names
    }
    texts = (w(f"{side}.replay"), w("replay.alt"))
    caption = w("replay.caption", years=SHOWN_HORIZON)
    return (
        [Figure(f"backtest_{side}", *texts, draw, panels, caption=caption, height=2.2, share_y=key == "model")]
        if panels
        else []
    )


def _by_horizon(data: Forecasts, side: str) -> list[Block]:
    w, rows = data.words, data.context.rows("accuracy", side=side)
    if rows.empty or BEST not in set(rows["model"]):
        return []
    rows = rows[rows["horizon"] > 0]
    best = pick(rows, model=BEST).set_index("horizon")
    frame = best[["forecasts", "total_error"]].assign(
        benchmark=pick(rows, model=BENCHMARK[side]).set_index("horizon")["total_error"], **best[list(_SCORES)[-2:]]
    )
    headings = {
        "total_error": w("horizon.own"),
        "benchmark": w("horizon.benchmark", name=_name(data, side, BENCHMARK[side])),
    }
    formats = _SCORES | {"benchmark": "percent", "horizon": "plain"}
    table = Table(w(f"{side}.horizons"), frame.reset_index(), formats, headings=headings, folded=True)
    if side == "demand" or len(best) < 2:
        return [table]

    def draw(ax: Axes, score: str) -> None:
        for model in (model for model in (BEST, "naive", "ac", "apc", "markov") if model in set(rows["model"])):
            style: dict[str, Any] = data.style(model) | {"linewidth": 2.4 if model == BEST else 1.3, "marker": "o"}
            charts.line(ax, pick(rows, model=model), score, label=data.label(model), x="horizon", **style)
        charts.whole_axis(ax, w.heading("horizon"))
        charts.percent_axis(ax, w("horizon.axis"), zero=True)

    panels = {score: w.heading(score) for score in ("total_error", "group_error") if best[score].count()}
    caption = w.sentences(w("horizon.caption"), w("horizon.by_age") if "group_error" in panels else "")
    texts = w("horizon.title"), w("horizon.alt")
    return [Figure("error_by_horizon", *texts, draw, panels, caption=caption, share_y=True), table]


def _scores(data: Forecasts, side: str) -> list[Block]:
    context, w = data.context, data.words
    parts = [context.rows("accuracy", side=side, horizon=0), context.rows("weights", side=side)]
    parts = [part.set_index("model") for part in parts if len(part)]
    if not parts:
        return []
    frame = pd.concat(parts, axis=1).dropna(axis=1, how="all")
    frame = frame.loc[[model for model in dict.fromkeys([*charts.MODEL_COLOURS, *frame.index]) if model in frame.index]]
    formats = _SCORES | {"weight": "percent0"}
    frame, strong = frame[[column for column in formats if column in frame]], list(frame.index == BEST)
    frame = frame.rename(index=lambda model: _name(data, side, model)).reset_index()
    headings = {"group_error": w("demand.group_error"), "model": w.heading("method")} if side == "demand" else {}
    title, caption = (w(f"{side}.scores"), w("scores")) if "bias" in frame else (w("weights"), "")
    return [Table(title, frame, formats, headings=headings, caption=caption, strong=strong)]


def _name(data: Forecasts, side: str, model: str) -> str:
    return data.label(model) if side == "supply" else data.words.show(model, "method")
