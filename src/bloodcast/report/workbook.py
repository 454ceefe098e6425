"""The report as a workbook: a summary sheet, then every result table, with numbers as numbers and text as text."""

import io
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import pandas as pd
import xlsxwriter

from bloodcast.base.terms import ALL
from bloodcast.blood import tables as blood
from bloodcast.blood.donors import stages as donors
from bloodcast.companions.futures import stages as futures
from bloodcast.companions.hepatitis import stages as hepatitis
from bloodcast.companions.rate_study import stages as rate_study
from bloodcast.companions.seasonal_excess import stages as seasonal_excess
from bloodcast.config.study import Study
from bloodcast.report import cells
from bloodcast.report.blocks import Block, Bullets, Callout, Heading, Paragraph, Section, Table
from bloodcast.report.charts import letter_width
from bloodcast.report.context import is_estimated, is_simulated
from bloodcast.report.numbers import FORMATS
from bloodcast.report.sheet_rows import SheetTable, fill_in
from bloodcast.report.wording import Words

MAX_ROWS = 20_000  # a longer table is for a program to read, from its CSV file
_LONGEST_NAME = 31  # of a sheet
_DECLARED = (blood, donors, rate_study, seasonal_excess, hepatitis, futures)
_FRACTIONS = {table.name: table.fractions for module in _DECLARED for table in module.TABLES}
_ACCENT, _GREY = "#12436d", "#596572"
_SUMMARY_COLUMNS, _SUMMARY_WIDTH, _NARROWEST = 8, 16, 14


@dataclass(frozen=True)
class Finding:
    """What a section repeats on the summary sheet."""

    title: str
    blocks: list[Block]
    words: Words


def findings(sections: Iterable[tuple[Section, Words]]) -> list[Finding]:
    def repeated(block: Block) -> bool:
        return getattr(block, "lead", False) or getattr(block, "summary", False)

    found = [Finding(section.title, list(filter(repeated, section.walk())), words) for section, words in sections]
    return [finding for finding in found if finding.blocks]


def write_workbook(
    path: Path,
    study: Study,
    tables: Mapping[str, pd.DataFrame],
    words: Sequence[Words],
    summary: Callable[[], list[Finding]],
) -> None:
    """`words` are the sections', in order. `summary` is called last, so that it can be worked out meanwhile."""
    common = Words(study.language)
    # Tables follow the sections that describe them, and take their headings from those sections' words.
    owners = {key.removeprefix("tables."): own for own in words for key in own.entries if key.startswith("tables.")}
    with xlsxwriter.Workbook(empty := io.BytesIO(), {"in_memory": True}) as book:
        # A fixed date, so that the same results give the same bytes.
        book.set_properties({"title": study.name, "created": datetime(2000, 1, 1)})
        writer = _Writer(book, study, common)
        for name in dict.fromkeys([*owners, *sorted(tables)]):
            if name in tables and len(tables[name]) and name != blood.PLANS.name:  # that one only serves the sliders
                writer.result(name, tables[name], owners.get(name, common))
        writer.summary(summary())
    with path.open("wb") as file:
        fill_in(empty, writer.tables, file)


