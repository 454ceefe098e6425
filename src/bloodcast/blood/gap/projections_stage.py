"""The projections that scenarios put in place of the study's own."""

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.population.ingest_stage import with_region
from bloodcast.wiring.sources import Sources


def ingest_scenarios(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    names = [name for name, scenario in study.scenarios.items() if scenario.population]
    tables = [with_region(sources[f"scenarios.{name}.population"]).assign(scenario=name) for name in names]
    return {"projections": pd.concat(tables)}
