from bloodcast.runner.job import run

run("further_models")
