from dataclasses import asdict

import pandas as pd

from bloodcast.blood.supply.prepare import prepare
from bloodcast.population.timeline import timeline
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study, given = job.study, job.read("population")
    if not job.wants("counts"):
        job.write("population", timeline(given, study.population.rebase, study.population.check_scale))
        return
    prepared = prepare(study, given, job.optional("counts"), job.optional("record_counts"))
    job.write("population", prepared.population)
    job.write("counts", prepared.counts)
    job.write("rates", prepared.rates)
    job.write("span", pd.DataFrame([asdict(prepared.span)]))


run(main)
