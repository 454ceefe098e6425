from bloodcast.report.build import write_report
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    tables = {path.stem: job.read(path.stem) for path in job.inputs if path.suffix == ".csv"}
    paths = job.path("report.html"), job.path("report.xlsx"), job.path("figures")
    if missing := write_report(job.study, tables, *paths, threads=job.threads):
        print(f"warning: no installed font has {' '.join(sorted(missing))}, so the PNG figures lack them. Install one.")


run(main)
