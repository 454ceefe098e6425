from bloodcast.pipeline.job import run
from bloodcast.pipeline.supply_jobs import run_published

run(lambda job: run_published(job, "ac"))
