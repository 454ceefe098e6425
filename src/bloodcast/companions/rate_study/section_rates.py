"""The rates of a rate study: over time, and as surfaces over age and year (Akita et al. 2014, Figure 1)."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from bloodcast.base.terms import ALL, band_limits
from bloodcast.report import charts
from bloodcast.report.blocks import Block, Figure
from bloodcast.report.context import pick
from bloodcast.report.wording import Words

_MOST_AGES = 5


def rate_blocks(w: Words, rows: pd.DataFrame, forecast: str, sexes: dict[str, str]) -> list[Block]:
    """The APC fit up to the cut-off, and the model `forecast` after it."""
    fitted = pick(rows, model="apc", stage="fitted")
    rows, origin = pd.concat([fitted, pick(rows, model=forecast)]), fitted["year"].max()
    if rows[["observed_rate", "predicted_rate"]].isna().all(axis=None):
        return []
    return [_over_time(w, rows, origin, sexes), _surfaces(w, rows[rows["age_group"] != ALL], origin, sexes)]


def _cut_off(ax: Axes, w: Words, rows: pd.DataFrame, origin: int, at: float) -> None:
    if rows["year"].max() > origin:
        ax.axvline(at, color=charts.GREY, linewidth=1, linestyle=":", label=w("rates.cut_off"))


def _over_time(w: Words, rows: pd.DataFrame, origin: int, sexes: dict[str, str]) -> Figure:
    # Ages with few events would fill a log axis with noise, so the lines are spread over those with the most.
    events = rows[rows["age_group"] != ALL].groupby("age_group")["predicted"].sum()
    groups = sorted(events.index[events >= events.max() / 100], key=band_limits)
    groups = [groups[place] for place in np.unique(np.linspace(0, len(groups) - 1, _MOST_AGES).round().astype(int))]

    def series(ax: Axes, own: pd.DataFrame, rate: str, colour: str, label: str = "") -> None:
        above_zero = {name: own[f"{name}_{rate}"].replace(0, np.nan) for name in ("observed", "predicted")}
        own = own.assign(**above_zero)
        charts.line(ax, own, "predicted", colour, label, linewidth=1.2)
        charts.line(ax, own, "observed", colour, marker="o", markersize=2.8, linestyle="")

    def draw(ax: Axes, panel: tuple[str, str]) -> None:
        kind, sex = panel
        own = pick(rows, sex=sex)
        ax.plot([], [], "o", color=charts.INK, label=w("surfaces.observed"))
        ax.plot([], [], color=charts.INK, linewidth=1.2, label=w("surfaces.predicted"))
        if kind == "ages":
            for group, colour in zip(groups, charts.ramp(len(groups)), strict=True):
                series(ax, pick(own, age_group=group), "rate", colour, w.show(group, "ages"))
            charts.log_axis(ax, w("rates.axis"))
        else:
            series(ax, pick(own, age_group=ALL), "rate", charts.GREY, w("rates.crude"))
            series(ax, pick(own, age_group=ALL), "standardised", charts.RED, w("rates.standardised"))
            charts.count_axis(ax, w, w("rates.axis"), zero=True)
        _cut_off(ax, w, rows, origin, origin)
        charts.year_axis(ax, w)

    panels = {
        (kind, sex): _title(w, name, w(f"rates.{kind}")) for sex, name in sexes.items() for kind in ("all", "ages")
    }
    caption = w("rates.caption", origin=origin)
    return Figure("rate_study_rates", w("rates.title"), w("rates.alt"), draw, panels, caption=caption)


def _surfaces(w: Words, rows: pd.DataFrame, origin: int, sexes: dict[str, str]) -> Figure:
    rows = rows[rows["year"] <= max(origin, rows.dropna(subset="observed_rate")["year"].max())]
    first = rows["age_group"].map(lambda band: band_limits(band)[0])
    width, apart = (int(np.diff(np.unique(values)).min()) for values in (first, rows["year"]))
    cells = rows.assign(age_from=first, age_to=first + width - 1)
    cells = pd.concat(cells.assign(year=cells["year"] + later) for later in range(apart))

    def draw(ax: Axes, panel: tuple[str, str]) -> None:
        column, sex = panel
        own = pick(cells, sex=sex)
        highest = own[["observed_rate", "predicted_rate"]].fillna(0).max(axis=None) or 1
        charts.surface(ax, own.assign(value=own[f"{column}_rate"]), "year", w("rates.axis"), (0, highest))
        _cut_off(ax, w, rows, origin, origin + apart - 0.5)
        charts.year_axis(ax, w)
        ax.set_ylabel(w("axis.age"))

    panels = {
        (column, sex): _title(w, name, w(f"surfaces.{column}"))
        for sex, name in sexes.items()
        for column in ("observed", "predicted")
    }
    texts = w("surfaces.title"), w("surfaces.alt")
    caption = w.sentences(w("surfaces.caption"), w("surfaces.hatched") if rows["observed_rate"].hasnans else "")
    return Figure("rate_study_surfaces", *texts, draw, panels, caption=caption)


def _title(w: Words, sex: str, what: str) -> str:
    return w("colon").join(filter(None, [sex, what]))
