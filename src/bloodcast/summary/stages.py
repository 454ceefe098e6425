"""The tables and stages that sum up the others."""

from collections.abc import Sequence

from bloodcast.base.tables import NO_COUNTS, ResultTable, columns
from bloodcast.config.load import sources
from bloodcast.config.study import Study
from bloodcast.wiring.stage import Stage, named

QUALITY = ResultTable(
    "quality",
    columns("file check"),
    columns("rows action check_ja action_ja"),
    "A file has rows for each source that reads it",
    repeats=True,
    sensitive=NO_COUNTS,
)
NOTES = ResultTable(
    "notes",
    columns("text"),
    columns("stage level text_ja"),
    "`level` is `warning`, `assumption` or `left_out`",
    order=columns("stage level"),
    sensitive=NO_COUNTS,
)
PROVENANCE = ResultTable(
    "provenance",
    columns("kind name"),
    columns("value bytes"),
    "`value` is an input's SHA-256 or a library's version",
    sensitive=NO_COUNTS,
)
TABLES = [QUALITY, NOTES, PROVENANCE]


def stages(study: Study, others: Sequence[Stage]) -> list[Stage]:
    return [
        Stage(
            "ingest",
            "bloodcast.summary.summary_stage:ingest",
            needs={"quality": [stage.quality for stage in others if stage.quality]},
            makes=named(QUALITY),
            has_notes=False,
        ),
        Stage(
            "provenance",
            "bloodcast.summary.summary_stage:provenance",
            sources=dict.fromkeys(sorted({key.partition(".")[0] for key, _ in sources(study)})),
            makes=named(PROVENANCE),
            has_notes=False,
        ),
        Stage(
            "notes",
            "bloodcast.summary.summary_stage:notes",
            keys=["donations", "demand", "population"],
            needs={stage.name: stage.notes for stage in others if stage.notes},
            makes=named(NOTES),
            has_notes=False,
        ),
    ]
