# Needs what the other rules found on their way. Makes the tables of data quality, notes and provenance.

SOURCES = sorted({key.split(".")[0] for key, source in sources(STUDY)})


rule ingest:
    input:
        str(RECORDS_KEPT),
        produced("*/quality.parquet"),
    output:
        tables("quality"),
    log:
        "logs/ingest.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
    params:
        job=job("ingest"),
    shell:
        RUN


rule provenance:
    input:
        raw(*SOURCES),
    output:
        tables("provenance"),
    log:
        "logs/provenance.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
    params:
        job=job("provenance", *SOURCES),
    shell:
        RUN


rule notes:
    input:
        str(RECORDS_KEPT),
        produced("*/notes.parquet"),
    output:
        tables("notes"),
    log:
        "logs/notes.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
    params:
        job=job("notes", "donations", "demand", "population"),
    shell:
        RUN


# A named target that the study's inputs do not allow says what it would need.
for target in set(TARGETS) - {defined.name for defined in workflow.rules}:

    rule:
        name:
            target
        input:
            refusal(target),
