"""The age, period and cohort fits: surfaces, effects, drift, and what the tie does to the published forecast."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import pick
from bloodcast.report.sections.forecasts import BEST, Forecasts, sexes_shown

_MODELS = ["a", "ap", "ac", "apc"]
_FIT = {"deviance": "exact", "df": "exact", "dispersion": "decimal1", "aic": "exact", "r2_cor": "decimal3"}


def blocks(data: Forecasts) -> list[Block]:
    w = data.words
    if data.supply.empty:  # a rate study shows its own fit
        return []
    parts = [*_surfaces(data), *_effects(data), *_comparison(data), *_drift(data), *_ties(data)]
    return [Heading(w("apc.heading")), Paragraph(w("apc.intro")), *parts] if parts else []


def _surfaces(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("fitted")
    if rows.empty:
        return []
    model = max(rows["model"].unique(), key=_MODELS.index)
    rows = pick(rows, model=model)
    top = 100 * rows["fitted_rate"].max()

    def draw(ax: Axes, key: tuple[str, str]) -> None:
        own = pick(rows, sex=key[1])
        if key[0] == "residual":
            charts.surface(ax, own.assign(value=own["residual"]), "year", w.heading("residual"), (-3, 3), words=w)
        else:
            charts.surface(ax, own.assign(value=100 * own[key[0]]), "year", w("surfaces.scale"), (0, top), words=w)
        charts.year_axis(ax, w)
        ax.set_ylabel(w("axis.age"))

    def panels(*columns: str) -> dict[tuple[str, str], str]:
        return {(c, sex): w("surfaces.panel", what=w.heading(c), sex=sex) for sex in sexes_shown(rows) for c in columns}

    rates, caption = panels("observed_rate", "fitted_rate"), w("surfaces.caption")
    return [
        Figure("rate_surfaces", w("surfaces.title", model=model), w("surfaces.alt"), draw, rates, caption=caption),
        Figure(
            "residuals",
            w("residuals.title", model=model),
            w("residuals.alt"),
            draw,
            panels("residual"),
            caption=w("residuals.caption"),
        ),
    ]


def _effects(data: Forecasts) -> list[Block]:
    w, table = data.words, data.context.rows("effects")

    def figure(model: str) -> Figure:
        rows = pick(table, model=model).replace([np.inf, -np.inf], np.nan)

        def draw(ax: Axes, term: str) -> None:
            own = pick(rows, term=term)
            ax.axhline(0, color=charts.GREY, linewidth=0.6)
            for sex, series in own.groupby("sex"):
                colour = charts.SEX_COLOURS[sex]
                charts.line(ax, series, "estimate", colour, w.show(sex, "sex"), x="level")
                charts.bands(ax, series, colour, x="level")
            # The oldest and newest cohorts rest on a cell or two: their limits would flatten the rest.
            low = min(own["estimate"].min(), own["lo95"].quantile(0.1), 0) if own["estimate"].count() else 0
            high = max(own["estimate"].max(), own["hi95"].quantile(0.9), 0) if own["estimate"].count() else 0
            ax.set_ylim(low - 0.1 * (high - low) - 0.01, high + 0.1 * (high - low) + 0.01)
            charts.whole_axis(ax, w(f"effects.{term}"))
            charts.count_axis(ax, w, w("effects.axis"))

        panels = {
            term: w("effects.panel", term=term) for term in ("age", "period", "cohort") if term in set(rows["term"])
        }
        caption = w.sentences(w("effects.caption"), w("effects.tie") if model == "apc" else "")
        title, alt = w("effects.title", model=model), w("effects.alt", model=model)
        return Figure(f"effects_{model}", title, alt, draw, panels, caption=caption, height=2.4)

    return [figure(model) for model in _MODELS if len(table) and model in set(table["model"])]


def _comparison(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("fit")
    if rows.empty:
        return []
    rows = rows.assign(size=rows["model"].map({model: size for size, model in enumerate(_MODELS)}))
    frame = rows.sort_values(["sex", "size"])[["model", "sex", *_FIT]]
    best = frame["aic"] == frame.groupby("sex")["aic"].transform("min")
    return [Table(w("fit.title"), frame, _FIT, caption=w("fit.caption"), strong=list(best))]


def _drift(data: Forecasts) -> list[Block]:
    w, rows = data.words, data.context.rows("drift")
    if rows.empty:
        return []
    local = rows[rows["age_group"] != ALL].assign(age=lambda local: local["age_group"].astype(int))
    net = [
        w("drift.item", sex=row.sex, drift=row.drift, range=(row.lo95, row.hi95))
        for row in pick(rows, age_group=ALL).itertuples()
    ]

    def draw(ax: Axes, _: Any) -> None:
        ax.axhline(0, color=charts.INK, linewidth=0.8)
        for sex, own in local.groupby("sex"):
            charts.line(ax, own, "drift", charts.SEX_COLOURS[sex], w.show(sex, "sex"), x="age")
            charts.bands(ax, own, charts.SEX_COLOURS[sex], x="age")
        charts.whole_axis(ax, w("axis.age"))
        charts.percent_axis(ax, w("drift.axis"))

    figure = Figure("drift", w("drift.title"), w("drift.alt"), draw, caption=w("drift.caption"), height=2.6)
    return [Paragraph(w("drift.finding", items=net)), *([figure] if len(local) else [])]


def _ties(data: Forecasts) -> list[Block]:
    w = data.words
    if not data.context.has("ties") or len(rows := data.context.rows("ties", year=data.year)) < 2:
        return []
    totals = rows["donations"].replace(np.inf, np.nan).dropna()
    finding = w(
        "ties.finding",
        year=data.year,
        count=len(rows),
        range=(totals.min(), totals.max()),
        middle=tuple(totals.quantile([0.25, 0.75])),
    )

    def draw(ax: Axes, _: Any) -> None:
        charts.line(
            ax, rows, "donations", charts.MODEL_COLOURS["apc"], w("ties.each"), x="tie_1", marker="o", linestyle="None"
        )
        for model, style in (("apc", "--"), (BEST, "-")):
            for total in pick(data.totals, model=model, year=data.year)["donations"].dropna():
                label = w("ties.chosen") if model == "apc" else data.label(model)
                ax.axhline(total, color=charts.MODEL_COLOURS[model], linestyle=style, linewidth=1.2, label=label)
        charts.whole_axis(ax, w("ties.axis"))
        if totals.min() > 0 and totals.max() > 20 * totals.min():
            charts.log_axis(ax, w("ties.log"))
        else:
            charts.count_axis(ax, w, w("axis.donations"), zero=True)

    return [Paragraph(finding), Figure("ties", w("ties.title", year=data.year), finding, draw, height=2.6)]
