from bloodcast.runner.script import run

run("link_records")
