# Needs the result tables. Makes the page, the workbook and the figures.

from importlib.resources import files as package_files

# Sections are found in their folder, so no import leads from the script to them.
SECTIONS = sorted(package_files("bloodcast.report.sections").glob("*.py"))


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
        job=job("report", *type(STUDY).model_fields, also=digest([code_stamp(path) for path in SECTIONS])),
    shell:
        RUN
