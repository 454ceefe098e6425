# Needs donor-level records, or counts to simulate them from. Makes the register's tables, which hold no ids.

import re

# These jobs make and drop large arrays all the time. Left to itself, glibc returns each to the system and faults it
# in again, which takes a third of the time of linking. Other systems ignore the variables.
RUN_KEEPING_MEMORY = f"MALLOC_MMAP_THRESHOLD_={2**25} MALLOC_TRIM_THRESHOLD_={2**28} {RUN}"

if STUDY.donations.records:
    # A job's name is safe whatever its file is called, and the same whichever other files there are.
    RECORD_FILES = {
        re.sub("[^A-Za-z0-9]+", "_", path.stem)[:40] + "-" + digest(path.as_posix())[:10]: path
        for path in raw_files("donations.records")
    }
    VISITS = interim("ingest_records", *RECORD_FILES)
    # Not `files`, so that a new file in a list leaves the others alone, and not the keys that only linking reads.
    READ_WITH = [
        f"donations.records.{key}"
        for key in type(STUDY.donations.records).model_fields
        if key not in ("files", "check_links", "keep_incomplete_years")
    ]

    rule ingest_records:
        input:
            str(RECORDS_KEPT),
            # Snakemake would take braces in a name for a wildcard. The job's stamp covers such a file all the same.
            lambda wildcards: [name for name in [str(RECORD_FILES[wildcards.file])] if "{" not in name],
        output:
            interim("ingest_records", "{file}"),
        log:
            "logs/ingest_records.{file}.log",
        priority: 1  # the long jobs first, so that the short ones fill the gaps
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("ingest_records", *READ_WITH, "ages", "year_start_month", files=RECORD_FILES),
        shell:
            RUN_KEEPING_MEMORY


if STUDY.donations.simulate:
    VISITS = interim("simulate_register", "visits") + interim("ingest_counts", "counts")

    rule simulate_register:
        input:
            interim("ingest_counts", "counts"),
        output:
            "data/interim/simulate_register/simulated_register.csv",
            interim("simulate_register", "visits"),
        log:
            "logs/simulate_register.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
        params:
            job=job("simulate_register", "donations.simulate", "ages", "year_start_month"),
        shell:
            RUN


if PLAN.register:

    rule link_records:
        input:
            VISITS,
        output:
            interim("link_records", "record_counts", "moves", "quality", "notes"),
        log:
            "logs/link_records.log",
        conda:
            ENVIRONMENT
        threads: 2
        resources:
            mem_mb=2000,
        params:
            job=job("link_records", "donations.records", "ages", "year_start_month"),
        shell:
            RUN_KEEPING_MEMORY
