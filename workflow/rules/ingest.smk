"""Needs the raw tables. Makes one tidy, checked Parquet table of each, and the data-quality table."""

if PLAN.population:

    rule ingest_population:
        input:
            raw("population"),
        output:
            interim("ingest_population", "population", "quality", "notes"),
        log:
            "logs/ingest_population.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("ingest_population", "population"),
        shell:
            RUN
