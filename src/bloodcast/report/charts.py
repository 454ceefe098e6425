"""The one style of all figures, and the strokes that most of them are made of."""

import json
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any
from urllib.parse import quote

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from bloodcast.report.context import is_estimated
from bloodcast.report.numbers import MINUS, tick
from bloodcast.report.wording import Words

INK, GREY, MID, LIGHT, PALE = "#1f2933", "#66727f", "#929ca6", "#bcc4cc", "#e3e7eb"
# From two palettes made for colour-blind readers: Okabe and Ito's, and Paul Tol's muted one.
BLUE, RED, GREEN, ORANGE, PINK, SKY = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9"
INDIGO, WINE, OLIVE, SAND = "#332288", "#882255", "#999933", "#ddcc77"
PALETTE = (BLUE, ORANGE, GREEN, PINK, SKY, RED, INDIGO, OLIVE, WINE, GREY)
SEX_COLOURS = {"female": ORANGE, "male": INDIGO, "all": BLUE}
MODEL_COLOURS = {
    "observed": INK, "recommended": BLUE, "naive": GREY, "constant": GREY, "trend": GREEN, "cohort": SKY,
    "damped": PINK, "steady": SAND, "apc_invariant": INDIGO, "markov_pooled": OLIVE, "markov": WINE,
    "ac": ORANGE, "apc": PINK,
}  # fmt: skip
LAYER = "when:"
_WIDE_INCHES = 4

STYLE: dict[str, Any] = {
    "font.size": 9,
    "text.color": INK,
    "text.hinting": "no_hinting",  # slow, and not to be seen at the resolution of the PNG files
    "text.parse_math": False,  # a `$` in a user's name is a dollar sign
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.labelcolor": GREY,
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.xmargin": 0.02,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-9, 12),
    "grid.color": PALE,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "ytick.left": False,
    "lines.linewidth": 1.6,
    "lines.markersize": 3.5,
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "bloodcast",
}


class Ticks(MaxNLocator):
    """Round values, which cut the axis into `parts` at most, or on a wide panel into `wide` more.

    It gives none outside the view, since matplotlib takes as long to make those as the ones that show.
    """

    def __init__(self, parts: int, wide: int = 0, **options: Any) -> None:
        super().__init__(parts, steps=[1, 2, 5, 10], **options)
        self.on_narrow, self.on_wide = parts, parts + wide

    def __call__(self) -> list[float]:
        axis: Any = self.axis
        inches = axis.axes.bbox.width / axis.figure.dpi
        self.set_params(nbins=self.on_wide if inches > _WIDE_INCHES else self.on_narrow)
        low, high = sorted(axis.get_view_interval())
        slack = 1e-10 * (high - low)
        return [place for place in self.tick_values(low, high) if low - slack <= place <= high + slack]


def colours(names: Iterable[Any]) -> dict[Any, str]:
    """A colour for each name, in order."""
    return {name: PALETTE[place % len(PALETTE)] for place, name in enumerate(dict.fromkeys(names))}


def line(ax: Axes, rows: pd.DataFrame, y: str, colour: str, label: str = "", x: str = "year", **style: Any) -> Artist:
    """A line through `rows`; a dot where there is only one."""
    places, values = rows[x].to_numpy(), rows[y].to_numpy(float)
    if np.count_nonzero(~np.isnan(values)) == 1:
        style.setdefault("marker", "o")
    order = np.argsort(places)
    return ax.plot(places[order], values[order], color=colour, label=label, **style)[0]


def observed(ax: Axes, rows: pd.DataFrame, y: str, label: str = "", colour: str = INK, **style: Any) -> Artist:
    """Dots by year, joined only where no year is missing between them. An estimate gets no dot: see `estimated`."""
    years = range(int(rows["year"].min()), int(rows["year"].max()) + 1) if len(rows) else range(0)
    every = rows.set_index("year")[[y]].reindex(years).rename_axis("year").reset_index()
    if (filled_in := is_estimated(rows)).any():
        style["markevery"] = list(~every["year"].isin(rows["year"][filled_in]))
    return line(ax, every, y, colour, label, **{"marker": "o", "linewidth": 1.1, "zorder": 4, **style})


