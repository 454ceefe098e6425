from bloodcast.runner.job import Job, run
from bloodcast.runner.sources import read_population


def main(job: Job) -> None:
    population, quality = read_population(job.study.population)
    job.write("population", population)
    job.write("quality", quality)


run(main)
