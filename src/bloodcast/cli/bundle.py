"""Where the Snakefile, its rules, the examples and the manual are: inside the installed package, or in the checkout."""

from bloodcast.runner.places import PACKAGE

HOME = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]
