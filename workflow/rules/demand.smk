# Needs units and population. Makes units and required donations by every method, with their back-test.


if STUDY.has("demand"):

    rule demand:
        """Units by every method, and the donations that they require."""
        input:
            **STUDY.needs("demand"),
        output:
            **STUDY.makes("demand"),
        log:
            "logs/demand.log",
        priority: 0 if STUDY.has("ingest_records") else 2  # without a register, it outlasts every model
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("demand"),
        shell:
            RUN
