"""The studies that come with the project, each written into a folder."""

from functools import partial

from made_up import small_study

from bloodcast.cli.init import BUNDLED, examples, init

STUDIES = {"small": small_study} | {
    "bundled" if name == BUNDLED else name: partial(init, example=name) for name in examples()
}
