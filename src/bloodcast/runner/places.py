"""Paths that the command line needs before it has loaded anything else."""

from pathlib import Path

WARNING = Path("results/OUT_OF_DATE.txt")
ADVICE = "Run the study again without a target before you use them."
