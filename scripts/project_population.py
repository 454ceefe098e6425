from bloodcast.runner.script import run

run("project_population")
