"""A study's register without the workflow: for notebooks, and for checking a study before it runs."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from bloodcast.base.errors import InputError
from bloodcast.config.study import Study
from bloodcast.inputs.paths import source_files
from bloodcast.register.columns import KEY
from bloodcast.register.ingest import ingest_file
from bloodcast.register.link import Register, link


def read_register(
    study: Study, folder: Path | str = ".", threads: int = 1, understood: list[str] | None = None
) -> Register:
    """The tables that the workflow makes from donations.records, without writing into the study.

    The error lists the problems of all files. `understood` gains a line for each file that could be read.
    """
    folder, understood = Path(folder), [] if understood is None else understood
    source = study.donations.records
    if not source:
        raise InputError(f"config.yaml has no {KEY}. Add it, as in records: {{files: records/*.csv}}.")
    paths = source_files(source, KEY, folder)
    # Only its owner can open this folder, and it is gone when the block ends.
    with TemporaryDirectory(prefix="bloodcast-") as scratch, ThreadPoolExecutor(threads) as pool:
        outs = [Path(scratch) / f"{number}.parquet" for number in range(len(paths))]
        jobs = [
            pool.submit(ingest_file, folder / path, source, study.ages, study.year_start_month, out, str(path))
            for path, out in zip(paths, outs, strict=True)
        ]
        problems: list[str] = []
        for job in jobs:
            try:
                understood.append(job.result())
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*dict.fromkeys(problems))
        return link(outs, source, study.ages, study.year_start_month, threads)
