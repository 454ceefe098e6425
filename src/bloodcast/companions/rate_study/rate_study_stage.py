"""From the rate study's sources to its tables."""

import pandas as pd

from bloodcast.companions.rate_study.analysis import analyse
from bloodcast.companions.rate_study.grid import build_grid
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def rate_study(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.rate_study
    settings = study.rate_study.model_copy(update={"fit_until": study.rate_study.fit_until or study.fit_until})
    return analyse(build_grid(sources["rate_study.counts"], sources.get("rate_study.future"), settings), settings)
