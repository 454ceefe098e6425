"""The report as one HTML file that needs nothing else."""

import json
from collections.abc import Mapping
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


def page(study: Study, sections: Mapping[str, tuple[Section, Words]], drawn: Mapping[str, Drawn], words: Words) -> str:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    figures = count(1)
    return environment.get_template("page.html").render(
        study=study,
        sections=sections,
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
