"""Check one file of donor-level records, and write its usable rows as integers."""

from pathlib import Path

from bloodcast.register.ingest import ingest_file
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study = job.study
    assert study.donations.records
    visits = job.path(job.outputs[0].name)
    print(ingest_file(Path(job.argument), study.donations.records, study.ages, study.year_start_month, visits))


run(main)
