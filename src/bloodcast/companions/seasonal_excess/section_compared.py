"""Seasons, eras and ages beside each other, as in the figures of Ohmi and Marui (2011)."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, band_label, band_limits
from bloodcast.companions.seasonal_excess.config import YOUNG_BELOW, SeasonalExcess
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.wording import Words

_MOST_BANDS = 7


def compared_blocks(context: Context, settings: SeasonalExcess) -> list[Block]:
    w, eras, ages = context.words, context.rows("seasonal_eras"), context.rows("seasonal_ages")
    axis = w("seasons.axis", month=settings.season_start(context.study.year_start_month))
    blocks: list[Block] = []
    if context.has("seasonal_certified"):
        blocks += _certified(w, context.rows("seasonal_certified"), axis)
    if context.has("seasonal_pandemics"):
        blocks += _pandemics(w, context.rows("seasonal_pandemics"))
    if settings.eras or settings.by_age:
        totals = pick(ages, age_group=ALL) if len(ages) else context.rows("seasonal_seasons", region=ALL)
        blocks += [Heading(w("eras.heading")), _era_table(w, pick(eras, age_group=ALL))]
        blocks += _rates(w, totals, pick(eras, age_group=ALL), settings, axis)
    if len(ages):
        blocks += [_by_age(w, eras, settings.base_era), *_age_mix(w, ages, settings, axis)]
    return blocks


def _season_bars(ax: Axes, w: Words, rows: pd.DataFrame, y: str, pandemic: list[int]) -> None:
    listed = rows["season"].isin(pandemic)
    for own, kind, colour in ((rows[~listed], "other", charts.SKY), (rows[listed], "pandemic", charts.WINE)):
        if len(own := own.dropna(subset=y)):
            ax.bar(own["season"], own[y], color=colour, label=w.show(kind, "kind") if pandemic else "")


def _certified(w: Words, seasons: pd.DataFrame, axis: str) -> list[Block]:
    withheld, seasons = seasons["cause_events"].isna().sum(), seasons.dropna(subset="cause_events")
    total = seasons[["cause_events", "excess", "excess_low", "excess_high"]].sum()
    if not total["excess"] > 0:
        return []
    share = total["cause_events"] / total

    def draw(ax: Axes, panel: str) -> None:
        if panel == "counts":
            ax.bar(seasons["season"], seasons["excess"], color=charts.LIGHT, label=w.heading("excess"))
            ax.bar(seasons["season"], seasons["cause_events"], 0.4, color=charts.RED, label=w.heading("cause_events"))
            charts.count_axis(ax, w, w("certified.axis"))
        else:
            ax.bar(seasons["season"], seasons["certified_share"].fillna(0), color=charts.RED)
            charts.percent_axis(ax, w.heading("certified_share"), zero=True)
        charts.whole_axis(ax, axis)

    found = w(
        "certified.found",
        seasons=len(seasons),
        cause=total["cause_events"],
        share=share["excess"],
        range=(share["excess_high"], share["excess_low"]),
    )
    found = w.sentences(found, w("certified.withheld", count=withheld) if withheld else "")
    panels = {panel: w(f"certified.{panel}") for panel in ("counts", "share")}
    texts = w("certified.title"), w("certified.alt")
    return [Paragraph(found), Figure("seasonal_certified", *texts, draw, panels, caption=w("certified.caption"))]


def _pandemics(w: Words, kinds: pd.DataFrame) -> list[Block]:
    def draw(ax: Axes, value: str) -> None:
        ax.barh(range(len(kinds)), kinds[value].fillna(0), 0.6, color=[charts.WINE, charts.SKY])
        charts.category_axis(ax, [w.show(kind, "kind") for kind in kinds["kind"]])
        charts.count_axis(ax, w, w.heading("excess"), axis="x")

    panels = {"excess": w("pandemics.total"), "per_excess_season": w.heading("per_excess_season")}
    formats = dict.fromkeys(("excess", "per_season", "per_excess_season"), "rounded")
    return [
        Heading(w("pandemics.title")),
        Figure("seasonal_pandemics", w("pandemics.figure"), w("pandemics.alt"), draw, panels, height=1.7),
        Table(w("pandemics.title"), kinds[["kind", "seasons", "excess_seasons", *formats]], formats),
    ]


def _era_table(w: Words, totals: pd.DataFrame) -> Table:
    totals = totals.assign(span=list(zip(totals["first_season"], totals["last_season"], strict=True)))
    frame = totals[["era", "span", "seasons", "excess", "rate", "standardised_rate"]].dropna(axis="columns", how="all")
    formats = {"span": "plain", "excess": "rounded", "rate": "decimal2", "standardised_rate": "decimal2"}
    return Table(w("eras.title"), frame, formats, headings={"rate": w("eras.rate")}, caption=w("eras.caption"))


def _rates(w: Words, seasons: pd.DataFrame, eras: pd.DataFrame, settings: SeasonalExcess, axis: str) -> list[Block]:
    seasons, named = seasons[seasons["months"] == 12], eras[eras["era"] != ALL]
    titles = {"rate": w("eras.rate"), "standardised_rate": w.heading("standardised_rate")}
    panels = {name: title for name, title in titles.items() if name in seasons and seasons[name].notna().any()}

    def draw(ax: Axes, value: str) -> None:
        _season_bars(ax, w, seasons, value, settings.pandemic_seasons)
        for era in named.dropna(subset=value).to_dict("records"):
            inside = seasons.loc[seasons["season"].between(era["first_season"], era["last_season"]), "season"]
            span = [inside.min() - 0.45, inside.max() + 0.45]
            ax.plot(span, [era[value]] * 2, color=charts.INK, label=w("rates.era_mean"))
        charts.whole_axis(ax, axis)
        charts.count_axis(ax, w, w("rates.axis"))

    texts = w("rates.title"), w("rates.alt")
    return [Figure("seasonal_rates", *texts, draw, panels, caption=w("rates.caption"), share_y=True)] if panels else []


def _by_age(w: Words, eras: pd.DataFrame, base: str | None) -> Figure:
    level = "rate" if eras["rate"].notna().any() else "excess"
    colours = charts.colours(list(eras.loc[eras["era"] != ALL, "era"].unique()) or [ALL])
    groups = list(eras["age_group"].unique())

    def draw(ax: Axes, value: str) -> None:
        named = [era for era in colours if value == level or era != base]
        height = 0.8 / len(named)
        for place, era in enumerate(named):
            rows = [row - 0.4 + height * (place + 0.5) for row in range(len(groups))]
            ax.barh(rows, pick(eras, era=era)[value].fillna(0), height, color=colours[era], label=w.show(era, "era"))
        if value == "ratio":
            ax.axvline(1, color=charts.INK, linewidth=1)
        charts.category_axis(ax, [w.show(group, "ages") for group in groups])
        charts.count_axis(ax, w, w(f"ages.{value}"), axis="x")

    compared = len(colours) > 1
    panels = {level: w("ages.mean"), "ratio": w("ages.against", era=base)} if compared else {level: ""}
    caption, height = w("ages.caption") if compared else "", min(1.6 + 0.25 * len(groups), 6)
    return Figure("seasonal_ages", w("ages.title"), w("ages.alt"), draw, panels, caption=caption, height=height)


def _age_mix(w: Words, ages: pd.DataFrame, settings: SeasonalExcess, axis: str) -> list[Block]:
    assert settings.by_age
    groups, totals = ages[ages["age_group"] != ALL], pick(ages, age_group=ALL)
    mix = groups.pivot(index="season", columns="age_group", values="share").dropna()
    if mix.empty or mix.shape[1] < 2:
        return []
    # Twenty shades cannot be told apart, so neighbouring bands are drawn together.
    bands = {
        band_label(band_limits(near[0])[0], band_limits(near[-1])[1]): mix[list(near)].sum(axis=1)
        for near in np.array_split(sorted(mix, key=band_limits), min(mix.shape[1], _MOST_BANDS))
    }
    limit = settings.by_age.young_below or YOUNG_BELOW

    def draw(ax: Axes, panel: str) -> None:
        if panel == "mix":
            below = 0 * mix.iloc[:, 0]
            for (band, share), colour in zip(bands.items(), charts.ramp(len(bands)), strict=True):
                ax.bar(mix.index, share, bottom=below, color=colour, label=w.show(band, "ages"))
                below = below + share
            ax.set_ylim(0, 1)
        else:
            _season_bars(ax, w, totals, "young_share", settings.pandemic_seasons)
        ax.set_xlim(mix.index[0] - 1, mix.index[-1] + 1)
        charts.whole_axis(ax, axis)
        standardised = panel == "young" and totals["standardised_rate"].notna().any()
        charts.percent_axis(ax, w("mix.of_standardised" if standardised else "mix.of_count"))

    panels = {"mix": w("mix.ages")} | ({"young": w("mix.young", age=limit)} if totals["young_share"].count() else {})
    least = settings.by_age.least_excess
    caption = w("mix.least", least=least) if least else w("mix.caption")
    return [Figure("seasonal_age_mix", w("mix.title"), w("mix.alt"), draw, panels, caption=caption)]
