from bloodcast.runner.job import run

run("project_population")
