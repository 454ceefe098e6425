# Needs monthly counts. Makes seasonal indices, and the excess or shortfall by month, season, age and era.


if STUDY.has("seasonal_excess"):

    rule seasonal_excess:
        """Months that stand out from their season."""
        input:
            **STUDY.needs("seasonal_excess"),
        output:
            **STUDY.makes("seasonal_excess"),
        log:
            "logs/seasonal_excess.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("seasonal_excess"),
        shell:
            RUN
