import pandas as pd

from bloodcast.pipeline.job import Job, run
from bloodcast.pipeline.sources import read
from bloodcast.supply.counts import within_limits


def main(job: Job) -> None:
    study = job.study
    assert study.donations.counts
    reading = read(study.donations.counts, "donations.counts", year_start_month=study.year_start_month)
    counts, quality = within_limits(reading.frame, study.ages, ", ".join(reading.quality["file"].unique()))
    job.write("counts", counts)
    job.write("quality", pd.concat([reading.quality, quality]))


run(main)
