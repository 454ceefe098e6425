# Needs monthly counts. Makes seasonal indices, and the excess or shortfall by month, season, age and era.

if STUDY.seasonal_excess:
    SEASONAL = STUDY.seasonal_excess

    rule seasonal_excess:
        input:
            raw("seasonal_excess"),
        output:
            tables("seasonal_indices", "seasonal_months", "seasonal_seasons", "seasonal_eras"),
            only_if(SEASONAL.by_age, tables("seasonal_ages")),
            only_if(SEASONAL.thresholds, tables("seasonal_sensitivity", "seasonal_sensitivity_eras")),
            interim("seasonal_excess", "quality", "notes"),
        log:
            "logs/seasonal_excess.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("seasonal_excess", "seasonal_excess"),
        shell:
            RUN
