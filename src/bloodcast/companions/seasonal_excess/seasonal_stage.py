"""From the seasonal analysis's sources to its tables."""

import pandas as pd

from bloodcast.companions.seasonal_excess.analysis import analyse
from bloodcast.companions.seasonal_excess.rates import AgeData
from bloodcast.config.study import Study
from bloodcast.wiring.sources import Sources


def seasonal_excess(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.seasonal_excess
    by_age = sources.under("seasonal_excess.by_age")
    return analyse(sources["seasonal_excess.counts"], study.seasonal_excess, AgeData(**by_age) if by_age else None)
