from bloodcast.blood.supply.markov_tables import markov_tables
from bloodcast.runner.job import Job, run
from bloodcast.runner.supply_jobs import read_history, write_forecasts


def main(job: Job) -> None:
    study, (history, span) = job.study, read_history(job)
    basis = "simulated" if study.donations.simulate else "real"
    forecasts, by_type, transitions = markov_tables(history.until(span.origin), study.markov, span.end, basis)
    write_forecasts(job, forecasts, span, basis)
    job.write("markov_types", by_type)
    job.write("transitions", transitions)


run(main)
