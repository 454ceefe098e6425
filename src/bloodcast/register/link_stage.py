"""Link the ingested files by donor."""

from pathlib import Path

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.register.link import link
from bloodcast.wiring.sources import Sources


def link_records(study: Study, sources: Sources, threads: int, visits: list[Path]) -> dict[str, pd.DataFrame]:
    assert study.donations.records
    register = link(visits, study.donations.records, study.ages, study.year_start_month, threads)
    sources.checks.append(register.quality)
    return {"record_counts": register.record_counts, "moves": register.moves}
