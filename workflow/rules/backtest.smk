# Needs the forecasts from earlier origins, which each model's own rule makes. Makes their scores.


if STUDY.has("backtest"):

    rule backtest:
        """The back-tests of supply, demand and the gap, scored."""
        input:
            **STUDY.needs("backtest"),
        output:
            **STUDY.makes("backtest"),
        log:
            "logs/backtest.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("backtest"),
        shell:
            RUN
