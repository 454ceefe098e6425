from bloodcast.runner.editions.compare import TABLES, changed_inputs, compare
from bloodcast.runner.job import Job, run


def main(job: Job) -> None:
    (edition,) = {path.parent.name for path in job.inputs if path.suffix == ".json"}
    before, now = (
        {name: table for name in TABLES if (table := job.optional(f"{folder}/tables/{name}")) is not None}
        for folder in (edition, "results")
    )
    for name, table in compare(before, now).items():
        job.write(name, table.assign(edition=edition))
    job.write(
        "edition_inputs",
        changed_inputs(job.read(f"{edition}/tables/provenance"), job.read("results/tables/provenance")).assign(
            edition=edition
        ),
    )


run(main)
