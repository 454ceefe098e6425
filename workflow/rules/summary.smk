# Needs what the other rules found on their way. Makes the tables of data quality, notes and provenance.


rule ingest:
    """Every source read, and the rows that each check caught."""
    input:
        **STUDY.needs("ingest"),
    output:
        **STUDY.makes("ingest"),
    log:
        "logs/ingest.log",
    conda:
        STUDY.environment
    threads: 1
    resources:
        mem_mb=1000,
    params:
        job=STUDY.job("ingest"),
    shell:
        RUN


rule provenance:
    """Each input's hash, and each library's version."""
    input:
        **STUDY.needs("provenance"),
    output:
        **STUDY.makes("provenance"),
    log:
        "logs/provenance.log",
    priority: 3  # left for last, hashing a large register would hold up the linking
    conda:
        STUDY.environment
    threads: 1
    resources:
        mem_mb=1000,
    params:
        job=STUDY.job("provenance"),
    shell:
        RUN


rule notes:
    """All the rules' warnings and assumptions."""
    input:
        **STUDY.needs("notes"),
    output:
        **STUDY.makes("notes"),
    log:
        "logs/notes.log",
    conda:
        STUDY.environment
    threads: 1
    resources:
        mem_mb=1000,
    params:
        job=STUDY.job("notes"),
    shell:
        RUN
