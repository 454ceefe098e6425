"""The published models' forecasts as their papers draw them: Imada's Figures 3 and 5, and Tanaka's 6, 18 and 20."""

import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading
from bloodcast.report.context import is_estimated, pick
from bloodcast.report.sections.forecasts import BEST, Forecasts, first_age, sexes_shown

PUBLISHED = ("markov", "ac", "apc")
_AGE_COLOURS = [colour for colour in charts.PALETTE if colour not in (charts.ORANGE, charts.INDIGO)]  # not the sexes'


def rates(data: Forecasts) -> list[Block]:
    """Each age group's rate, carried on by Imada's model, where that can run, and by ours."""
    w, rows = data.words, data.supply
    if rows.empty or rows["rate"].isna().all():
        return []
    models, colours = [model for model in ("apc", BEST) if model in data.models], _colours(rows, "age_group")
    rows = pick(rows, model=["observed", *models]).assign(value=lambda rows: 100 * rows["rate"])

    def draw(ax: Axes, key: tuple[str, str]) -> None:
        own = pick(rows, model=["observed", key[0]], sex=key[1])
        for group, colour in colours.items():
            _series(ax, pick(own, age_group=group), colour, w.show(group, "ages"))
        _explain_hollow(ax, data, rows, key == list(panels)[-1])
        charts.year_axis(ax, w)
        charts.count_axis(ax, w, w("axis.per_100"), zero=True)

    panels = {
        (model, sex): w("surfaces.panel", what=data.label(model), sex=sex)
        for model in models
        for sex in sexes_shown(rows)
    }
    caption = _caption(data, rows)
    texts = w("over_time.rates"), w("over_time.rates_alt")
    return [Figure("rates_over_time", *texts, draw, panels, caption=caption, height=2.4, share_y=True)]


def forecasts(data: Forecasts) -> list[Block]:
    w, models = data.words, [model for model in PUBLISHED if model in data.models]
    if not models:
        return []
    others = {"sex": "age_group", "age_group": "sex"}
    splits = [column for column in others if (data.supply[column] != ALL).any()]
    rows = pick(data.supply, model=["observed", *models]).rename(columns={"donations": "value"})

    def draw(ax: Axes, key: tuple[str, str]) -> None:
        column, model = key
        own = pick(rows, model=["observed", model], **{others[column]: ALL})
        for level, colour in _colours(rows, column).items():
            _series(ax, pick(own, **{column: level}), colour, w.show(level, column))
        _explain_hollow(ax, data, rows, key == list(panels)[-1])
        data.finish(ax, zero=True)
        ax.set_ylim(0, 1.05 * pick(rows[rows[column] != ALL], **{others[column]: ALL})["value"].fillna(0).max() or None)

    panels = {(column, model): data.label(model) for column in splits for model in models}
    caption = _caption(data, rows)
    texts = w("over_time.forecasts"), w("over_time.forecasts_alt")
    figure = Figure("published_models", *texts, draw, panels, caption=caption, height=2.3)
    return [Heading(w("over_time.heading")), figure] if panels else []


def _colours(rows: pd.DataFrame, column: str) -> dict[str, str]:
    """For the sexes or the age groups; for `all` where the study has none."""
    levels = [level for level in rows[column].unique() if level != ALL] or [ALL]
    if column == "sex":
        return {sex: charts.SEX_COLOURS[sex] for sex in levels}
    colours = _AGE_COLOURS if len(levels) <= len(_AGE_COLOURS) else charts.ramp(len(levels))
    return dict(zip(sorted(levels, key=first_age), colours, strict=False))


def _series(ax: Axes, rows: pd.DataFrame, colour: str, label: str) -> None:
    """Full dots for given figures, hollow ones for estimates, and a line for the forecast."""
    is_past = (rows["model"] == "observed").to_numpy()
    charts.line(ax, rows[~is_past], "value", colour, label)
    past = rows[is_past].sort_values("year")
    estimated = is_estimated(past)
    charts.line(ax, past, "value", colour, marker="o", markevery=list(~estimated), linewidth=0.5)
    if estimated.any():
        charts.line(ax, past[estimated], "value", colour, marker="o", linestyle="None", mfc="white", mew=0.7)


def _explain_hollow(ax: Axes, data: Forecasts, rows: pd.DataFrame, is_last: bool) -> None:
    """At the legend's end, since the figure's files have no caption."""
    if is_last and _has_estimates(rows):
        ax.plot([], [], " ", label=data.words("over_time.hollow"))


def _caption(data: Forecasts, rows: pd.DataFrame) -> str:
    w = data.words
    return w.sentences(w("over_time.caption"), w("over_time.estimated") if _has_estimates(rows) else "")


def _has_estimates(rows: pd.DataFrame) -> bool:
    return bool(is_estimated(pick(rows, model="observed")).any())
