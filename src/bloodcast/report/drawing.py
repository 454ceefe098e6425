"""Draw each figure once, on a grid of equal cells: whole for slides, and cut into its panels for the page."""

import io
import json
import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree as xml

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.transforms import offset_copy
from PIL import Image

from bloodcast.report import svg
from bloodcast.report.blocks import Figure, shows
from bloodcast.report.charts import GREY, LAYER, STYLE, fitted, letter_width

# Inches. A narrow panel fills a phone, and two of them or a wide one the page, all with type of the same size.
WIDE, NARROW = (7.6, 3.4), (3.7, 2.7)
TITLE, LEGEND_ROW, PAD = 0.62, 0.22, 0.07
DPI = 200
_ROUGHLY = (0.15, 0.15, 0.8, 0.75)  # a panel in its cell, until its labels are measured


@dataclass(frozen=True)
class Order:
    """A figure, and what its files need in order to stand alone."""

    figure: Figure
    defaults: Mapping[str, str]
    subtitle: str
    fonts: list[str]


@dataclass(frozen=True)
class Key:
    """An entry of a legend. The page sets these itself, so that they wrap."""

    label: str
    colour: str
    opacity: float
    line: str  # matplotlib's line style; empty for an area
    marker: str
    when: Mapping[str, str]


@dataclass(frozen=True)
class Drawn:
    panels: list[str]  # SVG elements
    narrow: str  # a lone panel again, for a phone
    legend: list[Key]
    files: dict[str, bytes]  # the whole figure as SVG and as PNG, by file name


