"""The report and the brief, each as one HTML file that needs nothing else."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from bloodcast.config.study import Study
from bloodcast.report import cells
from bloodcast.report.blocks import Section, Table, shows
from bloodcast.report.charts import letter_width
from bloodcast.report.drawing import Drawn
from bloodcast.report.numbers import FORMATS
from bloodcast.report.wording import Words

TEMPLATE = Path(__file__).with_name("template")
_UNNUMBERED = ("answer", "plan")
_WIDE_LETTER = 2.4  # the room of a Japanese one, in Latin letters
_BRIEF_POINTS, _BRIEF_LETTERS = 9.0, 2200  # so many letters fill a sheet in type of that size


@dataclass(frozen=True)
class Part:
    """A section's share of the committee's part or of the appendix."""

    anchor: str
    number: str
    section: Section
    words: Words


def parts(sections: Mapping[str, tuple[Section, Words]]) -> tuple[list[Part], list[Part]]:
    """The committee's sections, numbered 1, 2, ..., and those of the appendix, numbered A1, A2, ...

    The brief has no number, nor have the sliders, which a printout may lack.
    """
    committee: list[Part] = []
    appendix: list[Part] = []
    numbers = count(1)
    for name, (section, words) in sections.items():
        front, back = section.for_committee(), section.for_appendix()
        if front.blocks:
            committee.append(Part(name, "" if name in _UNNUMBERED else str(next(numbers)), front, words))
        if back.blocks:
            appendix.append(Part(f"{name}-appendix" if front.blocks else name, f"A{len(appendix) + 1}", back, words))
    return committee, appendix


def pages(
    study: Study, sections: Mapping[str, tuple[Section, Words]], drawn: Mapping[str, Drawn], words: Words
) -> tuple[str, str]:
    """The report, and the brief, which is its first section alone."""
    environment = Environment(
        loader=FileSystemLoader(TEMPLATE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    committee, appendix = parts(sections)

    def filled(committee: list[Part], appendix: list[Part], alone: bool) -> str:
        figures = count(1)
        return environment.get_template("page.html").render(
            study=study,
            committee=committee,
            appendix=appendix,
            alone=alone,
            drawn=drawn,
            common=words,
            kind=lambda block: type(block).__name__,
            next_figure=lambda: next(figures),
            grid=_grid,
            caption=cells.caption,
            brief_size=_brief_size,
            shows=shows,
            as_json=json.dumps,
        )

    return filled(committee, appendix, alone=False), filled(committee[:1], [], alone=True)


def _brief_size(text: str) -> str:
    """The printed brief's type. A study with much to say gets it smaller, and keeps to one sheet."""
    letters = sum(1 if letter_width(letter) == 1 else _WIDE_LETTER for letter in text)
    return f"{_BRIEF_POINTS * min(1, _BRIEF_LETTERS / letters) ** 0.5:.1f}pt"


def _grid(table: Table, words: Words) -> list[list[tuple[str, bool]]]:
    """The headings, then the rows: each cell's text, and whether its column holds quantities."""
    forms = cells.forms(table)
    numeric = [form in FORMATS and (place > 0 or form != "plain") for place, form in enumerate(forms)]
    rows = [
        [_cell(value, form, mark, words) for value, form, mark in zip(row, forms, marks, strict=True)]
        for row, marks in zip(table.frame.itertuples(index=False), cells.estimated(table), strict=True)
    ]
    return [list(zip(row, numeric, strict=True)) for row in [cells.headings(table, words), *rows]]


def _cell(value: object, form: str, estimated: bool, words: Words) -> str:
    """An estimate is marked, and not written to the last digit."""
    if not estimated:
        return words.show(value, form)
    return cells.ESTIMATED + words.show(value, "rounded" if form == "exact" else form)
