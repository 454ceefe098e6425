"""Link the ingested files by donor."""

from pathlib import Path

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.register.link import link
from bloodcast.register.rules import RecordRules
from bloodcast.wiring.sources import Sources


def link_records(
    study: Study, sources: Sources, threads: int, visits: list[Path], donors: list[Path] | None
) -> dict[str, pd.DataFrame]:
    assert study.donations.records
    register = link(visits, study.donations.records, RecordRules.of(study), threads, donors or ())
    sources.checks.append(register.quality)
    return vars(register)
