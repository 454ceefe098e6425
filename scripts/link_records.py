"""Link the ingested files by donor, and write the register's tables."""

from bloodcast.register.link import link
from bloodcast.register.stand_in import scaled_to
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study = job.study
    if study.donations.records:
        register = link(job.inputs, study.donations.records, study.ages, study.year_start_month, job.threads)
    else:
        register = scaled_to(job.read("counts"), job.inputs[0], study.ages, study.year_start_month)
    job.write("record_counts", register.record_counts)
    job.write("moves", register.moves)
    job.write("quality", register.quality)


run(main)
