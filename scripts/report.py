from bloodcast.runner.script import run

run("report")
