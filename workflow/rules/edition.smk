# Needs the result tables and an edition from `bloodcast refresh`. Makes the tables of what has changed since.

EDITION = last_edition()

if EDITION:

    rule edition:
        input:
            produced("results/tables/*.csv"),
            f"editions/{EDITION.folder.name}/edition.json",
            sorted(map(str, EDITION.folder.glob("tables/*.csv"))),
        output:
            [f"results/since_last_edition/edition_{name}.csv" for name in ("forecast", "revisions", "gap", "inputs")],
        log:
            "logs/edition.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("edition", also=EDITION.folder.name),
        shell:
            RUN
