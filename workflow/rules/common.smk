# The study in the working directory. What each rule needs and makes is declared in src/bloodcast/stages.py.

from pathlib import Path

from bloodcast.runner.rules import RUN, RUN_KEEPING_MEMORY, Rules, refusal
from bloodcast.runner.targets import TARGETS

STUDY = Rules(workflow, Path(workflow.basedir))
