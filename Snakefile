# bloodcast: donation records and population in, gap report out. The study is the working directory.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"
include: "workflow/rules/records.smk"
include: "workflow/rules/ingest.smk"
include: "workflow/rules/rates.smk"
include: "workflow/rules/donors.smk"
include: "workflow/rules/supply.smk"
include: "workflow/rules/demand.smk"
include: "workflow/rules/backtest.smk"
include: "workflow/rules/gap.smk"
include: "workflow/rules/rate_study.smk"
include: "workflow/rules/seasonal_excess.smk"
include: "workflow/rules/hepatitis.smk"
include: "workflow/rules/fertility.smk"
include: "workflow/rules/summary.smk"
include: "workflow/rules/edition.smk"
include: "workflow/rules/report.smk"


rule all:
    """Everything that the study's inputs allow."""
    default_target: True
    input:
        STUDY.made_by(),


# A named target that the study's inputs do not allow says what it would need.
for target in STUDY.lacking_targets():

    rule:
        name:
            target
        input:
            refusal(target),


onsuccess:
    STUDY.on_end()


onerror:
    STUDY.on_end()
