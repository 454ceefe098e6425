"""Jobs, stamps, locks and editions: all that knows of Snakemake."""
