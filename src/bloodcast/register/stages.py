"""The stages from donor-level records, real or simulated, to the register's tables, which hold no ids."""

import re
from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.base.hashes import digest
from bloodcast.base.tables import InterimTable, OwnFile
from bloodcast.config.records import KEY, Records
from bloodcast.config.study import Study
from bloodcast.inputs.paths import source_files
from bloodcast.wiring.stage import Stage, named

RECORD_COUNTS = InterimTable("link_records", "record_counts")
MOVES = InterimTable("link_records", "moves")
QUALITY = InterimTable("link_records", "quality")

_CALENDAR = ["ages", "year_start_month"]
# Not `files`, so that a new file in a list leaves the others alone, and not the keys that only linking reads.
_READ_WITH = [
    f"{KEY}.{key}" for key in Records.model_fields if key not in ("files", "check_links", "keep_incomplete_years")
]


def stages(study: Study, folder: Path, counts: InterimTable) -> list[Stage]:
    """`counts` is the table that a simulated register follows."""
    return simulated_stages(counts) if study.donations.simulate else record_stages(study, folder)


def record_stages(study: Study, folder: Path) -> list[Stage]:
    if not study.donations.records:
        return []
    try:
        files = source_files(study.donations.records, KEY, folder)
    except InputError:  # linking then says so, beside the other stages' problems
        files = []
    # A job's name is safe whatever its file is called, and the same whichever other files there are.
    parts = {re.sub("[^A-Za-z0-9]+", "_", path.stem)[:40] + "-" + digest(path.as_posix())[:10]: path for path in files}
    visits = {part: OwnFile(f"data/interim/ingest_records/{part}.parquet") for part in parts}
    ingest = [
        Stage(
            "ingest_records",
            "bloodcast.register.ingest_stage:ingest_records",
            keys=[*_READ_WITH, *_CALENDAR],
            makes={"visits": visits[part]},
            has_notes=False,
            part=part,
            file=path,
        )
        for part, path in parts.items()
    ]
    link = Stage(
        "link_records",
        "bloodcast.register.link_stage:link_records",
        keys=_CALENDAR,
        sources={KEY: None},
        needs={"visits": list(visits.values())},
        makes=named(RECORD_COUNTS, MOVES),
        has_quality=True,
    )
    return [*ingest, link]


def simulated_stages(counts: InterimTable) -> list[Stage]:
    visits = OwnFile("data/interim/simulate_register/visits.parquet")
    simulate = Stage(
        "simulate_register",
        "bloodcast.register.simulate_stage:simulate_register",
        keys=["donations.simulate", *_CALENDAR],
        needs={"counts": counts},
        makes={"records": OwnFile("data/interim/simulate_register/simulated_register.csv"), "visits": visits},
        has_notes=False,
    )
    link = Stage(
        "link_records",
        "bloodcast.register.simulate_stage:link_simulated",
        keys=_CALENDAR,
        needs={"counts": counts, "visits": visits},
        makes=named(RECORD_COUNTS, MOVES),
        has_quality=True,
    )
    return [simulate, link]
