"""Whole tables put into a finished workbook, a column at a time.

XlsxWriter makes the workbook, with its styles and headings. Cell by cell, it would take as long over a national study's
tables as half of the figures do.
"""

import re
from dataclasses import dataclass
from typing import IO, Any
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import pandas as pd
from xlsxwriter.utility import xl_col_to_name

_LONGEST_TEXT = 32_767
# The format spells these as _xHHHH_, and so too the first letter of text that already looks like that.
_UNSPELLABLE = re.compile("_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class SheetTable:
    """A table for a sheet that ends in rows of blank cells, each row a set of styles. The table takes their place."""

    sheet: int  # its place in the workbook, from 0
    first: int  # the first of those rows, from 0
    frame: pd.DataFrame
    styles: np.ndarray  # for each row of the table, which of the sets it has


def fill_in(book: IO[bytes], tables: list[SheetTable], out: IO[bytes]) -> None:
    by_part = {f"xl/worksheets/sheet{table.sheet + 1}.xml": table for table in tables}
    with ZipFile(book) as empty, ZipFile(out, "w") as filled:
        for part in empty.infolist():
            xml = empty.read(part).decode()
            xml = _with_rows(xml, by_part[part.filename]) if part.filename in by_part else xml
            filled.writestr(part, xml, ZIP_DEFLATED, compresslevel=3)


def _with_rows(xml: str, table: SheetTable) -> str:
    start, end = xml.index(f'<row r="{table.first + 1}"'), xml.index("</sheetData>")
    styles = np.array(re.findall(r'<c [^>]*?\bs="(\d+)"', xml[start:end]), object).reshape(-1, table.frame.shape[1])
    numbers = np.array([str(table.first + row + 1) for row in range(len(table.frame))], object)

    pieces = ['<row r="' + numbers + '">']
    for place, (_, column) in enumerate(table.frame.items()):
        codes, distinct = pd.factorize(column)
        contents = np.array([*map(_content, distinct.tolist()), ""], object)[codes]
        cells = f'<c r="{xl_col_to_name(place)}' + numbers + ('" s="' + styles[:, place])[table.styles] + contents
        pieces.append(np.where(codes < 0, "", cells))
    lines = "</row>".join(map("".join, zip(*pieces, strict=True))) + "</row>"

    last = f"{xl_col_to_name(table.frame.shape[1] - 1)}{numbers[-1]}"
    return re.sub('<dimension ref="[^"]*"', f'<dimension ref="A1:{last}"', xml[:start]) + lines + xml[end:]


def _content(value: Any) -> str:
    """The rest of a cell. Text is never a formula, whatever it starts with."""
    if isinstance(value, bool):
        return f'" t="b"><v>{value:d}</v></c>'
    if not isinstance(value, str) and abs(value) != np.inf:
        return f'"><v>{value}</v></c>'
    text = _UNSPELLABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(str(value)[:_LONGEST_TEXT]))
    return f'" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
