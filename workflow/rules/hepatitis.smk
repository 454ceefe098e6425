# Needs its own tables, and takes the study's population and supply forecast where it has them. Makes a table a part.


if STUDY.has("hepatitis"):

    rule hepatitis:
        """Carriers, their natural history, and the residual risk."""
        input:
            **STUDY.needs("hepatitis"),
        output:
            **STUDY.makes("hepatitis"),
        log:
            "logs/hepatitis.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("hepatitis"),
        shell:
            RUN
