"""Limits on input files. Each lies well above real use, so that a wrong or damaged file is refused quickly."""

from bloodcast.base import notes
from bloodcast.base.errors import InputError

MAX_LINE_BYTES = 2**20
MAX_COLUMNS = 2_000
MAX_UNPACKED_BYTES = 32 * 2**30
MAX_PACKING_RATIO = 500  # registers pack about 5 to 1; applies past FREELY_UNPACKED_BYTES
FREELY_UNPACKED_BYTES = 64 * 2**20
MAX_WORKBOOK_BYTES = 4 * 2**30
MAX_SHEET_CELLS = 50_000_000
MAX_TABLE_FIGURES = 2_000_000
MAX_TITLE_ROWS = 100
MAX_YEAR_SPAN = 400
FIRST_YEAR, LAST_YEAR = 1700, 2300
SPREADSHEET_ROWS = (2**16, 2**20)  # of xls and xlsx


def warn_if_cut(last_row: int, place: str) -> None:
    """A spreadsheet drops the rows past its last one. A header may have been added or taken off since."""
    if any(abs(last_row - most) <= 1 for most in SPREADSHEET_ROWS):
        notes.warn("inputs.cut_at_last_row", place=place, rows=last_row)


def check_columns(count: int, place: str) -> None:
    if count > MAX_COLUMNS:
        raise InputError(
            f"{place} has {count:,} columns, past the limit of {MAX_COLUMNS:,}. "
            "Check that it is the right file, and delete the columns that the study does not use."
        )


def check_year_span(first: int, last: int, place: str) -> None:
    if last - first >= MAX_YEAR_SPAN:
        raise InputError(
            f"{place} runs from {first} to {last}, past the limit of {MAX_YEAR_SPAN} years. "
            "Correct the mistyped year, or keep fewer years with `where`."
        )


def check_unpacked(size: int, packed: int, place: str, limit: int = MAX_UNPACKED_BYTES) -> None:
    if size > min(limit, max(FREELY_UNPACKED_BYTES, packed * MAX_PACKING_RATIO)):
        raise InputError(
            f"{place} unpacks to more than the limit of {limit // 2**30} GB or {MAX_PACKING_RATIO} times its size. "
            "If it is the right file, unpack it and name the CSV files in it."
        )
