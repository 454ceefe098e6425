from bloodcast.runner.job import Job, run
from bloodcast.runner.sources import ingest


def main(job: Job) -> None:
    study = job.study
    assert study.demand
    sources = {
        "units": ("demand.units", study.demand.units),
        "age_shares": ("demand.age_shares", study.demand.age_shares),
        "published_units": ("published.units", study.published.units),
    }
    for name, table in ingest(sources, study.year_start_month).items():
        job.write(name, table)


run(main)