class _Writer:
    def __init__(self, book: xlsxwriter.Workbook, study: Study, words: Words) -> None:
        self.book, self.study, self.words = book, study, words
        self.front = book.add_worksheet(words("workbook.summary"))
        self.row = 0
        self.tables: list[SheetTable] = []
        self.titles: dict[str, str] = {}
        self.styles: dict[str, Any] = {}

    def style(self, **properties: Any) -> Any:
        if repr(properties) not in self.styles:
            self.styles[repr(properties)] = self.book.add_format({"valign": "top", **properties})
        return self.styles[repr(properties)]

    def summary(self, found: list[Finding]) -> None:
        self.front.hide_gridlines(2)
        self.front.set_column(0, 0, 2 * _SUMMARY_WIDTH)
        self.front.set_column(1, _SUMMARY_COLUMNS - 1, _SUMMARY_WIDTH)
        self.front.set_landscape()
        self.front.fit_to_pages(1, 0)
        self.text(self.study.name, font_size=18, bold=True)
        if self.study.simulated:
            self.text(self.words("simulated_study"), bold=True)
        for finding in found:
            self.heading(finding.title)
            for block in finding.blocks:
                if isinstance(block, Paragraph):
                    self.text(block.text)
                elif isinstance(block, Heading):
                    self.text(block.text, bold=True)
                elif isinstance(block, Bullets):
                    for item in block.items:
                        self.text(item if isinstance(item, str) else finding.words("colon").join(item))
                elif isinstance(block, Callout):
                    self.text(block.title, bold=True)
                    for item in block.items:
                        self.text(item)
                elif isinstance(block, Table):
                    self.table(block, finding.words)
        self.heading(self.words("workbook.sheets"))
        link = self.style(font_color=_ACCENT, underline=1)
        for row, (name, title) in enumerate(self.titles.items(), self.row):
            self.front.write_url(row, 0, f"internal:'{name[:_LONGEST_NAME]}'!A1", link, name)
            self.front.write_string(row, 1, title)

    def heading(self, text: str) -> None:
        self.row += 1
        self.text(text, font_size=13, bold=True, font_color=_ACCENT)

    def text(self, text: str, **properties: Any) -> None:
        """A paragraph across the summary sheet. Spreadsheets do not fit the height of merged cells themselves."""
        style, size = self.style(text_wrap=True, **properties), properties.get("font_size", 11)
        self.front.merge_range(self.row, 0, self.row, _SUMMARY_COLUMNS - 1, "", style)
        self.front.write_string(self.row, 0, text, style)
        lines = math.ceil(_width(text) * size / 10 / ((_SUMMARY_COLUMNS + 1) * _SUMMARY_WIDTH))
        self.front.set_row(self.row, 1.4 * size * lines + 4)
        self.row += 1

    def table(self, table: Table, words: Words) -> None:
        self.text(self.marked(table.title, table.simulated), bold=True)
        forms = cells.forms(table)
        self.header(self.front, self.row, cells.headings(table, words), forms)
        strong = list(table.strong) or [False] * len(table.frame)
        for values, bold, marks in zip(
            table.frame.itertuples(index=False), strong, cells.estimated(table), strict=True
        ):
            self.row += 1
            for column, (value, form) in enumerate(zip(values, forms, strict=True)):
                if form in FORMATS and not isinstance(value, tuple | str):
                    shown_as = f'"{cells.ESTIMATED}"' * marks[column] + FORMATS[form][1]
                    _put_number(self.front, self.row, column, value, self.style(num_format=shown_as, bold=bool(bold)))
                else:
                    style = self.style(bold=bool(bold), text_wrap=True, align="right" if form in FORMATS else "left")
                    self.front.write_string(self.row, column, words.show(value, form), style)
        self.row += 1
        if caption := cells.caption(table, words):
            self.text(caption, font_color=_GREY)
        self.row += 1

    def marked(self, title: str, simulated: bool) -> str:
        return self.words("marked_simulated", name=title) if simulated or self.study.simulated else title

    def header(self, sheet: Any, row: int, headings: list[str], forms: list[str]) -> None:
        for column, (heading, form) in enumerate(zip(headings, forms, strict=True)):
            align = "right" if form in FORMATS else "left"
            style = self.style(bold=True, font_color="white", bg_color=_ACCENT, text_wrap=True, align=align)
            sheet.write_string(row, column, heading, style)
        sheet.set_row(row, 4 + 15 * math.ceil(max(map(_width, headings)) / (_NARROWEST - 1)))

    def result(self, name: str, table: pd.DataFrame, words: Words) -> None:
        """A sheet with the CSV file's own column names and codes, under headings in the report's language."""
        sheet = self.book.add_worksheet(name[:_LONGEST_NAME])
        title = self.titles[name] = words.entries.get(f"tables.{name}", name)

        shown = table
        if len(shown) > MAX_ROWS and "region" in shown and (shown["region"] == ALL).any():
            shown = shown[shown["region"] == ALL]
        shown = shown.head(MAX_ROWS)
        remarks = [words("workbook.simulated")] if is_simulated(shown) else []
        estimated = is_estimated(shown).to_numpy(int)
        if estimated.any():
            remarks.append(words("workbook.estimated"))
        if len(shown) < len(table):
            remarks.append(words("workbook.cut", shown=len(shown), rows=len(table), name=name))
        sheet.write_string(0, 0, self.marked(title, False), self.style(bold=True, font_size=13))
        sheet.write_string(1, 0, words.sentences(*remarks), self.style(font_color=_GREY))

        forms = [_form(str(key), column, _FRACTIONS.get(name, ())) for key, column in shown.items()]
        self.header(sheet, 2, [words.heading(key) for key in shown], forms)
        for place, (key, form) in enumerate(zip(shown, forms, strict=True)):
            sheet.write_string(3, place, key, self.style(font_color=_GREY, bottom=1))
            shown_as = FORMATS[form][1] if form in FORMATS else "@" if shown[key].dtype == "str" else "General"
            sheet.write_blank(4, place, None, self.style(num_format=shown_as))
            sheet.write_blank(5, place, None, self.style(num_format=shown_as, italic=True))
            longest = 0 if form in FORMATS else max(map(_width, shown[key].dropna().astype(str).unique()), default=0)
            sheet.set_column(place, place, min(max(longest + 2, len(key) + 4, _NARROWEST), 100))
        self.tables.append(SheetTable(sheet.index, 4, shown, estimated))
        sheet.freeze_panes(4, 0)
        sheet.autofilter(3, 0, 3 + len(shown), len(forms) - 1)


def _form(name: str, column: pd.Series, fractions: tuple[str, ...]) -> str:
    form = cells.suited(name, column)
    if form not in FORMATS:
        return "text"
    # Some fractions are too large to read as per cent, and others too small for its two decimals.
    size = column.abs()
    if name in fractions and size.max() <= 20 and not 0 < size.max() < 1e-3:
        return "percent2"
    return "plain" if form == "number" and size.median() < 0.01 else form


def _put_number(sheet: Any, row: int, column: int, value: Any, style: Any) -> None:
    if pd.isna(value):
        return
    if math.isinf(value):
        sheet.write_string(row, column, str(value), style)
    else:
        sheet.write_number(row, column, value, style)


def _width(text: str) -> int:
    return sum(map(letter_width, text))
