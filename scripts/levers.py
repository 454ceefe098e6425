from bloodcast.runner.script import run

run("levers")
