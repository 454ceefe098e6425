# Needs events and exposure by age and year. Makes their APC forecasts, with the effects and the fit.


if STUDY.has("rate_study"):

    rule rate_study:
        """Age-cohort and age-period-cohort forecasts of any events."""
        input:
            **STUDY.needs("rate_study"),
        output:
            **STUDY.makes("rate_study"),
        log:
            "logs/rate_study.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("rate_study"),
        shell:
            RUN
