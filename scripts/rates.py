from dataclasses import asdict

import pandas as pd

from bloodcast.pipeline.job import Job, run
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import check_ages, timeline
from bloodcast.supply.counts import merged
from bloodcast.supply.rates import common_regions, rate_table
from bloodcast.years import span


def main(job: Job) -> None:
    study, given = job.study, job.read("population")
    population = timeline(given, study.population.rebase, study.population.check_scale)
    if job.wants("counts"):
        check_ages(given, study.ages)
        counts, population = common_regions(merged(job.optional("counts"), job.optional("record_counts")), population)
        job.write("counts", counts)
        job.write("rates", rate_table(counts, Grid.of(population), study.ages, study.population.check_scale))
        years = span(counts["year"].unique(), population["year"].max(), study.fit_until, study.forecast_until)
        job.write("span", pd.DataFrame([asdict(years)]))
    job.write("population", population)


run(main)
