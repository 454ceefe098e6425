"""A study's register for a notebook."""

from pathlib import Path

from bloodcast.base.errors import InputError
from bloodcast.config.study import Study
from bloodcast.register.link import Register
from bloodcast.register.stages import KEY, QUALITY, TABLES, record_stages
from bloodcast.wiring.trial import trial


def read_register(
    study: Study, folder: Path | str = ".", threads: int = 1, understood: list[str] | None = None
) -> Register:
    """The tables that the workflow makes from donations.records, without writing into the study.

    The error lists the problems of all files. `understood` gains a line for each file that could be read.
    """
    if not study.donations.records:
        raise InputError(f"config.yaml has no {KEY}. Add it, as in records: {{files: records/*.csv}}.")
    with trial(record_stages(study, Path(folder)), study, folder, threads=threads) as run:
        if understood is not None:
            understood += run.sources.understood.get(KEY, [])
        return Register(**{table.name: run.table(table) for table in (*TABLES, QUALITY)})
