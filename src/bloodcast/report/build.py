"""From result tables to the page, the workbook and the figures."""

import pkgutil
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

import pandas as pd

from bloodcast import companions
from bloodcast.config.study import Study
from bloodcast.report import fonts, sections
from bloodcast.report.blocks import Figure, Section
from bloodcast.report.context import Context
from bloodcast.report.drawing import Order, draw_all
from bloodcast.report.page import page
from bloodcast.report.wording import Words
from bloodcast.report.workbook import write_workbook


def compose(study: Study, tables: Mapping[str, pd.DataFrame]) -> dict[str, tuple[Section, Words]]:
    """The sections that these tables allow, by name and in order, each with its words."""
    names = [found.name for found in pkgutil.iter_modules(sections.__path__)]
    modules = {name: import_module(f"{sections.__name__}.{name}") for name in names}
    for found in pkgutil.iter_modules(companions.__path__):
        modules[found.name] = import_module(f"{companions.__name__}.{found.name}.section")
    composed = {}
    for name in sorted(modules, key=lambda name: modules[name].ORDER):
        words = Words(study.language, name, fiscal=study.year_start_month != 1)
        if section := modules[name].build(Context(study, tables, words)):
            composed[name] = (section, words)
    return composed


def write_report(
    study: Study, tables: Mapping[str, pd.DataFrame], html: Path, xlsx: Path, figures: Path, threads: int = 1
) -> set[str]:
    """Write the report. Gives the letters for which this computer has no font, and which the PNG files so lack."""
    composed = compose(study, tables)
    words = Words(study.language)
    families, missing = fonts.families(study.language, _letters(study, tables))
    orders = [
        Order(block, section.defaults, _subtitle(study, block, words), families, figures)
        for section, _ in composed.values()
        for block in section.walk(hidden=True)
        if isinstance(block, Figure)
    ]
    if len({order.figure.name for order in orders}) < len(orders):
        raise ValueError("two figures have the same name")
    figures.mkdir(parents=True, exist_ok=True)
    html.write_text(page(study, composed, draw_all(orders, threads), words), "utf-8")
    write_workbook(xlsx, study, composed, tables, words)
    return missing


def _subtitle(study: Study, figure: Figure, words: Words) -> str:
    """The label comes first, where a long name cannot push it off the figure."""
    return f"{words('simulated')} · {study.name}" if figure.simulated or study.simulated else study.name


def _letters(study: Study, tables: Mapping[str, pd.DataFrame]) -> set[str]:
    """Every letter that a user's names may bring into a figure."""
    columns = [column for table in tables.values() for _, column in table.select_dtypes(exclude="number").items()]
    return set(study.name).union(*(str(value) for column in columns for value in column.unique()))
