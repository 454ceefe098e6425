# Needs the result tables. Makes the brief, the page, the workbook and the figures.


rule report:
    """The brief, the report, the workbook and the figures."""
    input:
        **STUDY.needs("report"),
    output:
        **STUDY.makes("report"),
    log:
        "logs/report.log",
    conda:
        STUDY.environment
    threads: 4
    resources:
        mem_mb=2000,
    params:
        job=STUDY.job("report"),
    shell:
        RUN


# Not an output of that rule, since Snakemake would delete the folder with the user's own files in it.
rule:
    name:
        "results/figures"
    input:
        STUDY.made_by("report"),
