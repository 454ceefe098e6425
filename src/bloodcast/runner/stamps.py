"""Stamps: hashes of all that a stage's outputs depend on, which is its code, settings, raw files and upstream."""

from collections.abc import Sequence
from pathlib import Path

from bloodcast.base.code import code_stamp
from bloodcast.base.hashes import digest, sha256
from bloodcast.config.load import setting
from bloodcast.config.study import Study
from bloodcast.wiring.stage import Stage, products, upstream

HASHED_BYTES = 16 * 2**20


def stamps(stages: Sequence[Stage], study: Study, files: dict[str, dict[Path, str]]) -> dict[str, str]:
    """Each job's stamp. `files` has, for each job, the stamps of its raw files.

    It covers the stamps upstream, so a result is behind after any change that reaches it, even where a job in between
    failed on an earlier run.
    """
    by_job, found = {stage.job: stage for stage in stages}, dict[str, str]()
    for job, before in upstream(stages).items():
        stage = by_job[job]
        wiring = [[product.path for product in products(stage.needs)], repr(stage.outputs), _schemas(stage)]
        settings = [(key, repr(setting(study, key))) for key in stage.settings]
        code = code_stamp(stage.function.partition(":")[0], "bloodcast.wiring.execute")
        found[job] = digest([code, wiring, settings, list(files[job].items()), [found[other] for other in before]])
    return found


def file_stamp(path: Path) -> str:
    """The content of a small file. For a large one, its size and both its times: `cp -p` cannot keep the second."""
    status = path.stat()
    if status.st_size <= HASHED_BYTES:
        return sha256(path)
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def _schemas(stage: Stage) -> list[object]:
    """As text that does not depend on the order of a set."""
    return [
        [key, *(sorted(value) if isinstance(value, set) else value for value in vars(schema).values())]
        for key, schema in stage.sources.items()
        if schema
    ]
