from bloodcast.runner.script import run

run("rate_study")
