from bloodcast.runner.job import Job, run
from bloodcast.runner.sources import read_counts


def main(job: Job) -> None:
    counts, quality = read_counts(job.study)
    job.write("counts", counts)
    job.write("quality", quality)


run(main)
