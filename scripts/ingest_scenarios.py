import pandas as pd

from bloodcast.pipeline.job import Job, run
from bloodcast.pipeline.sources import ingest, with_region


def main(job: Job) -> None:
    # Prefixed, since a scenario may be called "quality".
    sources = {
        f"_{name}": (f"scenarios.{name}.population", each.population) for name, each in job.study.scenarios.items()
    }
    tables = ingest(sources)
    job.write("quality", tables.pop("quality"))
    job.write("projections", pd.concat(with_region(table).assign(scenario=name[1:]) for name, table in tables.items()))


run(main)
