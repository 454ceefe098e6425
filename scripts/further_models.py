from bloodcast.blood.supply.forecast import further_models
from bloodcast.runner.job import Job, run
from bloodcast.runner.supply_jobs import read_history


def main(job: Job) -> None:
    history, span = read_history(job, job.study.shock_years)
    forecasts, profile = further_models(history.until(span.origin), span.end)
    job.write("forecasts", forecasts)
    job.write("age_profile", profile)


run(main)
