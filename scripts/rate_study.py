from bloodcast.companions.rate_study.analysis import analyse
from bloodcast.companions.rate_study.read import read_grid
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    assert job.study.rate_study
    settings = job.study.rate_study.model_copy(
        update={"fit_until": job.study.rate_study.fit_until or job.study.fit_until}
    )
    grid, quality = read_grid(settings)
    job.write("quality", quality)
    for name, table in analyse(grid, settings).items():
        job.write(name if job.wants(name) else f"rate_study_{name}", table)


run(main)
