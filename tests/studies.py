"""The studies that come with the project, each written into a folder."""

import shutil

from made_up import small_study
from running import CHECKOUT

from bloodcast.cli.init import init


def _example(name):
    made = shutil.ignore_patterns("results", "logs", "interim", "editions", ".snakemake")
    return lambda folder: shutil.copytree(CHECKOUT / "examples" / name, folder, ignore=made)


STUDIES = {
    "bundled": lambda folder: init(folder, example=True),
    "small": small_study,
    **{path.parent.name: _example(path.parent.name) for path in sorted(CHECKOUT.glob("examples/*/config.yaml"))},
}
