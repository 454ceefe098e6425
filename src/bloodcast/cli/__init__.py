"""The `bloodcast` command: a thin layer over Snakemake and the library."""
