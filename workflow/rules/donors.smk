# Needs the tables of a real register, and the population. Makes the donor ledger, and what recruits and known donors yield.


if STUDY.has("donors"):

    rule donors:
        """Donors as people: who starts, stays and comes back, and what they give."""
        input:
            **STUDY.needs("donors"),
        output:
            **STUDY.makes("donors"),
        log:
            "logs/donors.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("donors"),
        shell:
            RUN
