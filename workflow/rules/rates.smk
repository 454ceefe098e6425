# Needs the ingested donations and population. Makes both by the same regions, and the rate table.

if PLAN.population:

    rule rates:
        input:
            interim("ingest_population", "population"),
            only_if(STUDY.donations.counts, interim("ingest_counts", "counts")),
            only_if(STUDY.donations.records, interim("link_records", "record_counts")),
        output:
            interim("rates", "population", "notes"),
            only_if(PLAN.supply, interim("rates", "counts", "span") + tables("rates")),
        log:
            "logs/rates.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("rates", "population.rebase", "population.check_scale", "ages", "fit_until", "forecast_until"),
        shell:
            RUN