def draw(order: Order) -> Drawn:
    figure, lone = order.figure, len(order.figure.panels) == 1
    with matplotlib.style.context(["default", STYLE, {"font.family": order.fonts}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # reported once, by the caller
        sheet, narrow = _Sheet(figure), ""
        legend = sheet.legend()
        if lone:
            sheet.arrange((NARROW[0], 3.0))
            (narrow,) = svg.panels(sheet.as_svg(), sheet.cells, f"{figure.name}-n", order.defaults)
        shown = [key for key in legend if shows(key.when, order.defaults)]
        sheet.arrange(WIDE if lone else NARROW, order.subtitle, shown)
        drawing = sheet.as_svg()
        files = {
            f"{figure.name}.svg": svg.standalone(drawing, figure.alt, order.defaults).encode(),
            f"{figure.name}.png": sheet.as_png(order.defaults),
        }
        return Drawn(svg.panels(drawing, sheet.cells, figure.name, order.defaults), narrow, legend, files)


class _Sheet:
    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        count = len(figure.panels)
        self.columns = count if count < 4 else 2 if count == 4 else 3 if count < 10 else 4
        self.canvas = Canvas(dpi=72)
        self.agg = FigureCanvasAgg(self.canvas)
        self.cells: list[tuple[float, float, float, float]] = []  # left, top, width, height in points
        self.axes: list[Axes] = []
        for place, key in enumerate(figure.panels):
            ax = self.canvas.add_axes(_ROUGHLY, gid=f"panel{place}")
            figure.draw(ax, key)
            self.axes.append(ax)
        if figure.share_y:
            limits = np.array([ax.get_ylim() for ax in self.axes])
            for ax in self.axes:
                ax.set_ylim(limits.min(), limits.max())

    def legend(self) -> list[Key]:
        keys: dict[tuple[object, str | None], Key] = {}
        for ax in self.axes:
            labelled = [(artist.get_label(), artist) for artist in (*ax.lines, *ax.collections, *ax.patches)]
            labelled += [(bars.get_label(), bars[0]) for bars in ax.containers if len(bars)]
            for label, artist in labelled:
                if label and not str(label).startswith(("_child", "_nolegend", "_container")):
                    keys.setdefault((label, artist.get_gid()), _key(str(label), artist))
        return list(keys.values())

    def arrange(self, cell: tuple[float, float], subtitle: str | None = None, legend: Sequence[Key] = ()) -> None:
        """Fit every panel with its labels into a cell of this size. With a `subtitle`, add the title above them."""
        cell_width, cell_height = cell[0], self.figure.height or cell[1]
        left, bottom, right, top = self._overhang(cell_width, cell_height) + PAD
        right = max(right, 0.2)  # room for half of a last tick label

        width = self.columns * cell_width
        labels = [fitted(key.label, 80, 1) for key in legend]
        longest = max((sum(map(letter_width, label)) for label in labels), default=0)
        across = max(1, int(width / (0.7 + 0.07 * longest)))
        head = 0 if subtitle is None else TITLE
        height = head + math.ceil(len(self.axes) / self.columns) * cell_height
        height += math.ceil(len(legend) / across) * LEGEND_ROW + (0.15 if legend else 0)
        self.canvas.set_size_inches(width, height)
        self.cells = []
        for place, ax in enumerate(self.axes):
            x, y = place % self.columns * cell_width, head + place // self.columns * cell_height
            box = (x + left, height - y - cell_height + bottom, cell_width - left - right, cell_height - top - bottom)
            ax.set_position((box[0] / width, box[1] / height, box[2] / width, box[3] / height))
            self.cells.append((72 * x, 72 * y, 72 * cell_width, 72 * cell_height))
        if subtitle is not None:
            self.canvas.text(PAD / width, 1 - 0.25 / height, fitted(self.figure.title, int(width * 11.5), 1), size=11)
            self.canvas.text(PAD / width, 1 - 0.45 / height, fitted(subtitle, int(width * 14), 1), color=GREY)
        if legend:
            self.canvas.legend(map(_handle, legend), labels, loc="lower center", ncols=across)

    def _overhang(self, width: float, height: float) -> np.ndarray:
        """How many inches any panel's labels take at its left, bottom, right and top."""
        self.canvas.set_size_inches(width, height)
        renderer, found = self.agg.get_renderer(), []
        for ax, title in zip(self.axes, self.figure.panels.values(), strict=True):
            ax.set_position(_ROUGHLY)
            ax.set_title(fitted(title, int(width * 10)))
            extra = [*ax.child_axes, *ax.texts]
            outer = ax.get_tightbbox(renderer, bbox_extra_artists=extra, for_layout_only=True) or ax.bbox
            found.append(np.subtract(outer.extents, ax.bbox.extents) * [-1, -1, 1, 1] / 72)
            self._pin_labels(ax)
        return np.max(found, axis=0)

    def _pin_labels(self, ax: Axes) -> None:
        """Keep the axis labels as far out as they are now. Otherwise each rendering measures all the ticks again."""
        x_label, y_label = ax.xaxis.label, ax.yaxis.label
        below = x_label.get_transform().transform(x_label.get_position())[1] - ax.bbox.y0
        beside = y_label.get_transform().transform(y_label.get_position())[0] - ax.bbox.x0
        ax.xaxis.set_label_coords(0.5, 0, offset_copy(ax.transAxes, self.canvas, y=below, units="points"))
        ax.yaxis.set_label_coords(0, 0.5, offset_copy(ax.transAxes, self.canvas, x=beside, units="points"))

    def as_svg(self) -> xml.Element:
        text = io.StringIO()
        self.canvas.savefig(text, format="svg", dpi=144, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
        return svg.parsed(text.getvalue())

    def as_png(self, defaults: Mapping[str, str]) -> bytes:
        for ax in self.axes:
            for artist in ax.get_children():
                if not shows(_when(artist), defaults):
                    artist.set_visible(False)
        self.canvas.set_dpi(DPI)
        self.agg.draw()
        file, image = io.BytesIO(), Image.fromarray(np.asarray(self.agg.buffer_rgba())).convert("RGB")
        image.save(file, "png", dpi=(DPI, DPI), compress_level=3)
        return file.getvalue()


def _when(artist: Artist) -> dict[str, str]:
    gid = artist.get_gid() or ""
    return json.loads(unquote(gid.removeprefix(LAYER))) if gid.startswith(LAYER) else {}


def _key(label: str, artist: Any) -> Key:
    opacity = artist.get_alpha() or 1
    if isinstance(artist, Line2D):
        marker = str(artist.get_marker()).replace("None", "")
        return Key(label, to_hex(artist.get_color()), opacity, str(artist.get_linestyle()), marker, _when(artist))
    return Key(label, to_hex(tuple(np.ravel(artist.get_facecolor())[:3])), opacity, "", "", _when(artist))


def _handle(key: Key) -> Artist:
    if key.line:
        return Line2D([], [], color=key.colour, alpha=key.opacity, linestyle=key.line, marker=key.marker)  # type: ignore[arg-type]
    return Patch(facecolor=key.colour, alpha=key.opacity)
