# Needs the rate tables, and for the Markov models the register. Makes each model's forecast from every origin,
# then the recommended one with its intervals. They go before demand and the donors, which can then run beside `supply`.


if STUDY.has("markov"):

    rule markov:
        """Tanaka's Markov model, from the rates and the register's moves."""
        input:
            **STUDY.needs("markov"),
        output:
            **STUDY.makes("markov"),
        log:
            "logs/markov.log",
        priority: 1
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=STUDY.job("markov"),
        shell:
            RUN


if STUDY.has("ac"):

    rule ac:
        """Tanaka's age-cohort model, from the rates."""
        input:
            **STUDY.needs("ac"),
        output:
            **STUDY.makes("ac"),
        log:
            "logs/ac.log",
        priority: 1
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("ac"),
        shell:
            RUN


if STUDY.has("apc"):

    rule apc:
        """Imada's age-period-cohort model, from the rates."""
        input:
            **STUDY.needs("apc"),
        output:
            **STUDY.makes("apc"),
        log:
            "logs/apc.log",
        priority: 1
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("apc"),
        shell:
            RUN


if STUDY.has("further_models"):

    rule further_models:
        """Our own models, from the rates and any real register."""
        input:
            **STUDY.needs("further_models"),
        output:
            **STUDY.makes("further_models"),
        log:
            "logs/further_models.log",
        priority: 1
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=STUDY.job("further_models"),
        shell:
            RUN


if STUDY.has("supply"):

    rule supply:
        """The recommended forecast and all intervals, from every model's forecasts."""
        input:
            **STUDY.needs("supply"),
        output:
            **STUDY.makes("supply"),
        log:
            "logs/supply.log",
        priority: 1
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=STUDY.job("supply"),
        shell:
            RUN
