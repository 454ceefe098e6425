from bloodcast.base.frames import totals_of
from bloodcast.blood.gap.headline import headline
from bloodcast.blood.gap.shortfall import gap_by_type, gap_table, warn_of_mismatch
from bloodcast.blood.gap.targets import targets
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    study, supply, demand, gap = job.study, job.read("supply"), job.optional("demand"), None
    origin, target = job.read("years").iloc[0]
    if demand is not None:
        given = totals_of(supply[supply["model"] == "observed"], "region", "sex", "age_group")
        warn_of_mismatch(given.set_index("year")["donations"], demand)
        gap = gap_table(supply, demand, job.read("regional_shares"), origin, study.draws, study.seed)
        job.write("gap", gap)
        job.write("gap_by_type", gap_by_type(job.read("supply_by_type"), demand, origin))
        job.write("targets", targets(supply, gap, target, study.targets.covered_by))
    job.write("headline", headline(supply, demand, gap, origin, target))


run(main)
