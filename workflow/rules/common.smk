# The study in the working directory. What each rule needs and makes is declared in src/bloodcast/stages.py.

from pathlib import Path

from bloodcast.runner.commands import RUN
from bloodcast.runner.rules import Rules, refusal

STUDY = Rules(workflow, Path(str(workflow.current_basedir)).parents[1], config)
