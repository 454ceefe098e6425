from bloodcast.runner.script import run

run("forecast_fertility")
