"""From the rate study's sources to its tables."""

from dataclasses import replace

import pandas as pd

from bloodcast.companions.rate_study.analysis import analyse
from bloodcast.companions.rate_study.grid import build_grid
from bloodcast.config.study import Study
from bloodcast.privacy.source import protect
from bloodcast.wiring.sources import Sources


def rate_study(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.rate_study
    settings = study.rate_study.model_copy(update={"fit_until": study.rate_study.fit_until or study.fit_until})
    grid = build_grid(sources["rate_study.counts"], sources.get("rate_study.future"), settings)
    named = grid.cells.assign(year=grid.cells["period"], age_group=grid.cells["age"].map(grid.labels))
    cells, hidden = protect(named, "events", study.suppress_below)
    return analyse(replace(grid, cells=cells[grid.cells.columns]), settings) | {"hidden": hidden}
