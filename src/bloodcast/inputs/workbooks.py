"""What an xlsx file's own XML must be asked, because the reader of its cells does not tell."""

import fnmatch
import io
import re
import shutil
import zipfile
from html import unescape
from typing import IO

from bloodcast.base.errors import InputError
from bloodcast.inputs import limits

_SHEETS = "xl/worksheets/*.xml"
_START_BYTES = 2**16
_ODD_SIZE = re.compile(rb'<(?:\w+:)?dimension ref="(?![A-Z]+[1-9]\d*(?::[A-Z]+[1-9]\d*)?")[^>]*/>')
_ANY_FORMULA = re.compile(rb"[<:]f[ >/]")
_FORMULA = re.compile(
    rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"([^>]*)>\s*<(?:\w+:)?f\b(?:[^>]*/>|[^>]*>[^<]*</[^>]*>)\s*'
    rb"(?:<(?:\w+:)?v>([^<]*))?"
)


def column_position(letters: str) -> int:
    """0 for A, 26 for AA."""
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def check_extent(archive: zipfile.ZipFile, place: str) -> None:
    """A sheet is held in memory as a full rectangle, so one stray cell far from the table would exhaust it."""

    def size(corners: list[tuple[bytes, bytes]]) -> int:
        letters = max((column for column, _ in corners), key=lambda column: (len(column), column), default=b"")
        return (column_position(letters.decode()) + 1) * max((int(row) for _, row in corners), default=0)

    for name in fnmatch.filter(archive.namelist(), _SHEETS):
        with archive.open(name) as xml:
            chunk = xml.read(_START_BYTES)
            declared = re.findall(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', chunk)
            if declared and size(declared) <= limits.MAX_SHEET_CELLS:
                continue
            corners: list[tuple[bytes, bytes]] = []  # of cells with content: formatting alone also widens `dimension`
            while chunk:
                corners += re.findall(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>', chunk)
                if size(corners) > limits.MAX_SHEET_CELLS:
                    raise InputError(
                        f"{place} has a sheet that spans more than the limit of {limits.MAX_SHEET_CELLS:,} cells. "
                        "Delete stray cells far from the table, or save the table as CSV."
                    )
                corners = [max(corners, key=lambda cell: (len(cell[0]), cell[0])), corners[-1]] if corners else []
                chunk = xml.read(2**22)


def without_odd_sizes(archive: zipfile.ZipFile) -> IO[bytes] | None:
    """A copy in which no sheet states its size as whole rows (1:400) or columns, if one does. Calamine fails on it."""

    def is_odd(name: str) -> bool:
        with archive.open(name) as xml:
            return bool(_ODD_SIZE.search(xml.read(_START_BYTES)))

    if not (odd := list(filter(is_odd, fnmatch.filter(archive.namelist(), _SHEETS)))):
        return None
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as mended:
        for name in archive.namelist():
            with archive.open(name) as old, mended.open(name, "w", force_zip64=True) as new:
                if name in odd:
                    new.write(_ODD_SIZE.sub(b"", old.read(_START_BYTES)))
                shutil.copyfileobj(old, new)
    return copy


def uncalculated(archive: zipfile.ZipFile, sheet: str) -> dict[int, int]:
    """Per column's position, the first row with a formula that has no result.

    Programs that write workbooks leave the result out, or store 0 and ask for a calculation on opening.
    """
    if not (member := _member(archive, sheet)):
        return {}
    pending = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
    found: dict[int, int] = {}
    with archive.open(member) as xml:
        rest = b""
        while chunk := xml.read(2**22):
            whole, _, rest = (rest + chunk).rpartition(b"row>")
            rest = rest[-limits.MAX_LINE_BYTES :]
            for letters, row, attributes, result in _FORMULA.findall(whole) if _ANY_FORMULA.search(whole) else ():
                empty_text = b't="str"' in attributes and not pending
                if (not result and not empty_text) or (pending and result == b"0"):
                    found.setdefault(column_position(letters.decode()), int(row))
    return found


def _member(archive: zipfile.ZipFile, sheet: str) -> str | None:
    """The file in the archive that holds a sheet."""

    def elements(member: str, tag: str) -> list[dict[str, str]]:
        text = archive.read(member).decode(errors="replace") if member in archive.namelist() else ""
        tags = re.findall(rf'<(?:\w+:)?{tag} ((?:[^>"]|"[^"]*")*)>', text)
        return [{name: unescape(value) for name, value in re.findall(r'(\w+)="([^"]*)"', found)} for found in tags]

    ids = [found.get("id") for found in elements("xl/workbook.xml", "sheet") if found.get("name") == sheet]
    for link in elements("xl/_rels/workbook.xml.rels", "Relationship"):
        member = "xl/" + link.get("Target", "").removeprefix("/xl/")
        if link.get("Id") in ids and member in archive.namelist():
            return member
    return None
