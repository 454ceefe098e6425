from bloodcast.runner.job import run

run("simulate_register")
