"""Simulate records that follow the study's counts, and take them in as real ones would be."""

from pathlib import Path

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.register.ingest import ingest_file
from bloodcast.register.rules import RecordRules
from bloodcast.register.stand_in import SIMULATED, scaled_to, simulate_like
from bloodcast.wiring.sources import Sources


def simulate_register(study: Study, counts: pd.DataFrame, records: Path, visits: Path) -> None:
    assert study.donations.simulate
    simulate_like(counts, study.donations.simulate, RecordRules.of(study), records)
    ingest_file(records, SIMULATED, RecordRules.of(study), visits, name="simulated register")


def link_simulated(study: Study, sources: Sources, counts: pd.DataFrame, visits: Path) -> dict[str, pd.DataFrame]:
    register = scaled_to(counts, visits, RecordRules.of(study))
    sources.checks.append(register.quality)
    return {"record_counts": register.record_counts, "moves": register.moves}
