# Needs the result tables. Makes the page, the workbook and the figures.


rule report:
    input:
        produced("results/tables/*.csv"),
        produced("results/since_last_edition/*.csv"),
    output:
        "results/report.html",
        "results/report.xlsx",
        directory("results/figures"),
    log:
        "logs/report.log",
    conda:
        ENVIRONMENT
    threads: 4
    resources:
        mem_mb=2000,
    params:
        job=job("report", *type(STUDY).model_fields),
    shell:
        RUN
