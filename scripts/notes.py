import pandas as pd

from bloodcast.base import notes
from bloodcast.runner.job import Job, run
from bloodcast.runner.plan import Plan


def main(job: Job) -> None:
    stages = [path.parent.name for path in job.inputs if path.stem == "notes"]
    found = [job.read(f"{stage}/notes").assign(stage=stage) for stage in stages]
    left_out = pd.DataFrame([("left_out", *texts) for texts in Plan.of(job.study).left_out()], columns=notes.COLUMNS)
    table = pd.concat([*found, left_out.assign(stage="plan")]).drop_duplicates("text")
    job.write("notes", table[["stage", *notes.COLUMNS]])


run(main)
