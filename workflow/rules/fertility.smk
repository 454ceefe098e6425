# Needs past fertility, and mortality and migration. Makes fertility forecasts, and a population under each.

if STUDY.fertility:

    rule forecast_fertility:
        input:
            raw("fertility"),
        output:
            interim("forecast_fertility", "country_rates", "quality", "notes"),
            tables("fertility", "fertility_by_age", "fertility_cohorts", "fertility_replacement"),
            tables("fertility_skill", "fertility_published"),
        log:
            "logs/forecast_fertility.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1500,
        params:
            job=job("forecast_fertility", "fertility", "fit_until", "seed"),
        shell:
            RUN


if STUDY.projection:

    rule project_population:
        input:
            raw("projection"),
            only_if(PLAN.population, interim("rates", "population")),
            only_if(STUDY.fertility, interim("forecast_fertility", "country_rates")),
        output:
            interim("project_population", "futures", "quality", "notes"),
            tables("projection", "projection_balance", "projection_step"),
        log:
            "logs/project_population.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("project_population", "projection", "ages"),
        shell:
            RUN


if STUDY.fertility or STUDY.projection:

    rule fertility:
        input:
            produced("results/tables/fertility*"),
            produced("results/tables/projection*"),
