"""Hepatitis carriers: their prevalence, their number, and where they stand with care."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, SEXES, band_limits
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure, Heading, Paragraph, Table
from bloodcast.report.context import Context, pick
from bloodcast.report.wording import Words

_LIMITS = {"carriers": ("lo95", "hi95"), "prevalence": ("prevalence_lo95", "prevalence_hi95")}


def carrier_blocks(context: Context) -> list[Block]:
    w, blocks = context.words, list[Block]()
    if context.has("hepatitis_carriers"):
        blocks += _carriers(w, context.rows("hepatitis_carriers"))
    if context.has("hepatitis_classes"):
        blocks += _classes(w, context.rows("hepatitis_classes"))
    if context.has("hepatitis_cascade"):
        blocks += _cascade(w, context.rows("hepatitis_cascade"))
    return blocks


def with_interval(rows: pd.DataFrame, scale: float = 1) -> pd.DataFrame:
    return rows.assign(interval95=list(zip(scale * rows["lo95"], scale * rows["hi95"], strict=True)))


def _carriers(w: Words, carriers: pd.DataFrame) -> list[Block]:
    totals = with_interval(pick(carriers, age_group=ALL))
    overall = pick(totals, region=ALL, sex=ALL).dropna(subset="carriers")
    found = [w("carriers.found", **row) for row in overall.to_dict("records")]
    by_age = pick(carriers[carriers["age_group"] != ALL], region=ALL)
    regional = carriers["region"].nunique() > 1
    shown = totals[(totals["region"] == ALL) | (totals["sex"] == ALL)]
    columns = ["virus", *["region"] * regional, "sex", "tested", "positive", "prevalence", "carriers", "interval95"]
    formats = {"prevalence": "percent2", "carriers": "rounded", "interval95": "rounded"}
    return [
        Heading(w("carriers.heading")),
        Paragraph(w.sentences(*found, w("carriers.ages")), lead=True),
        *([_by_age(w, by_age, value) for value in _LIMITS] if len(by_age) else []),
        *([_by_region(w, pick(carriers, sex=ALL))] if regional else []),
        Table(w("carriers.table"), shown[columns], formats, caption=w("carriers.caption"), folded=len(shown) > 12),
    ]


def _dots(ax: Axes, w: Words, rows: pd.DataFrame, value: str, places: np.ndarray, colour: str, label: str = "") -> None:
    ax.hlines(places, *(rows[limit] for limit in _LIMITS[value]), color=colour, alpha=0.5, linewidth=2)
    ax.plot(rows[value].to_numpy(float), places, "o", color=colour, label=label, clip_on=False)
    charts.withheld(ax, places[rows[value].isna()], w)


def _by_age(w: Words, by_age: pd.DataFrame, value: str) -> Figure:
    def draw(ax: Axes, virus: str) -> None:
        groups = sorted(set(pick(by_age, virus=virus)["age_group"]), key=band_limits)
        for sex, shift in zip(SEXES, (-0.18, 0.18), strict=True):
            rows = pick(by_age, virus=virus, sex=sex)
            places = np.array([groups.index(group) + shift for group in rows["age_group"]])
            _dots(ax, w, rows, value, places, charts.SEX_COLOURS[sex], w.show(sex, "sex"))
        charts.category_axis(ax, [w.show(group, "ages") for group in groups])
        if value == "carriers":
            charts.count_axis(ax, w, w.heading(value), zero=True, axis="x")
        else:
            charts.percent_axis(ax, w.heading(value), zero=True, axis="x")

    panels = {virus: virus for virus in by_age["virus"]}
    height = min(max(2.7, 0.17 * by_age["age_group"].nunique()), 9)
    caption = w("carriers.bars")
    texts = w(f"{value}.figure"), w(f"{value}.alt")
    return Figure(f"hepatitis_{value}", *texts, draw, panels, caption=caption, height=height)


def _by_region(w: Words, carriers: pd.DataFrame) -> Figure:
    def draw(ax: Axes, panel: tuple[str, str]) -> None:
        virus, kind = panel
        own = pick(carriers[carriers["region"] != ALL], virus=virus)
        totals = pick(own, age_group=ALL).sort_values("prevalence", ascending=False, kind="stable")
        regions = list(totals["region"])
        if kind == "all":
            _dots(ax, w, totals, "prevalence", np.arange(len(totals)), charts.BLUE)
            national = pick(carriers, virus=virus, region=ALL, age_group=ALL)["prevalence"].item()
            ax.axvline(national, color=charts.GREY, linewidth=1, linestyle=":", label=w.show(ALL, "region"))
            charts.percent_axis(ax, w.heading("prevalence"), zero=True, axis="x")
        elif len(cells := own[own["age_group"] != ALL]):
            cells = cells.assign(place=cells["region"].map(regions.index), value=100 * cells["prevalence"])
            cells[["age_from", "age_to"]] = [band_limits(band) for band in cells["age_group"]]
            cells["age_to"] = cells["age_to"].clip(upper=cells["age_from"].max() + 19)  # an open band
            charts.surface(ax, cells, "place", w("regions.percent"), (0, cells["value"].fillna(0).max() or 1), True)
            charts.whole_axis(ax, w("axis.age"))
        charts.category_axis(ax, regions)
        ax.grid(kind == "all", axis="x")

    panels = {
        (virus, kind): w(f"regions.{kind}", virus=virus) for virus in carriers["virus"] for kind in ("all", "ages")
    }
    height = charts.rows_height(list(carriers["region"].unique()))
    caption = w.sentences(w("regions.caption"), w("regions.hatched") if carriers["prevalence"].hasnans else "")
    return Figure(
        "hepatitis_regions", w("regions.figure"), w("regions.alt"), draw, panels, caption=caption, height=height
    )


def _bars(ax: Axes, w: Words, rows: pd.DataFrame, labels: list[str]) -> None:
    """People, each bar with its share."""
    people = rows["people"].fillna(0)
    ax.barh(range(len(rows)), people, 0.6, color=charts.BLUE, alpha=0.75)
    ends = np.fmax(people, rows.get("hi95", 0))
    for place, (end, share) in enumerate(zip(ends, rows["share"], strict=True)):
        if pd.notna(share):
            ax.annotate(w.show(share, "percent"), (end, place), (3, 0), textcoords="offset points", va="center")
    for blank in np.flatnonzero(rows["people"].isna()):
        ax.annotate(w("no_figure"), (0, int(blank)), (3, 0), textcoords="offset points", va="center", color=charts.GREY)
    ax.set_xlim(0, 1.3 * ends.max() or 1)
    charts.category_axis(ax, labels)
    charts.count_axis(ax, w, w.heading("people"), axis="x")


def _classes(w: Words, classes: pd.DataFrame) -> list[Block]:
    parts = classes[classes["carrier_class"] != ALL]

    def draw(ax: Axes, virus: str) -> None:
        rows = pick(parts, virus=virus)
        ax.hlines(range(len(rows)), rows["lo95"], rows["hi95"], color=charts.INK, linewidth=1, zorder=3)
        _bars(ax, w, rows, [w.show(name, "carrier_class") for name in rows["carrier_class"]])

    panels = {virus: virus for virus in classes["virus"]}
    caption = w("classes.estimated" if parts["estimated"].any() else "classes.given")
    frame, formats = classes[["virus", "carrier_class", "people", "share"]], {"people": "rounded", "share": "percent"}
    return [
        Heading(w("classes.heading")),
        Figure("hepatitis_classes", w("classes.figure"), w("classes.alt"), draw, panels, caption=caption, height=2.3),
        Table(w("classes.figure"), frame, formats, strong=list(classes["carrier_class"] == ALL), folded=True),
    ]


def _cascade(w: Words, cascade: pd.DataFrame) -> list[Block]:
    def draw(ax: Axes, virus: str) -> None:
        rows = pick(cascade, virus=virus)
        _bars(ax, w, rows, list(rows["step"]))

    panels = {virus: virus for virus in cascade["virus"]}
    worst = (
        cascade[cascade["retained"] < 1].sort_values("retained", kind="stable").drop_duplicates("virus").sort_index()
    )
    # A hidden step might be the worst.
    worst = worst[~worst["virus"].isin(cascade.loc[cascade["people"].isna(), "virus"])]
    found = [w("cascade.found", **row) for row in worst.to_dict("records")]
    formats = {"people": "exact", "share": "percent", "retained": "percent"}
    texts, height = (w("cascade.figure"), w("cascade.alt")), charts.rows_height(list(cascade["step"].unique()))
    return [
        Heading(w("cascade.heading")),
        *([Paragraph(w.sentences(*found))] if found else []),
        Figure("hepatitis_cascade", *texts, draw, panels, caption=w("cascade.caption"), height=height),
        Table(w("cascade.figure"), cascade[["virus", "step", *formats]], formats, folded=True),
    ]
