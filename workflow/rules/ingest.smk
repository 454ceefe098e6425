# Needs the raw tables. Makes one tidy, checked Parquet table of each.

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
            job=job("ingest_population", "population.observed", "population.projected"),
        shell:
            RUN


if STUDY.donations.counts:

    rule ingest_counts:
        input:
            raw("donations.counts"),
        output:
            interim("ingest_counts", "counts", "quality", "notes"),
        log:
            "logs/ingest_counts.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("ingest_counts", "donations.counts", "ages", "year_start_month"),
        shell:
            RUN


if PLAN.demand:

    rule ingest_units:
        input:
            raw("demand.units", "demand.age_shares", "published.units"),
        output:
            interim("ingest_units", "units", "quality", "notes"),
            only_if(STUDY.demand.age_shares, interim("ingest_units", "age_shares")),
            only_if(STUDY.published.units, interim("ingest_units", "published_units")),
        log:
            "logs/ingest_units.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("ingest_units", "demand.units", "demand.age_shares", "published.units", "year_start_month"),
        shell:
            RUN


PUBLISHED_SUPPLY = only_if(STUDY.published.supply, interim("ingest_published", "published_supply"))

if PLAN.supply and (STUDY.published.supply or STUDY.published.targets):

    rule ingest_published:
        input:
            raw("published.supply", "published.targets"),
        output:
            interim("ingest_published", "quality", "notes"),
            PUBLISHED_SUPPLY,
            only_if(STUDY.published.targets, tables("official_targets")),
        log:
            "logs/ingest_published.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("ingest_published", "published.supply", "published.targets", "ages"),
        shell:
            RUN


SWAPPED = [f"scenarios.{name}.population" for name, scenario in STUDY.scenarios.items() if scenario.population]

if PLAN.supply and SWAPPED:

    rule ingest_scenarios:
        input:
            raw("scenarios"),
        output:
            interim("ingest_scenarios", "projections", "quality", "notes"),
        log:
            "logs/ingest_scenarios.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("ingest_scenarios", "scenarios"),
        shell:
            RUN
