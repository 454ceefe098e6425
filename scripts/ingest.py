import pandas as pd

from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    quality = job.optional("quality")
    job.write("quality", pd.DataFrame(columns=["file", "check", "rows", "action"]) if quality is None else quality)


run(main)
