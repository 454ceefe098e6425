import pandas as pd

from bloodcast.blood.supply.outlook import outlook, warn_of_jumps
from bloodcast.blood.supply.review import cutoffs, decomposition, outturn
from bloodcast.blood.supply.tables import by_type, supply_table
from bloodcast.runner.job import Job, run
from bloodcast.runner.supply_jobs import read_history


def main(job: Job) -> None:
    study = job.study
    history, span = read_history(job, study.shock_years)
    span = span.shown(study.forecast_until, study.targets.year)
    target = span.target(study.targets.year)

    past, counts = history.until(span.origin), job.read("counts")
    warn_of_jumps(counts, past)
    found = outlook(past, job.read("forecasts").query("year <= @span.end"))
    simulated = (found.forecasts["model"] == "markov") & bool(study.donations.simulate)
    forecasts = found.forecasts.assign(basis=simulated.map({True: "simulated", False: "real"}))
    supply = supply_table(history, forecasts[forecasts["origin"] == span.origin], job.optional("published_supply"))
    types = pd.concat([by_type(counts, past, supply, job.optional("record_counts")), job.optional("markov_types")])

    job.write("years", pd.DataFrame({"origin": [span.origin], "target": [target]}))
    job.write("supply", supply)
    job.write("supply_by_type", types[types["year"] <= span.end])
    job.write("backtest", found.backtest.assign(basis="real"))
    job.write("weights", found.weights)
    job.write("decomposition", decomposition(supply, study.age_groups, span.origin))
    job.write("cutoffs", cutoffs(forecasts, supply, target))
    job.write("outturn", outturn(forecasts, supply, study.targets.year))
    for name in ("effects", "fit", "fitted"):
        job.write(name, job.read(name))


run(main)
