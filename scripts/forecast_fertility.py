"""Smooth past fertility, forecast it under each scenario, and test the forecast on held-out years."""

from bloodcast.companions.futures.fertility.analysis import analyse
from bloodcast.companions.futures.fertility.sources import read_fertility
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study = job.study
    assert study.fertility
    inputs = read_fertility(study.fertility, study.fit_until)
    job.write("quality", inputs.quality)
    for name, table in analyse(inputs, study.fertility, study.seed).items():
        job.write(name, table)


run(main)
