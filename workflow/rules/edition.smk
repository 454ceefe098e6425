# Needs the result tables and an edition from `bloodcast refresh`. Makes the tables of what has changed since.


if STUDY.has("edition"):

    rule edition:
        """The results against the last edition's."""
        input:
            **STUDY.needs("edition"),
        output:
            **STUDY.makes("edition"),
        log:
            "logs/edition.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("edition"),
        shell:
            RUN
