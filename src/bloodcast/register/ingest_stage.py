"""Check one file of donor-level records, and write its usable rows as integers."""

from pathlib import Path

from bloodcast.config.records import KEY
from bloodcast.config.study import Study
from bloodcast.register.ingest import ingest_file
from bloodcast.wiring.sources import Sources


def ingest_records(study: Study, sources: Sources, file: Path, visits: Path) -> None:
    records = study.donations.records
    assert records
    said = ingest_file(sources.folder / file, records, study.ages, study.year_start_month, visits, str(file))
    sources.understood[KEY] = [said]
