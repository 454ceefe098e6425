import pandas as pd

from bloodcast.inputs.quality import COLUMNS
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    quality = job.optional("quality")
    job.write("quality", pd.DataFrame(columns=COLUMNS) if quality is None else quality)


run(main)
