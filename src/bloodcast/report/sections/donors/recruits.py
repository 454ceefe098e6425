"""What recruits went on to give, as observed: a heat map of who was still giving, and donations by age at entry."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph
from bloodcast.report.context import Context, pick

_SPAN = 5  # years, with that of the first donation
_POOLED = 3  # cohorts
_FEWEST = 30  # recruits in an age group, for its figure to mean anything
_MAPPED = 9  # cohorts, and years after the first


def blocks(context: Context) -> list[Block]:
    w, rows = context.words, context.rows("donor_yield", sex=ALL, early=False)
    later = rows[rows["years_since"] > 0] if len(rows) else rows
    if later.empty or later["retention"].isna().all():
        return []
    span = min(_SPAN, int(later["years_since"].max()) + 1)
    cohorts, each, recruits = _first_years(rows, span)
    groups = [group for group in context.study.age_groups if recruits.get(group, 0) >= _FEWEST]
    by_age = each.reindex(groups).dropna()

    finding = []
    if pd.notna(each.get(ALL)):
        years = w.show(cohorts[0] if len(cohorts) == 1 else (cohorts[0], cohorts[-1]), "year")
        finding.append(w("recruits.each", years=years, span=span, donations=each[ALL]))
    if finding and len(by_age) > 1:
        best, worst = by_age.idxmax(), by_age.idxmin()
        finding.append(w("recruits.ages", best=best, most=by_age[best], worst=worst, least=by_age[worst]))
    second_year = pick(later, age_group=ALL, years_since=1).dropna(subset="retention")
    if len(second_year):
        finding.append(w("recruits.back", year=second_year["cohort"].iloc[-1], share=second_year["retention"].iloc[-1]))

    def draw(ax: Axes, panel: Any) -> None:
        if panel == "retention":
            _heat_map(ax, pick(later, age_group=ALL), context)
        else:
            bars = ax.barh(range(len(by_age)), by_age, 0.6, color=charts.ORANGE)
            ax.bar_label(bars, [w.show(value, "decimal1") for value in by_age], padding=3)
            ax.margins(x=0.12)
            charts.category_axis(ax, [w.show(group, "ages") for group in by_age.index])
            charts.count_axis(ax, w, w("recruits.axis", span=span), axis="x")

    panels = {"retention": w("recruits.retention")} | ({"yield": w("recruits.by_age")} if len(by_age) else {})
    caption = w("recruits.caption")
    figure = Figure("recruits", w("recruits.title"), w("recruits.alt"), draw, panels, caption=caption, height=2.3)
    return [Heading(w("recruits.heading")), *([Paragraph(w.sentences(*finding))] if finding else []), figure]


def _first_years(rows: pd.DataFrame, span: int) -> tuple[list[int], pd.Series, pd.Series]:
    """The last cohorts that were followed for `span` years; then by age group, their donations each, and their size."""
    rows = rows[rows["years_since"] < span]
    followed = rows.groupby("cohort")["years_since"].nunique()
    cohorts = followed.index[followed == span].tolist()[-_POOLED:]
    rows = pick(rows, cohort=cohorts)
    recruits = pick(rows, years_since=0).groupby("age_group")["recruits"].sum(skipna=False)
    donations = rows.groupby("age_group")["donations"].sum(skipna=False)
    return cohorts, donations / recruits.where(recruits > 0), recruits


def _heat_map(ax: Axes, rows: pd.DataFrame, context: Context) -> None:
    w, shares = context.words, rows.pivot_table("retention", "cohort", "years_since").tail(_MAPPED)
    shares = shares.dropna(axis=1, how="all").iloc[:, :_MAPPED]
    top = max(shares.max(axis=None), 0.01)
    ax.imshow(shares.to_numpy(), "Blues", aspect="auto", interpolation="nearest", clim=(0, top))
    for (row, column), share in np.ndenumerate(shares.to_numpy()):
        if pd.notna(share):
            colour = "white" if share > 0.6 * top else charts.INK
            ax.text(column, row, w.show(share, "percent0"), ha="center", va="center", color=colour, size=7.5)
    ax.set_xticks(range(shares.shape[1]), map(str, shares.columns))
    ax.set_yticks(range(len(shares)), map(str, shares.index))
    ax.set_xlabel(w.heading("years_since"))
    ax.set_ylabel(w.heading("cohort"))
    ax.grid(False)
