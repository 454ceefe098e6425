from bloodcast.runner.job import run

run("link_records")
