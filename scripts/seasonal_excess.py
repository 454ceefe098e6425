from bloodcast.runner.script import run

run("seasonal_excess")
