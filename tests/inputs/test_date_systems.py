from datetime import date

import pytest
import xlsxwriter

from bloodcast.config.source import Source
from bloodcast.inputs.read import read_source
from bloodcast.inputs.schema import UNITS


@pytest.mark.parametrize("from_1904", [False, True])
def test_a_workbooks_dates_keep_their_year_whichever_day_it_counts_from(tmp_path, from_1904):
    with xlsxwriter.Workbook(tmp_path / "units.xlsx", {"date_1904": from_1904}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["year", "product", "units"])
        for row, year in enumerate([2019, 2020], 1):
            sheet.write_datetime(row, 0, date(year, 12, 31), book.add_format({"num_format": "yyyy-mm-dd"}))
            sheet.write_row(row, 1, ["red_cells", 100])
    assert read_source(Source(files="units.xlsx"), UNITS, "units", tmp_path).frame["year"].tolist() == [2019, 2020]
