"""The stage that writes the report."""

from collections.abc import Sequence

from bloodcast.base.tables import OwnFile, OwnFolder, ResultTable
from bloodcast.config.study import Study
from bloodcast.wiring.stage import Stage, named

BRIEF = OwnFile("results/brief.html")
PAGE = OwnFile("results/report.html")
WORKBOOK = OwnFile("results/report.xlsx")
FIGURES = OwnFolder("results/figures")


def report_stage(tables: Sequence[ResultTable]) -> Stage:
    return Stage(
        "report",
        "bloodcast.report.report_stage:report",
        keys=list(Study.model_fields),
        needs=named(*tables),
        makes={"brief": BRIEF, "page": PAGE, "workbook": WORKBOOK, "figures": FIGURES},
        has_notes=False,
    )
