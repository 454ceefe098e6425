"""What a reader must be told about a seasonal analysis: missing months, untested ones, and thin evidence."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.base.years import runs
from bloodcast.companions.seasonal_excess.baseline import FALSE_ALARM, SEARCH_YEARS
from bloodcast.companions.seasonal_excess.config import SeasonalExcess
from bloodcast.companions.seasonal_excess.months import labels, study_years

_FEW_YEARS = 5
_DISAGREEMENT = 0.02


def review(months: pd.DataFrame, indices: pd.DataFrame, settings: SeasonalExcess, first_month: int) -> None:
    """Warn about the assessed months of all regions and the total's indices. Stop if nothing could be judged."""
    total = months[months["region"] == ALL]
    if months["expected"].isna().all():
        need = f"{SEARCH_YEARS} years" if settings.searches else "two complete years with ordinary months"
        raise InputError(
            f"config.yaml, seasonal_excess: no month has a seasonal index, which takes at least {need} in each "
            "period. Add years, join periods, or mark fewer months as epidemic."
        )
    if missing := spans(total[total["status"] == "missing"]):
        notes.warn("seasonal_excess.missing_months", missing=missing)
    if absent := ", ".join(sorted(set(settings.epidemic_months) - set(labels(total)))):
        notes.warn("seasonal_excess.epidemic_months_outside", absent=absent)
    if len(untested := months[months["status"] == "untested"]):
        _untested(untested, total, first_month)
    if len(zeros := months[months["observed"] == 0]):
        notes.warn("seasonal_excess.zero_counts", zeros=len(zeros), first=labels(zeros).min())
    if "population" not in months:
        notes.note("seasonal_excess.no_population")
    if settings.searches:
        tested = int(months["expected"].notna().sum())
        notes.note("seasonal_excess.chance_findings", tested=tested, by_chance=FALSE_ALARM * tested)
    elif (fewest := indices.dropna(subset="index")["years"].min()) < _FEW_YEARS:
        notes.warn("seasonal_excess.few_years", fewest=fewest)


def _untested(untested: pd.DataFrame, total: pd.DataFrame, first_month: int) -> None:
    # An index needs two complete years, so the threshold must pass each calendar month's second lowest rate in those.
    complete = total[total.groupby(study_years(total, first_month))["observed"].transform("count") == 12]
    lowest = complete.sort_values("cause_rate").groupby(["period", "month"])["cause_rate"].nth(1).max()
    helps = (total["threshold"] <= lowest).any()
    lowest = np.ceil(np.round(10 * lowest, 6)) / 10
    if helps:
        notes.warn("seasonal_excess.untested_raise_threshold", spans=spans(untested), lowest=lowest)
    else:
        notes.warn("seasonal_excess.untested_add_years", spans=spans(untested))


def review_eras(eras: pd.DataFrame) -> None:
    for era in eras[(eras["age_group"] == ALL) & (eras["era"] != ALL)].itertuples():
        if era.seasons < (length := era.last_season - era.first_season + 1):
            notes.warn("seasonal_excess.incomplete_era", era=era.era, seasons=era.seasons, length=length)


def review_ages(counts: pd.DataFrame, total: pd.DataFrame, by_age: pd.DataFrame) -> None:
    """Check the counts by age against the series of all ages, whose epidemic months they take."""
    if by_age["excess"].isna().all():
        raise InputError(
            "config.yaml, seasonal_excess.by_age.counts: too few of its months are among those analysed. "
            "Give the same years as in seasonal_excess.counts."
        )
    both = total.merge(counts.groupby(["year", "month"], as_index=False).agg(summed=("events", "sum")))
    if odd := spans(both[abs(both["summed"] - both["observed"]) > _DISAGREEMENT * both["observed"]]):
        notes.warn("seasonal_excess.ages_disagree", limit=_DISAGREEMENT, spans=odd)


def spans(months: pd.DataFrame) -> str:
    """`1998-01 – 1998-12, 2000-03` for rows with year and month."""
    serial = np.unique(months["year"] * 12 + months["month"] - 1)
    ends = [sorted({run[0], run[-1]}) for run in runs(serial)]
    return ", ".join(" – ".join(f"{n // 12}-{n % 12 + 1:02}" for n in run) for run in ends)
