from bloodcast.runner.script import run

run("further_models")
