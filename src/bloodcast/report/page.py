"""The report as one HTML file that needs nothing else."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from bloodcast.config.study import Study
from bloodcast.report import cells
from bloodcast.report.blocks import Section, Table, shows
from bloodcast.report.drawing import Drawn
from bloodcast.report.numbers import FORMATS
from bloodcast.report.wording import Words

TEMPLATE = Path(__file__).with_name("template")


@dataclass(frozen=True)
class Part:
    """A section's share of the committee's part or of the appendix."""

    anchor: str
    number: str
    section: Section
    words: Words


def parts(sections: Mapping[str, tuple[Section, Words]]) -> tuple[list[Part], list[Part]]:
    """The committee's sections, numbered 1, 2, ..., and those of the appendix, numbered A1, A2, ..."""
    committee: list[Part] = []
    appendix: list[Part] = []
    for name, (section, words) in sections.items():
        front, back = section.for_committee(), section.for_appendix()
        if front.blocks:
            committee.append(Part(name, str(len(committee) + 1), front, words))
        if back.blocks:
            appendix.append(Part(f"{name}-appendix" if front.blocks else name, f"A{len(appendix) + 1}", back, words))
    return committee, appendix


def page(study: Study, sections: Mapping[str, tuple[Section, Words]], drawn: Mapping[str, Drawn], words: Words) -> str:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    figures = count(1)
    committee, appendix = parts(sections)
    return environment.get_template("page.html").render(
        study=study,
        committee=committee,
        appendix=appendix,
        drawn=drawn,
        common=words,
        kind=lambda block: type(block).__name__,
        next_figure=lambda: next(figures),
        grid=_grid,
        shows=shows,
        as_json=json.dumps,
    )


def _grid(table: Table, words: Words) -> list[list[tuple[str, bool]]]:
    """The headings, then the rows: each cell's text, and whether its column holds quantities."""
    forms = cells.forms(table)
    numeric = [form in FORMATS and (place > 0 or form != "plain") for place, form in enumerate(forms)]
    rows = [list(map(words.show, row, forms)) for row in table.frame.itertuples(index=False)]
    return [list(zip(row, numeric, strict=True)) for row in [cells.headings(table, words), *rows]]
