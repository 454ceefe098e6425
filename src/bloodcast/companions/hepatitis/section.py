"""Hepatitis: undiagnosed carriers, their outlook, and what screening misses."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.companions.hepatitis.config import NaturalHistory
from bloodcast.companions.hepatitis.residual_risk import ASSAY
from bloodcast.companions.hepatitis.section_carriers import carrier_blocks, with_interval
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Section, Table
from bloodcast.report.context import Context, is_simulated, pick
from bloodcast.report.wording import Words

_MILLION = 1e6


def build(context: Context) -> Section | None:
    w, settings = context.words, context.study.hepatitis
    blocks = carrier_blocks(context)
    if settings and settings.natural_history and context.has("hepatitis_natural_history"):
        blocks += _natural_history(w, context.rows("hepatitis_natural_history"), settings.natural_history)
    if context.has("hepatitis_residual_risk"):
        blocks += _residual_risk(w, context.rows("hepatitis_residual_risk"))
    if context.has("hepatitis_infectious"):
        blocks += _infectious(w, context.rows("hepatitis_infectious"))
    return Section(w("title"), blocks) if blocks else None


def _natural_history(w: Words, history: pd.DataFrame, settings: NaturalHistory) -> list[Block]:
    at_start = pick(history, years=0).groupby("state", sort=False)["share"].max()
    cures = settings.treatment.moves.values() if settings.treatment else ()
    reached = set(history.loc[history["cumulative_incidence"] > 0, "state"])
    # A cure that leads to a state of the disease itself leaves that state an outcome.
    untreated = set(pick(history, scenario="baseline").query("cumulative_incidence > 0")["state"])
    states = [s for s in at_start.index[at_start < 1] if s in reached and (s in untreated or s not in cures)]
    cohorts = history[["sex", "start_age"]].drop_duplicates().itertuples(index=False, name=None)
    panels = {(sex, age): w("history.cohort", sex=sex, age=age) for sex, age in cohorts}

    def draw(ax: Axes, cohort: tuple[str, int]) -> None:
        rows = pick(history, sex=cohort[0], start_age=cohort[1])
        for state, colour in charts.colours(states).items():
            charts.bands(ax, pick(rows, state=state, scenario="baseline"), colour, x="age")
            for scenario, own in pick(rows, state=state).groupby("scenario"):
                label, style = (w.show(state, "state"), "-") if scenario == "baseline" else ("", "--")
                charts.line(ax, own, "cumulative_incidence", colour, label, "age", linestyle=style)
        if settings.treatment:
            ax.plot([], [], color=charts.INK, linestyle="--", label=w.show("treatment", "course"))
        charts.whole_axis(ax, w("axis.age"))
        charts.percent_axis(ax, w.heading("cumulative_incidence"), zero=True)

    end = pick(history, years=settings.years, state=states)
    uncertain = "lo95" in history
    wide = end.pivot(index="state", columns=["sex", "start_age", "scenario"], values="cumulative_incidence")
    names = [w("history.column", cohort=panels[sex, age], scenario=scenario) for sex, age, scenario in wide]
    frame = wide.reindex(states).set_axis(names, axis="columns").reset_index()
    treatment, texts = settings.treatment, (w("history.figure"), w("history.alt"))
    caption = w("history.bands") if uncertain else ""
    return [
        Heading(w("history.heading")),
        Paragraph(
            w.sentences(
                w("history.about", start=list(settings.start_shares), years=settings.years),
                w("history.treated", states=list(treatment.moves), **treatment.model_dump()) if treatment else "",
            )
        ),
        Figure("hepatitis_natural_history", *texts, draw, panels, caption=caption, share_y=True),
        Table(w("history.table", years=settings.years), frame, dict.fromkeys(names, "percent")),
        *([_history_intervals(w, end, settings.years)] if uncertain else []),
    ]


def _history_intervals(w: Words, end: pd.DataFrame, years: int) -> Table:
    frame = with_interval(end)[["sex", "start_age", "scenario", "state", "cumulative_incidence", "interval95"]]
    formats = {"scenario": "course", "cumulative_incidence": "percent", "interval95": "percent"}
    return Table(w("history.intervals", years=years), frame, formats, caption=w("history.limits"), folded=True)


def _assay_names(rows: pd.DataFrame) -> list[str]:
    return [" ".join(str(part) for part in row if part != ALL) for row in rows[ASSAY].to_numpy()]


def _residual_risk(w: Words, risk: pd.DataFrame) -> list[Block]:
    rows = with_interval(risk, _MILLION).assign(per_million=_MILLION * risk["risk"], label=_assay_names(risk))

    def draw(ax: Axes, virus: str) -> None:
        own = pick(rows, virus=virus)
        ax.barh(range(len(own)), own["per_million"], 0.55, color=charts.BLUE, alpha=0.75)
        ax.hlines(range(len(own)), _MILLION * own["lo95"], _MILLION * own["hi95"], color=charts.INK, linewidth=1)
        charts.withheld(ax, np.flatnonzero(own["per_million"].isna()), w)
        charts.category_axis(ax, [label.removeprefix(virus).strip() for label in own["label"]])
        charts.count_axis(ax, w, w.heading("per_million"), zero=True, axis="x")

    frame = rows[["label", "window_days", "incidence", "per_million", "interval95", "one_in"]]
    formats = {"incidence": "number", "per_million": "number", "interval95": "number", "one_in": "rounded"}
    panels = {virus: virus for virus in rows["virus"]}
    height = max(1.8, 0.9 + 0.4 * rows["virus"].value_counts().max())
    return [
        Heading(w("risk.heading")),
        Paragraph(w("risk.about")),
        Figure("hepatitis_residual_risk", w("risk.figure"), w("risk.alt"), draw, panels, height=height),
        Table(w("risk.table"), frame, formats, headings={"label": w.heading("assay")}),
    ]


def _infectious(w: Words, infectious: pd.DataFrame) -> list[Block]:
    rows = with_interval(infectious).assign(label=_assay_names(infectious))
    forecast = rows["year"].notna().any()
    if forecast:
        rows = pick(rows, year=[rows["year"].min(), rows["year"].max()])
    frame = rows[["label", *["year"] * bool(forecast), "donations", "infectious", "interval95"]]
    formats = {"donations": "rounded", "infectious": "number", "interval95": "number"}
    caption = w("infectious.forecast" if forecast else "infectious.given")
    headings = {"label": w.heading("assay")}
    return [
        Table(w("infectious.table"), frame, formats, headings=headings, caption=caption, simulated=is_simulated(rows))
    ]
