# Needs the forecasts from earlier origins, which each model's own rule makes. Makes their scores.

if PLAN.supply or PLAN.demand:

    rule backtest:
        input:
            only_if(PLAN.supply, interim("supply", "backtest", "weights")),
            only_if(PLAN.demand, interim("demand", "backtest", "weights")),
        output:
            tables("accuracy", "weights"),
            only_if(PLAN.supply, tables("backtest")),
            only_if(PLAN.demand, tables("backtest_units")),
        log:
            "logs/backtest.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("backtest"),
        shell:
            RUN
