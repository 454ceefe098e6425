from bloodcast.companions.seasonal_excess.analysis import analyse
from bloodcast.companions.seasonal_excess.read import read_counts
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    assert job.study.seasonal_excess
    counts, ages, quality = read_counts(job.study.seasonal_excess)
    job.write("quality", quality)
    for name, table in analyse(counts, job.study.seasonal_excess, ages).items():
        job.write(name, table)


run(main)
