# The study in the working directory. What each rule needs and makes is declared in src/bloodcast/stages.py.

from pathlib import Path

from bloodcast.runner.commands import RUN, WarmProcess

WARM = WarmProcess(workflow.is_main_process)  # first, so that it loads while we do

from bloodcast.runner.rules import Rules, refusal

STUDY = Rules(workflow, Path(str(workflow.current_basedir)).parents[1], config, WARM)
