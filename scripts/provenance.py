from pathlib import Path

from bloodcast.pipeline.job import Job, run
from bloodcast.pipeline.provenance import provenance


def main(job: Job) -> None:
    job.write("provenance", provenance(path for path in job.inputs if path.parent != Path(".snakemake")))


run(main)
