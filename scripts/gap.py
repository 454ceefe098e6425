from bloodcast.runner.job import run

run("gap")
