# Needs supply, and demand if there is any. Makes the scenarios, the shortfall, the targets and the headline.

if PLAN.supply:

    rule scenarios:
        input:
            interim("supply", "supply", "years"),
            interim("further_models", "age_profile"),
            interim("rates", "population"),
            only_if(STUDY.donations.records, MOVES),
            only_if(PLAN.demand, interim("demand", "demand", "units_by_age")),
            only_if(SWAPPED, interim("ingest_scenarios", "projections") + interim("ingest_population", "population")),
            only_if(STUDY.projection, interim("project_population", "futures")),
        output:
            interim("scenarios", "supply", "notes"),
            tables("supply"),
            only_if(PLAN.demand, interim("scenarios", "demand") + tables("levers")),
        log:
            "logs/scenarios.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=job(
                "scenarios",
                "scenarios",
                "ages",
                "age_groups",
                "assumed_retention",
                "shock_years",
                "demand",
                "targets.covered_by",
                "population.rebase",
                "population.check_scale",
            ),
        shell:
            RUN

    rule gap:
        input:
            interim("scenarios", "supply"),
            interim("supply", "years", "supply_by_type"),
            only_if(PLAN.demand, interim("scenarios", "demand") + interim("demand", "regional_shares")),
        output:
            interim("gap", "notes"),
            tables("headline"),
            only_if(PLAN.demand, tables("gap", "gap_by_type", "targets")),
        log:
            "logs/gap.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=job("gap", "targets.covered_by", "draws", "seed"),
        shell:
            RUN
