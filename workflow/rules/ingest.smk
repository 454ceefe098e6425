# Needs the raw tables. Makes one tidy, checked Parquet table of each.


if STUDY.has("ingest_population"):

    rule ingest_population:
        """The observed and the projected population."""
        input:
            **STUDY.needs("ingest_population"),
        output:
            **STUDY.makes("ingest_population"),
        log:
            "logs/ingest_population.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("ingest_population"),
        shell:
            RUN


if STUDY.has("ingest_counts"):

    rule ingest_counts:
        """Counts of donations, within the age limits."""
        input:
            **STUDY.needs("ingest_counts"),
        output:
            **STUDY.makes("ingest_counts"),
        log:
            "logs/ingest_counts.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("ingest_counts"),
        shell:
            RUN


if STUDY.has("ingest_units"):

    rule ingest_units:
        """Units issued, their age shares, and published forecasts of them."""
        input:
            **STUDY.needs("ingest_units"),
        output:
            **STUDY.makes("ingest_units"),
        log:
            "logs/ingest_units.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("ingest_units"),
        shell:
            RUN


if STUDY.has("ingest_published"):

    rule ingest_published:
        """Published forecasts of supply, and official targets."""
        input:
            **STUDY.needs("ingest_published"),
        output:
            **STUDY.makes("ingest_published"),
        log:
            "logs/ingest_published.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("ingest_published"),
        shell:
            RUN


if STUDY.has("ingest_scenarios"):

    rule ingest_scenarios:
        """Scenarios' own population projections."""
        input:
            **STUDY.needs("ingest_scenarios"),
        output:
            **STUDY.makes("ingest_scenarios"),
        log:
            "logs/ingest_scenarios.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("ingest_scenarios"),
        shell:
            RUN
