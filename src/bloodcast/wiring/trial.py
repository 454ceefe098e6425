"""Run stages in this process, without the workflow, and leave nothing behind."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
import scipy.linalg  # noqa: F401 (its BLAS must be loaded before it can be limited)
from threadpoolctl import threadpool_limits

from bloodcast.base import notes
from bloodcast.base.errors import InputError, gathered, merged
from bloodcast.base.tables import Product
from bloodcast.config.study import Study
from bloodcast.wiring.execute import execute, read, read_sources
from bloodcast.wiring.sources import Sources
from bloodcast.wiring.stage import Stage, upstream


@dataclass
class Trial:
    """What the stages read and made. One whose upstream failed only reads its sources, to find their problems too."""

    out: Path
    sources: Sources
    problems: list[str] = field(default_factory=list)
    done: set[str] = field(default_factory=set)
    skipped: list[str] = field(default_factory=list)

    def table(self, declared: Product) -> pd.DataFrame:
        """Where it could not be made, the error lists all the problems that were met."""
        if not (self.out / declared.path).exists():
            raise InputError(*merged(self.problems))
        return read([declared], self.out)


@contextmanager
def trial(
    stages: Sequence[Stage], study: Study, folder: Path | str, until: Sequence[str] = (), threads: int = 1
) -> Iterator[Trial]:
    """Run the stages, or only those that the ones named in `until` need. Their tables last until the block ends."""
    before = upstream(stages)
    wanted = set(until or before)
    for job in reversed(before):
        wanted.update(before[job] if job in wanted else [])
    by_job = {stage.job: stage for stage in stages}
    by_name: dict[str, list[Stage]] = {}
    for job in filter(wanted.__contains__, before):
        by_name.setdefault(by_job[job].name, []).append(by_job[job])

    # Only its owner can open this folder, which may hold donors' visits.
    with TemporaryDirectory(prefix="bloodcast-") as scratch:
        run = Trial(Path(scratch), Sources(Path(folder)))

        def attempt(stage: Stage) -> tuple[Sources, list[str]]:
            sources, problems = Sources(Path(folder)), list[str]()
            with gathered(problems):
                if run.done.issuperset(before[stage.job]):
                    execute(stage, study, sources, run.out, threads)
                    run.done.add(stage.job)
                else:
                    run.skipped.append(stage.name)
                    read_sources(stage, study, sources)
            return sources, problems

        # As in the workflow: one BLAS thread is faster on these small fits, and gives the same digits anywhere.
        with threadpool_limits(1, "blas"), notes.collected(tell_on=True), ThreadPoolExecutor(threads) as pool:
            for parts in by_name.values():
                for sources, problems in pool.map(attempt, parts) if len(parts) > 1 else map(attempt, parts):
                    run.problems += problems
                    run.sources.readings |= sources.readings
                    for key, lines in sources.understood.items():
                        run.sources.understood.setdefault(key, []).extend(lines)
        yield run
