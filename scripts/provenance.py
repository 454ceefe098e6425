from bloodcast.config.load import sources
from bloodcast.inputs.paths import source_files
from bloodcast.runner.job import Job, run
from bloodcast.runner.provenance import provenance


def main(job: Job) -> None:
    job.write(
        "provenance", provenance(path for key, source in sources(job.study) for path in source_files(source, key))
    )


run(main)
