# Needs units and population. Makes units and required donations by every method, with their back-test.

if PLAN.demand:

    rule demand:
        input:
            produced("data/interim/ingest_units/*"),
            interim("rates", "population"),
            only_if(PLAN.supply, interim("rates", "span")),
        output:
            interim("demand", "demand", "units_by_age", "regional_shares", "backtest", "weights", "notes"),
            tables("units", "units_by_age", "demand"),
        log:
            "logs/demand.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("demand", "demand", "fit_until", "forecast_until", "shock_years", "targets.year"),
        shell:
            RUN