def estimated(ax: Axes, rows: pd.DataFrame, y: str, words: Words) -> None:
    """Grey squares for the past figures that no table gave."""
    if len(filled_in := rows[is_estimated(rows)]):
        line(ax, filled_in, y, MID, words("estimated"), marker="s", markersize=3, linestyle="None", zorder=5)


def bands(ax: Axes, rows: pd.DataFrame, colour: str, words: Words | None = None, x: str = "year") -> list[Artist]:
    """Shade lo95..hi95 and lo80..hi80, as far as `rows` has them. With `words` they enter the legend."""
    rows = rows.sort_values(x)
    shaded: list[Artist] = []
    for level, alpha in ((95, 0.12), (80, 0.2)):
        if f"lo{level}" in rows and rows[f"lo{level}"].notna().any():
            limits = [rows[f"{side}{level}"].to_numpy(float) for side in ("lo", "hi")]
            label = words("interval", level=level) if words else ""
            shaded.append(ax.fill_between(rows[x].to_numpy(), *limits, color=colour, alpha=alpha, lw=0, label=label))
    return shaded


def withheld(ax: Axes, places: Iterable[float], words: Words) -> list[Artist]:
    """Say so where a horizontal bar or mark is blank, which would otherwise read as zero."""
    style: dict[str, Any] = {"transform": ax.get_yaxis_transform(), "va": "center", "color": GREY, "size": "small"}
    return [ax.text(0.01, place, words("withheld"), **style) for place in places]


def ramp(count: int) -> list[str]:
    """Colours from light to dark, for things that have an order."""
    return [to_hex(colormaps["viridis"](place)) for place in np.linspace(0, 0.75, count)[::-1]]


def surface(
    ax: Axes,
    rows: pd.DataFrame,
    by: str,
    label: str,
    limits: tuple[float, float],
    across: bool = False,
    words: Words | None = None,
) -> None:
    """Colour the `value` of each band `age_from`..`age_to` against the whole numbers in `by`, with a colour bar.

    Age runs up the y axis, or `across`. Bands may differ from one column to the next, and what is blank is hatched.
    With `words` the hatching enters the legend.
    """
    first, youngest = int(rows[by].min()), int(rows["age_from"].min())
    cells = np.full((int(rows["age_to"].max()) - youngest + 1, int(rows[by].max()) - first + 1), np.nan)
    for column, low, high, value in rows[[by, "age_from", "age_to", "value"]].itertuples(index=False):
        cells[low - youngest : high - youngest + 1, column - first] = value
    columns, ages = (first - 0.5, first + cells.shape[1] - 0.5), (youngest, youngest + cells.shape[0])
    image = ax.imshow(
        cells.T if across else cells,
        "RdBu_r" if limits[0] < 0 else "viridis_r",
        extent=(*ages, *columns) if across else (*columns, *ages),
        origin="lower",
        aspect="auto",
        interpolation="nearest",
        clim=limits,
    )
    if rows["value"].hasnans:  # white is a residual of zero
        ax.patch.set(hatch="////", edgecolor=LIGHT)
        if words:
            ax.fill([], [], facecolor=LIGHT, label=words("hatched"))
    ax.grid(False)
    bar = ax.figure.colorbar(image, ax.inset_axes((1.03, 0, 0.04, 1)), label=label, ticks=Ticks(6))
    bar.ax.tick_params(length=0)
    bar.ax.spines["outline"].set_visible(False)


def layer(artists: Iterable[Artist], **when: str) -> None:
    """Show these artists only while the section's switches have these values, so that one drawing serves all views."""
    for artist in artists:
        artist.set_gid(LAYER + quote(json.dumps(when)))


