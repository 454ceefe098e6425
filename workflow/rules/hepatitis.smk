# Needs its own tables, and takes the study's population and supply forecast where it has them. Makes a table a part.

if STUDY.hepatitis:
    CARRIERS, RISK = STUDY.hepatitis.carriers, STUDY.hepatitis.residual_risk
    if CARRIERS and not (CARRIERS.population or PLAN.population):
        stop("config.yaml, hepatitis.carriers needs a population. Add population under it, or population.observed.")
    if RISK and RISK.donations_per_year and PLAN.supply:
        stop("config.yaml, hepatitis.residual_risk.donations_per_year: this study forecasts its donations. Remove it.")

    rule hepatitis:
        input:
            raw("hepatitis"),
            only_if(CARRIERS and not CARRIERS.population, interim("rates", "population")),
            only_if(RISK and PLAN.supply, interim("supply", "supply")),
        output:
            only_if(CARRIERS, tables("hepatitis_carriers")),
            only_if(STUDY.hepatitis.natural_history, tables("hepatitis_natural_history")),
            only_if(RISK, tables("hepatitis_residual_risk")),
            only_if(RISK and (PLAN.supply or RISK.donations_per_year), tables("hepatitis_infectious")),
            interim("hepatitis", "quality", "notes"),
        log:
            "logs/hepatitis.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("hepatitis", "hepatitis", "ages"),
        shell:
            RUN
