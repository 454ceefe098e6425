"""From the rate study's sources to its tables."""

from dataclasses import replace

import pandas as pd

from bloodcast.companions.rate_study.analysis import analyse
from bloodcast.companions.rate_study.grid import build_grid, years_in_spans
from bloodcast.config.study import Study
from bloodcast.privacy.source import protect
from bloodcast.scale.quantities import refuse_rates
from bloodcast.wiring.sources import Sources


def rate_study(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.rate_study
    settings = study.rate_study
    period_years = settings.period_years or years_in_spans(sources.readings["rate_study.counts"].spans, settings.years)
    fit_until = settings.fit_until or study.fit_until
    settings = settings.model_copy(update={"fit_until": fit_until, "period_years": period_years})
    if settings.check_scale:
        refuse_rates(sources, "rate_study.counts", ["events", "exposure"])
    grid = build_grid(sources["rate_study.counts"], sources.get("rate_study.future"), settings)
    named = grid.cells.assign(year=grid.cells["period"], age_group=grid.cells["age"].map(grid.labels))
    cells, hidden = protect(named, "events", study.suppress_below)
    return analyse(replace(grid, cells=cells[grid.cells.columns]), settings) | {"hidden": hidden}
