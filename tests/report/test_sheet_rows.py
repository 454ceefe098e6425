"""A table that is put into a workbook reads as it does where XlsxWriter has written every cell."""

import io

import numpy as np
import openpyxl
import pandas as pd
import xlsxwriter
from hypothesis import example, given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from bloodcast.report.sheet_rows import SheetTable, fill_in

TEXT = st.text("a =<>&\"'\n\r\t\x01_x0献𠮷", min_size=1, max_size=8)
NUMBERS = st.floats(-1e30, 1e30).map(lambda number: float(f"{number:.10g}"))
ROWS = st.lists(
    st.tuples(st.none() | TEXT, st.none() | NUMBERS, st.integers(-(10**9), 10**9), st.booleans()), min_size=1
)


def workbook(width, write):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        book.add_worksheet("front")
        sheet = book.add_worksheet("table")
        sheet.write_row(0, 0, ["heading"] * width)
        write(book, sheet)
    return file


def filled(table, styles):
    def blanks(book, sheet):
        for row, style in enumerate([{"bold": True}, {"italic": True}], 1):
            sheet.write_row(row, 0, [None] * table.shape[1], book.add_format(style))

    fill_in(workbook(table.shape[1], blanks), [SheetTable(1, 1, table, np.array(styles))], out := io.BytesIO())
    return out


def values(file):
    file.seek(0)
    return CalamineWorkbook.from_filelike(file).get_sheet_by_name("table").to_python()


@given(ROWS)
@example([("_x0041_", 1e-7, 0, True), ("=1+1", None, 1, False), (" </t>\r", -2.5e21, 2, True)])
def test_any_text_number_or_blank_reads_back_the_same(rows):
    def cell_by_cell(book, sheet):
        for row, cells in enumerate(rows, 1):
            writers = sheet.write_string, sheet.write_number, sheet.write_number, sheet.write_boolean
            for column, (write, value) in enumerate(zip(writers, cells, strict=True)):
                if value is not None:
                    write(row, column, value)

    assert values(filled(pd.DataFrame(rows), [0] * len(rows))) == values(workbook(4, cell_by_cell))


def test_each_row_has_its_style_and_the_sheet_knows_its_size():
    sheet = openpyxl.load_workbook(filled(pd.DataFrame(np.ones((3, 28))), [1, 0, 1]), read_only=True)["table"]
    assert sheet.calculate_dimension() == "A1:AB4"
    assert [row[-1].font.italic for row in sheet.iter_rows(min_row=2)] == [True, False, True]
