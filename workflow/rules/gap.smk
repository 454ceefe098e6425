# Needs supply, and demand if there is any. Makes the levers, the scenarios, the shortfall, the targets and the headline.


if STUDY.has("levers"):

    rule levers:
        """The baseline's effort, and the levers that would close the gap."""
        input:
            **STUDY.needs("levers"),
        output:
            **STUDY.makes("levers"),
        log:
            "logs/levers.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=STUDY.job("levers"),
        shell:
            RUN


if STUDY.has("scenarios"):

    rule scenarios:
        """Supply, need and effort under each scenario."""
        input:
            **STUDY.needs("scenarios"),
        output:
            **STUDY.makes("scenarios"),
        log:
            "logs/scenarios.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=STUDY.job("scenarios"),
        shell:
            RUN


if STUDY.has("gap"):

    rule gap:
        """The shortfall, the target rates and the headline."""
        input:
            **STUDY.needs("gap"),
        output:
            **STUDY.makes("gap"),
        log:
            "logs/gap.log",
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=2000,
        params:
            job=STUDY.job("gap"),
        shell:
            RUN
