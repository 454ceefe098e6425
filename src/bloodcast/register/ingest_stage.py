"""Check one file of donor-level records or of donors, and write its usable rows as integers."""

from pathlib import Path

from bloodcast.base.names import shown
from bloodcast.config.records import DONORS_KEY, KEY
from bloodcast.config.study import Study
from bloodcast.register.ingest import ingest_donor_file, ingest_file
from bloodcast.register.rules import RecordRules
from bloodcast.wiring.sources import Sources


def ingest_records(
    study: Study, sources: Sources, file: Path, visits: Path, threads: int, with_donors: bool = False
) -> None:
    assert study.donations.records
    said = ingest_file(
        sources.folder / file, study.donations.records, RecordRules.of(study), visits, shown(file), with_donors, threads
    )
    sources.understood[KEY] = [said]


def ingest_records_to_join(study: Study, sources: Sources, file: Path, visits: Path, threads: int) -> None:
    """It is not shown the donors' settings, so that a change in those leaves it alone."""
    ingest_records(study, sources, file, visits, threads, with_donors=True)


def ingest_donors(study: Study, sources: Sources, file: Path, visits: Path, threads: int) -> None:
    assert study.donations.records and study.donations.records.donors
    rules = RecordRules(study.ages, study.year_start_month)
    said = ingest_donor_file(sources.folder / file, study.donations.records.donors, rules, visits, shown(file), threads)
    sources.understood[DONORS_KEY] = [said]
