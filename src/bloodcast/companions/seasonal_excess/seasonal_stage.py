"""From the seasonal analysis's sources to its tables."""

import pandas as pd

from bloodcast.companions.seasonal_excess.analysis import analyse
from bloodcast.companions.seasonal_excess.rates import AgeData
from bloodcast.config.study import Study
from bloodcast.privacy.source import protect
from bloodcast.wiring.sources import Sources


def seasonal_excess(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.seasonal_excess
    counts, by_age = sources["seasonal_excess.counts"], sources.under("seasonal_excess.by_age")
    below, month = study.suppress_below, ["year", "month"]
    hidden = {"hidden_cause_events": counts[month].iloc[:0]}
    for name in counts.columns.intersection(["events", "cause_events"]):
        counts, hidden[f"hidden_{name}"] = protect(counts, name, below, month)
    if by_age:
        by_age["counts"] = protect(by_age["counts"], "events", below, month).counts
    return analyse(counts, study.seasonal_excess, AgeData(**by_age) if by_age else None) | hidden
