from bloodcast.runner.job import run

run("ingest_published")
