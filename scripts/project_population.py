"""Project the population under each future of fertility."""

from bloodcast.companions.futures.projection.components import read_projection
from bloodcast.companions.futures.projection.futures import futures
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study = job.study
    assert study.projection
    tables, quality = read_projection(study.projection)
    result = futures(study.projection, tables, study.ages, job.optional("population"), job.optional("country_rates"))
    job.write("quality", quality)
    job.write("futures", result.population)
    job.write("projection", result.population)
    job.write("projection_balance", result.balance)
    job.write("projection_step", result.step)


run(main)
