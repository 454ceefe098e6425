import pandas as pd

from bloodcast.inputs.read import Reader
from bloodcast.inputs.schema import POPULATION
from bloodcast.runner.job import Job, run
from bloodcast.runner.sources import with_region


def main(job: Job) -> None:
    read = Reader()
    projections = [
        with_region(read(scenario.population, POPULATION, f"scenarios.{name}.population")).assign(scenario=name)
        for name, scenario in job.study.scenarios.items()
        if scenario.population
    ]
    job.write("projections", pd.concat(projections))
    job.write("quality", read.quality)


run(main)
