"""Run one script as a job: declared inputs and settings only, outputs that appear whole or not at all, a log."""

from __future__ import annotations

import argparse
import os
import shutil
import sys
import time
import traceback
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import pyarrow as pa
from pyarrow import parquet
from pydantic import BaseModel

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.config.study import Study
from bloodcast.inputs.arrays import from_texts
from bloodcast.runner.fingerprint import sha256
from bloodcast.runner.handover import FAILED, STAMPS, STUDY_VARIABLE, WRITTEN
from bloodcast.runner.locks import announce_running

if TYPE_CHECKING:
    import pandas as pd


class Job:
    """A rule's files, found by name: `population` or `rates/population` for data/interim/rates/population.parquet."""

    def __init__(self, study: Study, inputs: list[Path], outputs: list[Path], threads: int, argument: str) -> None:
        self.study = study
        self.inputs = inputs
        self.outputs = outputs
        self.threads = threads
        self.argument = argument  # the wildcard's value, for a rule that has one

    def read(self, name: str) -> pd.DataFrame:
        """The input table called `name`; several of that name are stacked."""
        import pandas as pd  # here, since the jobs for each file of records get by without this slow import

        from bloodcast.base.result_files import read_table

        tables = [pd.read_parquet(p) if p.suffix == ".parquet" else read_table(p) for p in _named(self.inputs, name)]
        if not tables:
            raise LookupError(f"the rule declares no input called {name}")
        return pd.concat([table for table in tables if len(table)] or tables[:1], ignore_index=True)

    def optional(self, name: str) -> pd.DataFrame | None:
        return self.read(name) if _named(self.inputs, name) else None

    def wants(self, name: str) -> bool:
        return bool(_named(self.outputs, name))

    def write(self, name: str, table: pd.DataFrame) -> None:
        """Write every output called `name`, as Parquet or as a result table."""
        from bloodcast.base.result_files import suppress, write_table

        if not self.wants(name):
            raise LookupError(f"the rule declares no output called {name}")
        for path in _named(self.outputs, name):
            if path.suffix == ".parquet":
                table.to_parquet(_partial(path), index=False)
                continue
            shown = table.assign(basis="simulated") if self.study.simulated else table
            write_table(suppress(shown, path.stem, self.study.suppress_below), _partial(path))

    def path(self, name: str) -> Path:
        """Where to write the file or folder `name` by other means. It gets its real name when the job ends well."""
        (path,) = _named(self.outputs, name)
        return _partial(path)


def run(main: Callable[[Job], None]) -> None:
    """Call `main` with the job that the command line describes."""
    parser = argparse.ArgumentParser()
    for option in ("--input", "--output", "--keys"):
        parser.add_argument(option, nargs="*", default=[])
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--argument", default="")
    parser.add_argument("--stamp", default="")
    given = parser.parse_args()

    study = Study.model_validate_json(os.environ[STUDY_VARIABLE])
    _keep_only(study, given.keys)
    inputs, outputs = ([Path(name) for name in names if name] for names in (given.input, given.output))
    job = Job(study, inputs, outputs, given.threads, given.argument)
    with given.log.open("w", encoding="utf-8") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)  # type: ignore[union-attr]
    with announce_running():
        status = _attempt(main, job, given.stamp)
    # All files are closed by now, and taking the libraries apart would cost each job a fifth of a second.
    sys.stderr.flush()
    os._exit(status)


def _attempt(main: Callable[[Job], None], job: Job, stamp: str) -> int:
    name, started = Path(sys.argv[0]).stem, time.perf_counter()
    try:
        _discard(map(_partial, job.outputs))
        _refuse_edited(job.inputs)
        with notes.collected() as rows:
            main(job)
        for level, text, _ in rows:
            print(f"{level}: {text}")
        if rows or job.wants("notes.parquet"):
            columns = [from_texts([row[place] for row in rows]) for place in range(len(notes.COLUMNS))]
            parquet.write_table(pa.Table.from_arrays(columns, notes.COLUMNS), job.path("notes.parquet"))
        for path in job.outputs:
            _partial(path).replace(path)
            if path.suffix == ".csv" and path.parts[0] == "results":
                (WRITTEN / path).parent.mkdir(parents=True, exist_ok=True)
                (WRITTEN / path).write_text(sha256(path))
        STAMPS.mkdir(parents=True, exist_ok=True)
        (STAMPS / name).write_text(stamp)
        print(f"Wrote {', '.join(map(str, job.outputs))} in {time.perf_counter() - started:.1f} s.")
        return 0
    except InputError as error:
        message = str(error)
    except OSError as error:
        message = f"A file could not be read or written ({error}). Check free space and permissions, then run again."
    except Exception:
        print(traceback.format_exc())
        message = f"{name} met a fault in bloodcast itself. Please report it, with its file in logs/."
    _discard(map(_partial, job.outputs))
    print(f"{FAILED}{message}")
    return 1


def _refuse_edited(inputs: list[Path]) -> None:
    """A table that was filtered in a spreadsheet and saved must not reach the report or an edition."""
    for path in inputs:
        if path.parts[0] == "results" and (WRITTEN / path).exists() and (WRITTEN / path).read_text() != sha256(path):
            raise InputError(f"{path} was changed after bloodcast wrote it. Move it elsewhere, and run again.")


def _keep_only(section: BaseModel, keys: list[str]) -> None:
    """Drop the settings that the rule does not declare: reading one would escape change tracking, so it must fail."""
    for name, value in list(section.__dict__.items()):
        below = [key.partition(".")[2] for key in keys if key.partition(".")[0] == name]
        if not below:
            del section.__dict__[name]
        elif "" not in below and isinstance(value, BaseModel):
            _keep_only(value, below)


def _named(paths: list[Path], name: str) -> list[Path]:
    return [p for p in paths if any(f"/{form.as_posix()}".endswith(f"/{name}") for form in (p, p.with_suffix("")))]


def _partial(path: Path) -> Path:
    return path.with_name(f".partial.{path.name}")


def _discard(paths: Iterable[Path]) -> None:
    for path in paths:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