def year_axis(ax: Axes, words: Words) -> None:
    whole_axis(ax, words("axis.fiscal_year" if words.fiscal else "axis.year"))


def whole_axis(ax: Axes, label: str) -> None:
    """An x axis of whole numbers, such as ages or birth years."""
    ax.xaxis.set_major_locator(Ticks(6, wide=4, integer=True, min_n_ticks=1))
    ax.set_xlabel(label)


def count_axis(ax: Axes, words: Words, label: str, zero: bool = False, axis: str = "y") -> None:
    """Ticks such as 4.5M or 450万. Call it after drawing if it is to start at `zero`."""
    scale = ax.yaxis if axis == "y" else ax.xaxis
    scale.set_major_formatter(lambda value, _: tick(value, words.language, np.abs(scale.get_view_interval()).max()))
    _finish(ax, label, zero, axis)


def percent_axis(ax: Axes, label: str, zero: bool = False, axis: str = "y") -> None:
    """Fractions as per cent."""
    scale = ax.yaxis if axis == "y" else ax.xaxis
    scale.set_major_formatter(lambda value, _: f"{round(100 * value, 8) + 0:,.6g}%".replace("-", MINUS))
    _finish(ax, label, zero, axis)


def log_axis(ax: Axes, label: str) -> None:
    """A logarithmic y axis with plain numbers, as matplotlib's own labels need the maths that the style turns off."""
    ax.set_yscale("log")
    low, high = ax.get_ylim()
    if high / low < 4:
        ax.yaxis.set_major_locator(Ticks(5))
    else:
        ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 200 else (1,), numticks=8))
    ax.yaxis.set_minor_locator(NullLocator())
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.7g}"))
    ax.set_ylabel(label)


def category_axis(ax: Axes, labels: Sequence[str]) -> None:
    """Name the rows 0, 1, ... from the top, for horizontal bars or dots."""
    ax.set_yticks(range(len(labels)), _categories(labels), color=INK)
    ax.set_ylim(len(labels) - 0.4, -0.6)
    ax.grid(False, axis="y")
    ax.grid(True, axis="x")


def rows_height(labels: Sequence[str]) -> float:
    """The height of a panel with a `category_axis` of these labels."""
    lines = max(label.count("\n") for label in _categories(labels)) + 1
    return max(2.2, 0.8 + len(labels) * (0.03 + 0.15 * lines))


def letter_width(letter: str) -> int:
    return 2 if unicodedata.east_asian_width(letter) in "WF" else 1


def fitted(text: str, width: int, lines: int = 2) -> str:
    """`text` broken into lines of `width` Latin letters, and cut if it is still too long."""
    done: list[str] = []
    rest = text
    while rest and len(done) < lines:
        end = int(np.searchsorted(np.cumsum(list(map(letter_width, rest))), width, side="right"))
        if end < len(rest):
            end = max(rest.rfind(" ", 0, end + 1), rest.rfind("（", 0, end + 1), 0) or end
        done.append(rest[:end])
        rest = rest[end:].lstrip()
    return "\n".join(done) + ("…" if rest else "")


def _categories(labels: Sequence[str]) -> list[str]:
    """Many rows get one line each, so that 47 prefectures fit on a page."""
    return [fitted(label, 18, lines=2 if len(labels) <= 24 else 1) for label in labels]


def _finish(ax: Axes, label: str, zero: bool, axis: str) -> None:
    scale = ax.yaxis if axis == "y" else ax.xaxis
    scale.set_major_locator(Ticks(6) if axis == "y" else Ticks(4, wide=4))
    scale.set_label_text(label)
    if zero:
        ax.update_datalim([(0, 0)], updatex=axis == "x", updatey=axis == "y")
        ax.autoscale_view()
        (ax.set_ylim if axis == "y" else ax.set_xlim)(0, auto=None)
