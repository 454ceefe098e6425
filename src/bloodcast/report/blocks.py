"""What a section is made of. All text is plain text: the page, the figures and the workbook each escape it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from typing import Any, Literal

import pandas as pd
from matplotlib.axes import Axes


@dataclass
class Heading:
    text: str
    summary: bool = False  # repeated on the workbook's summary sheet


@dataclass
class Paragraph:
    text: str
    lead: bool = False  # the section's finding: set larger, and repeated on the workbook's summary sheet
    summary: bool = False  # repeated there, though no lead


@dataclass
class Bullets:
    items: Sequence[str | tuple[str, str]]  # a pair is a term, set in bold, and what it means
    summary: bool = False  # repeated on the workbook's summary sheet


@dataclass
class Callout:
    """A box, which is repeated on the workbook's summary sheet if `summary` is set."""

    title: str
    items: Sequence[str]
    kind: Literal["note", "warning"] = "note"
    summary: bool = False
    shown_from: date | None = None  # hidden until the reader's own calendar has reached this day


@dataclass
class Tiles:
    """Key figures in large type, each as (label, value, small print)."""

    items: Sequence[tuple[str, str, str]]


@dataclass
class Table:
    """A small table of raw values.

    `formats` maps a column to one of numbers.FORMATS or to a list under `names` in the words. A column without one
    takes the list of its own name, or a format that suits its values. A heading is the column's entry in `headings`,
    else under `columns` in the words, else its name.
    """

    title: str
    frame: pd.DataFrame
    formats: Mapping[Any, str] = field(default_factory=dict)
    _: KW_ONLY
    caption: str = ""
    headings: Mapping[Any, str] = field(default_factory=dict)
    strong: Sequence[bool] = ()  # per row, whether to set it in bold
    estimated: Mapping[Any, Sequence[bool]] = field(default_factory=dict)  # by column and row: no table gave it
    simulated: bool = False
    folded: bool = False  # closed on screen until the reader opens it
    summary: bool = False  # repeated on the workbook's summary sheet


@dataclass
class Figure:
    """A chart, saved as results/figures/`name`.svg and .png.

    `draw(ax, key)` fills one panel, for each key of `panels` (key: title), or once with None. Panels stand side by
    side on a laptop and under each other on a phone, so each needs its own axis labels. Artists with a `label` make the
    legend: add none yourself.
    """

    name: str
    title: str
    alt: str
    draw: Callable[[Axes, Any], object]
    panels: Mapping[Any, str] = field(default_factory=lambda: {None: ""})
    _: KW_ONLY
    caption: str = ""
    height: float = 0  # of one panel in inches, where the default does not suit
    share_y: bool = False
    simulated: bool = False


@dataclass
class Switch:
    """A choice for the reader among `options` (value: label). The first shows without JavaScript and in the files."""

    name: str
    label: str
    options: Mapping[str, str]


@dataclass
class Switches:
    """The controls for the views and figure layers (charts.layer) of a section.

    They stay on screen to the end of the section, or of the view that holds them.
    """

    items: Sequence[Switch]


@dataclass
class View:
    """Blocks that show only while the section's switches have these values."""

    when: Mapping[str, str]
    blocks: Sequence["Block"]


@dataclass
class SideBySide:
    """Runs of blocks that stand side by side, or on a phone under each other."""

    columns: Sequence[Sequence["Block"]]

    @property
    def blocks(self) -> list["Block"]:
        return [block for column in self.columns for block in column]


@dataclass
class Sliders:
    """What template/plan.js looks up and adds. It shows only where scripts run."""

    plan: Mapping[str, Any]


@dataclass
class Appendix:
    """Blocks for the analyst. They leave the committee's part, and stand in the appendix under `title`.

    It stands among a section's own blocks, not inside a view. Without a title it takes the section's.
    """

    blocks: Sequence["Block"]
    title: str = ""


Block = (
    Heading | Paragraph | Bullets | Callout | Tiles | Table | Figure | Switches | View | SideBySide | Sliders | Appendix
)


@dataclass
class Section:
    title: str
    blocks: Sequence[Block]
    in_appendix: bool = False  # all of it

    @property
    def defaults(self) -> dict[str, str]:
        """The value that each switch starts with."""
        controls = [block for block in self.walk(hidden=True) if isinstance(block, Switches)]
        return {switch.name: next(iter(switch.options)) for block in controls for switch in block.items}

    def for_committee(self) -> "Section":
        blocks = [] if self.in_appendix else self.blocks
        return Section(self.title, [block for block in blocks if not isinstance(block, Appendix)])

    def for_appendix(self) -> "Section":
        if self.in_appendix:
            return self
        parts = [block for block in self.blocks if isinstance(block, Appendix)]
        title = next((part.title for part in parts if part.title), self.title)
        return Section(title, [block for part in parts for block in part.blocks])

    def walk(self, hidden: bool = False) -> Iterator[Block]:
        """The blocks with columns, appendices and views opened up: those that show at the start, or all."""

        def opened(blocks: Sequence[Block]) -> Iterator[Block]:
            for block in blocks:
                if not isinstance(block, View | SideBySide | Appendix):
                    yield block
                elif not isinstance(block, View) or hidden or shows(block.when, self.defaults):
                    yield from opened(block.blocks)

        return opened(self.blocks)


def shows(when: Mapping[str, str], chosen: Mapping[str, str]) -> bool:
    return all(chosen.get(name, value) == value for name, value in when.items())
