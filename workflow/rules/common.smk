# The study in the working directory. What each rule needs and makes is declared in src/bloodcast/stages.py.

from pathlib import Path

from bloodcast.runner.commands import RUN, WarmProcess

# First, so that it loads while we do.
WARM = WarmProcess(workflow.is_main_process and not workflow.output_settings.dryrun)

from bloodcast.runner.rules import Rules, refusal

STUDY = Rules(workflow, Path(str(workflow.current_basedir)).parents[1], config, WARM)
