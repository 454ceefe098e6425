"""Smooth past fertility, forecast it under each scenario, and test the forecast on held-out years."""

import pandas as pd

from bloodcast.companions.futures.fertility.analysis import analyse
from bloodcast.companions.futures.fertility.sources import checked_inputs
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def forecast_fertility(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.fertility
    return analyse(checked_inputs(study.fertility, sources, study.fit_until), study.fertility, study.seed)
