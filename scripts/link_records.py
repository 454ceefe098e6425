"""Link the ingested files by donor, and write the register's tables."""

from bloodcast.pipeline.job import Job, run
from bloodcast.register.link import link
from bloodcast.register.stand_in import SIMULATED, scaled_to


def main(job: Job) -> None:
    study = job.study
    visits = [path for path in job.inputs if path.parent.name in ("ingest_records", "simulate_register")]
    register = link(visits, study.donations.records or SIMULATED, study.ages, study.year_start_month, job.threads)
    if not study.donations.records:
        register = scaled_to(job.read("counts"), register, study.ages)
    job.write("record_counts", register.record_counts)
    job.write("moves", register.moves)
    job.write("quality", register.quality)


run(main)
