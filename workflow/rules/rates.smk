# Needs the ingested donations and population. Makes both by the same regions, and the rate table.


if STUDY.has("rates"):

    rule rates:
        """Donations against population, and the years to fit and forecast."""
        input:
            **STUDY.needs("rates"),
        output:
            **STUDY.makes("rates"),
        log:
            "logs/rates.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("rates"),
        shell:
            RUN
