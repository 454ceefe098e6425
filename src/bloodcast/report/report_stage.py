"""From the result tables to the brief, the page, the workbook and the figures."""

from pathlib import Path

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.report.build import write_report

CACHE = Path("data/interim/report")


def report(
    study: Study, threads: int, brief: Path, page: Path, workbook: Path, figures: Path, **tables: pd.DataFrame
) -> None:
    if missing := write_report(study, tables, page, workbook, figures, threads, brief, CACHE):
        print(f"warning: no installed font has {' '.join(sorted(missing))}, so the PNG figures lack them. Install one.")
