# bloodcast: donation records and population in, gap report out. The study is the working directory.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"


STUDY = checked_study()
PLAN = Plan.of(STUDY)


include: "workflow/rules/records.smk"
include: "workflow/rules/ingest.smk"
include: "workflow/rules/rates.smk"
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
    default_target: True
    input:
        produced("*"),


# No hook runs when there is nothing to do, as after a change that failed and was undone.
if not stale_results():
    flag_out_of_date([])


onstart:
    remove_orphans(planned())
    flag_out_of_date(stale_results())


onsuccess:
    warn_of_stale_results()


onerror:
    warn_of_stale_results()
    explain_failure()
