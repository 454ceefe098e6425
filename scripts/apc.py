from bloodcast.runner.job import run
from bloodcast.runner.supply_jobs import run_published

run(lambda job: run_published(job, "apc"))
