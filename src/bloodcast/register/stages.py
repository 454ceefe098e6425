"""The stages from donor-level records, real or simulated, to the register's tables, which hold no ids."""

import re
from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.base.hashes import digest
from bloodcast.base.tables import InterimTable, OwnFile
from bloodcast.config.records import DONORS_KEY, KEY, Records
from bloodcast.config.source import Source
from bloodcast.config.study import Study
from bloodcast.inputs.paths import source_files
from bloodcast.wiring.stage import Stage, named, products

RECORD_COUNTS = InterimTable("link_records", "record_counts")
MOVES = InterimTable("link_records", "moves")
DONOR_YEARS = InterimTable("link_records", "donor_years")
RETURNS = InterimTable("link_records", "returns")
COHORTS = InterimTable("link_records", "cohorts")
BLOOD_GROUP_COUNTS = InterimTable("link_records", "blood_group_counts")
"""year, region, type, blood_group, donations. The group may be UNKNOWN. No rows where the records give no group."""
TABLES = [RECORD_COUNTS, MOVES, DONOR_YEARS, RETURNS, COHORTS, BLOOD_GROUP_COUNTS]  # a stand-in has the first two
QUALITY = InterimTable("link_records", "quality")

_CALENDAR = ["ages", "year_start_month"]
_RULES = [*_CALENDAR, "donations.types"]
# Not `files`, so that a new file in a list leaves the others alone, and not the keys that only linking reads.
_LINKING = ("check_links", "keep_incomplete_years", "one_per_day", "donors")
_READ_WITH = [f"{KEY}.{key}" for key in Records.model_fields if key not in ("files", *_LINKING)]
_DONORS_READ_WITH = [f"{DONORS_KEY}.{key}" for key in Source.model_fields if key != "files"]


def stages(study: Study, folder: Path, counts: InterimTable) -> list[Stage]:
    """`counts` is the table that a simulated register follows."""
    return simulated_stages(counts) if study.donations.simulate else record_stages(study, folder)


def record_stages(study: Study, folder: Path) -> list[Stage]:
    if not (records := study.donations.records):
        return []
    function, prefix = ("ingest_records_to_join", "visits-") if records.donors else ("ingest_records", "")
    visits = _for_each_file(_files(records, KEY, folder), function, prefix, [*_READ_WITH, *_RULES])
    donor_files = _files(records.donors, DONORS_KEY, folder) if records.donors else []
    donors = _for_each_file(donor_files, "ingest_donors", "donors-", [*_DONORS_READ_WITH, *_CALENDAR])
    made = {name: [products(s.makes)[0] for s in some] for name, some in (("visits", visits), ("donors", donors))}
    link = Stage(
        "link_records",
        "bloodcast.register.link_stage:link_records",
        keys=_RULES,
        sources={KEY: None},
        needs=made,
        makes=named(*TABLES),
        has_quality=True,
    )
    return [*visits, *donors, link]


def _files(source: Source, key: str, folder: Path) -> list[Path]:
    try:
        return source_files(source, key, folder)
    except InputError:  # linking then says so, beside the other stages' problems
        return []


def _for_each_file(files: list[Path], function: str, prefix: str, keys: list[str]) -> list[Stage]:
    # A job's name is safe whatever its file is called, and the same whichever other files there are.
    names = [f"{prefix}{re.sub('[^A-Za-z0-9]+', '_', path.stem)[:40]}-{digest(path.as_posix())[:10]}" for path in files]
    return [
        Stage(
            "ingest_records",
            f"bloodcast.register.ingest_stage:{function}",
            keys=keys,
            makes={"visits": OwnFile(f"data/interim/ingest_records/{part}.parquet")},
            has_notes=False,
            part=part,
            file=path,
        )
        for part, path in zip(names, files, strict=True)
    ]


def simulated_stages(counts: InterimTable) -> list[Stage]:
    visits = OwnFile("data/interim/simulate_register/visits.parquet")
    simulate = Stage(
        "simulate_register",
        "bloodcast.register.simulate_stage:simulate_register",
        keys=["donations.simulate", *_RULES],
        needs={"counts": counts},
        makes={"records": OwnFile("data/interim/simulate_register/simulated_register.csv"), "visits": visits},
        has_notes=False,
    )
    link = Stage(
        "link_records",
        "bloodcast.register.simulate_stage:link_simulated",
        keys=_RULES,
        needs={"counts": counts, "visits": visits},
        makes=named(RECORD_COUNTS, MOVES),
        has_quality=True,
    )
    return [simulate, link]
