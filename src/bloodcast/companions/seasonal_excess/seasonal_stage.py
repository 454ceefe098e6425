"""From the seasonal analysis's sources to its tables."""

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.companions.seasonal_excess.analysis import analyse
from bloodcast.companions.seasonal_excess.months import study_years
from bloodcast.companions.seasonal_excess.rates import AgeData
from bloodcast.companions.seasonal_excess.scale import checked_by_age, checked_counts
from bloodcast.config.study import Study
from bloodcast.privacy.source import protect
from bloodcast.scale.doubts import checking
from bloodcast.scale.quantities import refuse_rates
from bloodcast.wiring.sources import Sources

_MOST_STOOD_IN = 0.25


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
    tables = analyse(counts, settings, AgeData(**by_age) if by_age else None, study.year_start_month)
    start = settings.season_start(study.year_start_month)
    return tables | hidden | {"hidden_certified": _unsure_seasons(counts, hidden["hidden_cause_events"], start)}


def _unsure_seasons(counts: pd.DataFrame, hidden: pd.DataFrame, start: int) -> pd.DataFrame:
    """Those whose cause_events owe so much to the stand-ins of hidden months that they would mislead."""
    if hidden.empty:
        return pd.DataFrame({"season": pd.Series(dtype=int)})
    months = counts.groupby(["year", "month"], as_index=False)["cause_events"].sum()
    stood_in = months.merge(hidden[hidden["region"] == ALL][["year", "month"]].drop_duplicates())
    total, unsure = (rows.groupby(study_years(rows, start))["cause_events"].sum() for rows in (months, stood_in))
    seasons = total.index[total * _MOST_STOOD_IN < unsure.reindex(total.index)]
    return pd.DataFrame({"season": seasons})
