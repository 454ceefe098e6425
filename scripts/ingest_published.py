from bloodcast.blood.gap.targets import official_targets
from bloodcast.runner.job import Job, run
from bloodcast.runner.sources import ingest


def main(job: Job) -> None:
    published = job.study.published
    sources = {
        "published_supply": ("published.supply", published.supply),
        "official_targets": ("published.targets", published.targets),
    }
    for name, table in ingest(sources).items():
        job.write(name, official_targets(table, job.study.ages) if name == "official_targets" else table)


run(main)
