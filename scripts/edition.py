from bloodcast.runner.job import run

run("edition")
