from bloodcast.runner.script import run

run("simulate_register")
