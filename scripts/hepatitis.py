from bloodcast.companions.hepatitis.analysis import analyse
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    assert job.study.hepatitis
    tables = analyse(job.study.hepatitis, job.study.ages, job.optional("population"), job.optional("supply"))
    for name, table in tables.items():
        job.write(name, table)


run(main)
