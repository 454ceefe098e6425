from bloodcast.runner.job import run

run("forecast_fertility")
