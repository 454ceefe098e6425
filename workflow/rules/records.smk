# Needs donor-level records, or counts to simulate them from. Makes the register's tables, which hold no ids.

from bloodcast.base.progress import Relay

if STUDY.has("ingest_records") and workflow.is_main_process:
    Relay(Path("logs"), "*_records*.log").start()


if STUDY.has("ingest_records"):

    rule ingest_records:
        """One file of records, checked and kept as integers."""
        input:
            **STUDY.needs("ingest_records"),
        output:
            **STUDY.makes("ingest_records"),
        log:
            "logs/ingest_records.{part}.log",
        priority: 2  # the long jobs first, so that the short ones fill the gaps
        conda:
            STUDY.environment
        threads: STUDY.threads_by_size("ingest_records")
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("ingest_records"),
        shell:
            RUN


if STUDY.has("simulate_register"):

    rule simulate_register:
        """Records that follow the counts, for a study without real ones."""
        input:
            **STUDY.needs("simulate_register"),
        output:
            **STUDY.makes("simulate_register"),
        log:
            "logs/simulate_register.log",
        priority: 2  # it starts the longest chain
        conda:
            STUDY.environment
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=STUDY.job("simulate_register"),
        shell:
            RUN


if STUDY.has("link_records"):

    rule link_records:
        """All files' visits, linked by donor: donations by year, sex and age, and moves between states."""
        input:
            **STUDY.needs("link_records"),
        output:
            **STUDY.makes("link_records"),
        log:
            "logs/link_records.log",
        priority: 2
        conda:
            STUDY.environment
        threads: 2 if STUDY.has("ingest_records") else 1  # a simulated register is small
        resources:
            mem_mb=2000,
        params:
            job=STUDY.job("link_records"),
        shell:
            RUN
