# Needs events and exposure by age and year. Makes their APC forecasts, with the effects and the fit.

if STUDY.rate_study:
    # In a study with donations, effects.csv and fit.csv are those of the supply models.
    RATE_PREFIX = "rate_study_" if PLAN.supply else ""

    rule rate_study:
        input:
            raw("rate_study"),
        output:
            tables("rate_study", f"{RATE_PREFIX}effects", f"{RATE_PREFIX}fit", "rate_study_ties"),
            interim("rate_study", "quality", "notes"),
        log:
            "logs/rate_study.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("rate_study", "rate_study", "fit_until"),
        shell:
            RUN
