from bloodcast.runner.script import run

run("ingest_records")
