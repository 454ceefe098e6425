# Needs the rate tables, and for the Markov models the register. Makes each model's forecast from every origin,
# then the recommended one with its intervals.

HISTORY = interim("rates", "counts", "population", "span")
MOVES = interim("link_records", "moves")

if PLAN.register:

    rule markov:
        input:
            HISTORY,
            MOVES,
        output:
            interim("markov", "forecasts", "markov_types", "notes"),
            tables("transitions"),
            "results/models/markov/supply.csv",
        log:
            "logs/markov.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=job("markov", "markov", "age_groups", "donations.simulate"),
        shell:
            RUN


if PLAN.supply:

    rule ac:
        input:
            HISTORY,
        output:
            interim("ac", "forecasts", "effects", "fit", "fitted", "notes"),
            [f"results/models/ac/{name}.csv" for name in ("supply", "effects", "fit")],
        log:
            "logs/ac.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("ac", "apc", "age_groups"),
        shell:
            RUN

    rule apc:
        input:
            HISTORY,
        output:
            interim("apc", "forecasts", "effects", "fit", "fitted", "notes"),
            [f"results/models/apc/{name}.csv" for name in ("supply", "effects", "fit")],
            tables("ties", "drift"),
        log:
            "logs/apc.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("apc", "apc", "age_groups"),
        shell:
            RUN

    rule further_models:
        input:
            HISTORY,
            only_if(STUDY.donations.records, MOVES),
        output:
            interim("further_models", "forecasts", "age_profile", "notes"),
        log:
            "logs/further_models.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=job("further_models", "age_groups", "shock_years"),
        shell:
            RUN

    rule supply:
        input:
            HISTORY,
            PUBLISHED_SUPPLY,
            only_if(STUDY.donations.records, interim("link_records", "record_counts")),
            interim("ac", "forecasts", "effects", "fit", "fitted"),
            interim("apc", "forecasts", "effects", "fit", "fitted"),
            interim("further_models", "forecasts"),
            only_if(PLAN.register, interim("markov", "forecasts", "markov_types")),
        output:
            interim("supply", "supply", "supply_by_type", "backtest", "weights", "years", "notes"),
            tables("effects", "fit", "fitted", "supply_by_type", "decomposition", "cutoffs", "outturn"),
        log:
            "logs/supply.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=job("supply", "age_groups", "shock_years", "forecast_until", "targets.year", "donations.simulate"),
        shell:
            RUN
