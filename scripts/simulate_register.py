"""Simulate records that follow the study's counts, and ingest them as real ones would be."""

from bloodcast.register.ingest import ingest_file
from bloodcast.register.stand_in import SIMULATED, simulate_like
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study, records = job.study, job.path("simulated_register")
    assert study.donations.simulate
    simulate_like(job.read("counts"), study.donations.simulate, study.ages, study.year_start_month, records)
    ingest_file(records, SIMULATED, study.ages, study.year_start_month, job.path("visits"), name="simulated register")


run(main)
