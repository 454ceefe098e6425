"""From result tables to the brief, the page, the workbook and the figures."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from types import ModuleType

import pandas as pd

from bloodcast.companions.futures import section as futures
from bloodcast.companions.hepatitis import section as hepatitis
from bloodcast.companions.rate_study import section as rate_study
from bloodcast.companions.seasonal_excess import section as seasonal_excess
from bloodcast.config.study import Study
from bloodcast.report import fonts
from bloodcast.report.blocks import Figure, Section
from bloodcast.report.context import Context
from bloodcast.report.drawing import Order, draw_all
from bloodcast.report.page import pages
from bloodcast.report.sections.answer import section as answer
from bloodcast.report.sections.data import section as data
from bloodcast.report.sections.donors import section as donors
from bloodcast.report.sections.edition import section as edition
from bloodcast.report.sections.gap import section as gap
from bloodcast.report.sections.models import section as models
from bloodcast.report.sections.plan import section as plan
from bloodcast.report.sections.track_record import section as track_record
from bloodcast.report.sections.trust import section as trust
from bloodcast.report.sections.why import section as why
from bloodcast.report.wording import Words
from bloodcast.report.workbook import write_workbook

# In the order of the page. The committee's part prints to eight pages at most, so its sections put their details into
# an `Appendix` block. The others stand in the appendix whole.
COMMITTEE = (answer, plan, edition, gap, why, donors, track_record, trust)
APPENDIX = (models, rate_study, seasonal_excess, hepatitis, futures, data)
SECTIONS = (*COMMITTEE, *APPENDIX)


def compose(study: Study, tables: Mapping[str, pd.DataFrame]) -> dict[str, tuple[Section, Words]]:
    """The sections that these tables allow, by name and in order, each with its words."""
    composed = {}
    for module in SECTIONS:
        folder, words = Path(str(module.__file__)).parent, _words(study, module)
        if section := module.build(Context(study, tables, words)):
            composed[folder.name] = (replace(section, in_appendix=module in APPENDIX), words)
    if "answer" not in composed:
        words, others = _words(study, answer), [section for section, _ in composed.values()]
        composed = {"answer": (answer.of_findings(Context(study, tables, words), others), words), **composed}
    return composed


def _words(study: Study, module: ModuleType) -> Words:
    stem = Path(str(module.__file__)).parent / "words/section"
    return Words(study.language, stem, fiscal=study.year_start_month != 1)


def write_report(
    study: Study,
    tables: Mapping[str, pd.DataFrame],
    html: Path,
    xlsx: Path,
    figures: Path,
    threads: int = 1,
    brief: Path | None = None,
) -> set[str]:
    """Write the report, and the brief, which by default is brief.html beside it.

    Gives the letters for which this computer has no font, and which the PNG files so lack.
    """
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
    report, first_page = pages(study, composed, draw_all(orders, threads), words)
    (brief or html.with_name("brief.html")).write_text(first_page, "utf-8")
    html.write_text(report, "utf-8")
    write_workbook(xlsx, study, composed, tables, words)
    return missing


def _subtitle(study: Study, figure: Figure, words: Words) -> str:
    """The label comes first, where a long name cannot push it off the figure."""
    return f"{words('simulated')} · {study.name}" if figure.simulated or study.simulated else study.name


def _letters(study: Study, tables: Mapping[str, pd.DataFrame]) -> set[str]:
    """Every letter that a user's names may bring into a figure."""
    columns = [column for table in tables.values() for _, column in table.select_dtypes(exclude="number").items()]
    return set(study.name).union(*(str(value) for column in columns for value in column.unique()))
