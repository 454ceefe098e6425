"""From result tables to the brief, the page, the workbook and the figures."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import ModuleType

import pandas as pd

from bloodcast.companions.futures import section as futures
from bloodcast.companions.hepatitis import section as hepatitis
from bloodcast.companions.rate_study import section as rate_study
from bloodcast.companions.seasonal_excess import section as seasonal_excess
from bloodcast.config.study import Study
from bloodcast.report import fonts, kept
from bloodcast.report.blocks import Figure, Section
from bloodcast.report.context import Context, Read
from bloodcast.report.drawing import Drawn, Order, draw
from bloodcast.report.forked import meanwhile, results_of
from bloodcast.report.page import pages
from bloodcast.report.sections.answer import section as answer
from bloodcast.report.sections.data import section as data
from bloodcast.report.sections.donors import section as donors
from bloodcast.report.sections.edition import section as edition
from bloodcast.report.sections.gap import section as gap
from bloodcast.report.sections.models import section as models
from bloodcast.report.sections.plan import section as plan
from bloodcast.report.sections.scenarios import section as scenarios
from bloodcast.report.sections.track_record import section as track_record
from bloodcast.report.sections.trust import section as trust
from bloodcast.report.sections.why import section as why
from bloodcast.report.wording import Words
from bloodcast.report.workbook import findings, write_workbook

# In the order of the page. The committee's part prints to eight pages at most, so its sections put their details into
# an `Appendix` block. The others stand in the appendix whole.
COMMITTEE = (answer, plan, edition, gap, scenarios, why, donors, track_record, trust)
APPENDIX = (models, rate_study, seasonal_excess, hepatitis, futures, data)
SECTIONS = (*COMMITTEE, *APPENDIX)
_IN_NO_FIGURE = ("notes", "provenance", "quality")


def compose(study: Study, tables: Mapping[str, pd.DataFrame]) -> dict[str, tuple[Section, Words]]:
    """The sections that these tables allow, by name and in order, each with its words."""
    return {name: (section, context.words) for name, (section, context) in _built(study, tables).items()}


def _built(study: Study, tables: Mapping[str, pd.DataFrame]) -> dict[str, tuple[Section, Context]]:
    built = {}
    for module in SECTIONS:
        context = Context(study, tables, _words(study, module))
        if section := module.build(context):
            built[Path(str(module.__file__)).parent.name] = replace(section, in_appendix=module in APPENDIX), context
    if "answer" not in built:
        context, others = Context(study, tables, _words(study, answer)), [section for section, _ in built.values()]
        built = {"answer": (answer.of_findings(context, others), context), **built}
    return built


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
    cache: Path | None = None,
) -> set[str]:
    """Write the report, and the brief, which by default is brief.html beside it.

    Figures are kept in the folder `cache` for the next time. Gives the letters for which this computer has no font,
    and which the PNG files so lack.
    """
    figures.mkdir(parents=True, exist_ok=True)
    workbook = partial(write_workbook, xlsx, study, tables, [_words(study, module) for module in SECTIONS])
    with meanwhile(workbook, threads) as summarise:
        built = _built(study, tables)
        composed = {name: (section, context.words) for name, (section, context) in built.items()}
        summarise(findings(composed.values()))
        letters = _letters(study, tables)
        # Few of the config's texts reach a figure, so a letter that only they lack is not worth a warning.
        families, missing = fonts.families(study.language, letters | set(repr(study)))
        drawn = _drawn(study, built, families, threads, cache)
        for name, content in (file for figure in drawn.values() for file in figure.files.items()):
            (figures / name).write_bytes(content)
        report, first_page = pages(study, composed, drawn, Words(study.language))
        (brief or html.with_name("brief.html")).write_text(first_page, "utf-8")
        html.write_text(report, "utf-8")
    return missing & letters


def _drawn(
    study: Study, built: dict[str, tuple[Section, Context]], families: list[str], threads: int, cache: Path | None
) -> dict[str, Drawn]:
    """Each figure by its name, kept or new."""
    contexts = {name: context for name, (_, context) in built.items()}
    orders = {
        name: [
            Order(block, section.defaults, _subtitle(study, block, context.words), families)
            for block in section.walk(hidden=True)
            if isinstance(block, Figure)
        ]
        for name, (section, context) in built.items()
    }
    names = [order.figure.name for own in orders.values() for order in own]
    if len(set(names)) < len(names):
        raise ValueError("two figures have the same name")
    orders = {section: own for section, own in orders.items() if own}
    found = {
        section: cache and kept.found_in(cache / section, contexts[section], own) for section, own in orders.items()
    }
    due = [(section, order) for section, own in orders.items() if not found[section] for order in own]
    due.sort(key=lambda task: -len(task[1].figure.panels))

    def drawn_with_reads(section: str, order: Order) -> tuple[Drawn, dict[str, Read]]:
        return draw(order), contexts[section].reads

    results = results_of([partial(drawn_with_reads, *task) for task in due], threads)
    new = {order.figure.name: result for (_, order), result in zip(due, results, strict=True)}
    drawn: dict[str, Drawn] = {}
    for section, own in orders.items():
        figures = found[section] or [new[order.figure.name][0] for order in own]
        drawn |= {order.figure.name: figure for order, figure in zip(own, figures, strict=True)}
        if cache and not found[section]:
            reads = {key: read for order in own for key, read in new[order.figure.name][1].items()}
            kept.keep(cache / section, contexts[section], own, list(reads.values()), figures)
    return drawn


def _subtitle(study: Study, figure: Figure, words: Words) -> str:
    """The label comes first, where a long name cannot push it off the figure."""
    return f"{words('simulated')} · {study.name}" if figure.simulated or study.simulated else study.name


def _letters(study: Study, tables: Mapping[str, pd.DataFrame]) -> set[str]:
    """Every letter that a user's names may bring into a figure."""
    names = [table.select_dtypes(exclude="number") for name, table in tables.items() if name not in _IN_NO_FIGURE]
    columns = [column for table in names for _, column in table.items()]
    return set(study.name).union(*(str(value) for column in columns for value in column.unique()))
