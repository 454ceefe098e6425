"""Where the Snakefile, its rules, the examples and the manual are: inside the installed package, or in the checkout."""

from bloodcast.base.code import PACKAGE

HOME = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]
