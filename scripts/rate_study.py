from bloodcast.runner.job import run

run("rate_study")
