from bloodcast.runner.job import run

run("seasonal_excess")
