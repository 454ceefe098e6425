"""The HTML report, the workbook and the figures."""
