# Needs past fertility, and mortality and migration. Makes fertility forecasts, and a population under each.


if STUDY.has("forecast_fertility"):

    rule forecast_fertility:
        """Fertility under each scenario, tested on held-out years."""
        input:
            **STUDY.needs("forecast_fertility"),
        output:
            **STUDY.makes("forecast_fertility"),
        log:
            "logs/forecast_fertility.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1500,
        params:
            job=STUDY.job("forecast_fertility"),
        shell:
            RUN


if STUDY.has("project_population"):

    rule project_population:
        """The population under each future of fertility."""
        input:
            **STUDY.needs("project_population"),
        output:
            **STUDY.makes("project_population"),
        log:
            "logs/project_population.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("project_population"),
        shell:
            RUN


if "fertility" not in STUDY.lacking_targets():

    rule fertility:
        """The fertility forecast and the projection."""
        input:
            STUDY.made_by("forecast_fertility", "project_population"),
