import pandas as pd

from bloodcast.evaluation.backtest import accuracy
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    scores, weights = [], []
    for side, name, part, label in [
        ("supply", "backtest", "age_group", "model"),
        ("demand", "backtest_units", "product", "method"),
    ]:
        if job.wants(name):
            backtest = job.read(f"{side}/backtest")
            job.write(name, backtest.rename(columns={"model": label}))
            scores.append(pd.DataFrame({"side": [side]}).merge(accuracy(backtest, part), how="cross"))
            weights.append(job.read(f"{side}/weights").assign(side=side)[["side", "model", "weight"]])
    job.write("accuracy", pd.concat(scores))
    job.write("weights", pd.concat(weights))


run(main)
