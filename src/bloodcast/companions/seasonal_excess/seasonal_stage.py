"""From the seasonal analysis's sources to its tables."""

import pandas as pd

from bloodcast.companions.seasonal_excess.analysis import analyse
from bloodcast.companions.seasonal_excess.rates import AgeData
from bloodcast.companions.seasonal_excess.scale import checked_by_age, checked_counts
from bloodcast.config.study import Study
from bloodcast.privacy.source import protect
from bloodcast.scale.doubts import checking
from bloodcast.scale.quantities import refuse_rates
from bloodcast.wiring.sources import Sources


def seasonal_excess(study: Study, sources: Sources) -> dict[str, pd.DataFrame]:
    assert study.seasonal_excess
    counts, by_age = sources["seasonal_excess.counts"], sources.under("seasonal_excess.by_age")
    settings = study.seasonal_excess
    if checking("seasonal_excess", settings.check_scale):
        refuse_rates(sources, "seasonal_excess.counts", ["events", "cause_events", "population"])
        refuse_rates(sources, "seasonal_excess.by_age.counts", ["events"])
        counts = checked_counts(counts, settings.direction)
        if by_age:
            by_age["counts"] = checked_by_age(AgeData(**by_age), counts)
    below, month = study.suppress_below, ["year", "month"]
    hidden = {"hidden_cause_events": counts[month].iloc[:0]}
    for name in counts.columns.intersection(["events", "cause_events"]):
        counts, hidden[f"hidden_{name}"] = protect(counts, name, below, month)
    if by_age:
        by_age["counts"] = protect(by_age["counts"], "events", below, month).counts
    return analyse(counts, settings, AgeData(**by_age) if by_age else None, study.year_start_month) | hidden
