"""Whether monthly counts are whole, and their populations in persons."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.companions.seasonal_excess.caveats import spans
from bloodcast.companions.seasonal_excess.rates import AgeData
from bloodcast.scale.doubts import cell, figure, fold_change, jumps, keys_of, likely_unit, refusal, steps
from bloodcast.scale.people import check_people, warn_of_thousands

_COUNTS, _BY_AGE = "seasonal_excess.counts", "seasonal_excess.by_age"
_NEVER_ZERO = 50  # events in a usual month, from which a month without any is no matter of chance
_SHORT, _SWOLLEN = 0.72, 6.0  # times what the season and the months around it suggest
_NOISE = 5.0  # standard deviations of the series' own noise
_JUMP, _GROWTH = 1.5, 1.05  # of a population from month to month, and on top for each year between
_OTHER_RATE, _OTHER_SHARE = 30.0, 100.0


def checked_counts(counts: pd.DataFrame, direction: str) -> pd.DataFrame:
    """year, month, events [, region, population, cause_events], with zeros that cannot be real made blank."""
    if "population" in counts:
        _check_population(counts[counts["population"] > 0])
    if "cause_events" in counts and len(odd := counts[counts["cause_events"] > counts["events"].replace(0, np.nan)]):
        row = odd.iloc[0]
        raise refusal(
            _COUNTS,
            f"cause_events are a part of the events, and there are {figure(row['cause_events'])} among "
            f"{figure(row['events'])} ({cell(row)}). Correct the row, or which column is which under `columns`.",
        )
    _refuse_running_totals(counts)
    counts = _without_false_zeros(counts, _COUNTS, "region")
    _warn_of_odd_months(counts, direction)
    return counts


def checked_by_age(ages: AgeData, counts: pd.DataFrame) -> pd.DataFrame:
    """The counts by age, likewise, once their populations have passed."""
    if ages.population is not None:
        check_people(ages.population, f"{_BY_AGE}.population")
        _check_rate_by_age(ages.counts, ages.population, counts)
        if ages.standard is not None:
            _check_standard(ages.standard, ages.population)
    return _without_false_zeros(ages.counts, f"{_BY_AGE}.counts", "age_from")


def _check_population(counts: pd.DataFrame) -> None:
    rows = steps(counts.assign(time=counts["year"] + counts["month"] / 12), ["region"], "time", ["population"])
    limit = _JUMP * _GROWTH ** (rows["time"] - rows["time_before"])
    if len(odd := jumps(rows, "population", limit)):
        row = odd.iloc[0]
        raise refusal(
            _COUNTS,
            f"the population is {figure(row['population'])} ({cell(row)}) after {figure(row['population_before'])}. "
            "One of the two is mistyped or in another unit. Correct it.",
        )
    if len(odd := counts[12 * counts["events"] > counts["population"]]) > len(counts) / 2:
        row = odd.iloc[0]
        raise refusal(
            _COUNTS,
            f"{figure(row['events'])} events in a month ({cell(row)}) among a population of "
            f"{figure(row['population'])} are more than one a year for everyone. If the population is in thousands, "
            "add `unit: {population: 1000}`.",
        )
    regions = counts.groupby(["year", "month"])["population"].agg(["size", "nunique"])
    if (regions["size"] > 2).any() and (regions["nunique"] == 1).all():
        raise refusal(
            _COUNTS,
            "every region has the same population, which their total would count once for each. Give each region its "
            "own, or delete that column.",
        )
    warn_of_thousands(counts, _COUNTS)


def _refuse_running_totals(counts: pd.DataFrame) -> None:
    totals = counts.groupby(["year", "month"], as_index=False)["events"].sum(min_count=1).dropna()
    rows = steps(totals.assign(time=12 * totals["year"] + totals["month"]), [], "time", ["events"])
    falls = rows[rows["events"] < rows["events_before"]]
    restarts = len(falls) > 1 and falls["month"].nunique() == 1 and (falls["events_before"] > 6 * falls["events"]).all()
    if restarts and (rows["events"] > rows["events_before"]).mean() > 0.85:
        row = falls.iloc[0]
        raise refusal(
            _COUNTS,
            f"the events rise all year and then start again, as from {figure(row['events_before'])} to "
            f"{figure(row['events'])} in {cell(row)}, so they are running totals. Give each month's own count.",
        )


def _without_false_zeros(counts: pd.DataFrame, key: str, series: str) -> pd.DataFrame:
    """A zero has no logarithm. Among large counts, whatever stood in for it would set the limits of its month."""
    given = counts["events"].where(counts["events"] > 0)
    usual = given.groupby(keys_of(counts, series, "month")).transform("median")
    # In a series of outbreaks, large counts and zeros are both real.
    steady = given.groupby(keys_of(counts, series)).transform("quantile", 0.1) >= _NEVER_ZERO / 2
    false = (counts["events"] == 0) & (usual >= _NEVER_ZERO) & steady
    if false.any():
        first = cell(counts[false].iloc[0])
        values = {"source": key, "spans": spans(counts[false]), "cell": first, "usual": usual[false].iloc[0]}
        notes.warn("seasonal_excess.false_zeros", **values)
    return counts.assign(events=counts["events"].mask(false))


def _warn_of_odd_months(counts: pd.DataFrame, direction: str) -> None:
    """A search for shortfalls is there to find low months, so only those at an end of the series are doubted."""
    found, counts = [], counts[counts["events"] > 0]
    for _, series in counts.groupby(keys_of(counts, "region")):
        series = series.sort_values(["year", "month"])
        off = _off_season(series)
        noise = np.maximum(1.48 * abs(off).median(), np.sqrt(np.exp(off) / series["events"]))
        low = (off < np.log(_SHORT)) & (off < -_NOISE * noise)
        if direction == "down":
            low = low.cummin() | low[::-1].cummin()[::-1]
        high = (off > np.log(_SWOLLEN)) & (off > 2 * _NOISE * noise)
        found.append(series.assign(times=np.exp(off))[low | high])
    if found and len(odd := pd.concat(found)):
        row = odd.sort_values(["year", "month"]).iloc[-1]
        notes.warn("seasonal_excess.odd_months", spans=spans(odd), cell=cell(row), times=row["times"])


def _off_season(series: pd.DataFrame) -> pd.Series:
    """The log of each count over the level around it and its calendar month's usual distance from that level."""
    logs = np.log(series["events"])
    season = pd.Series(0.0, series.index)
    for _ in range(2):
        level = (logs - season).rolling(13, center=True, min_periods=1).median()
        season = (logs - level).groupby(series["month"]).transform("median")
    return logs - level - season


def _check_rate_by_age(events: pd.DataFrame, population: pd.DataFrame, counts: pd.DataFrame) -> None:
    people = population[population["age_to"] >= events["age_from"].min()].groupby("year")["population"].sum().mean()
    yearly = 12 * events.groupby(["year", "month"])["events"].sum().mean()
    if yearly > people > 0:
        raise refusal(
            f"{_BY_AGE}.population",
            f"it holds {figure(people)} people, and the counts by age have {figure(yearly)} events a year. If it is "
            "in thousands, add `unit: 1000`.",
        )
    if "population" in counts and yearly and people:
        totals = counts.groupby(["year", "month"])[["events", "population"]].sum(skipna=False).dropna().mean()
        ratio = yearly / people / (12 * totals["events"] / totals["population"])
        if ratio > _OTHER_RATE or 0 < ratio < 1 / _OTHER_RATE:
            raise refusal(
                f"{_BY_AGE}.population",
                f"it holds {figure(people)} people, and {_COUNTS} has {figure(totals['population'])}, so their units "
                f"differ. Add `unit: {{population: {likely_unit(max(ratio, 1 / ratio))}}}` under the smaller.",
            )


def _check_standard(standard: pd.DataFrame, population: pd.DataFrame) -> None:
    """Its total is of no matter, so its bands are compared as shares."""
    year = population[population["year"] == population["year"].max()]
    both = standard.merge(year[["age_from", "age_to", "population"]], on=["age_from", "age_to"], suffixes=("", "_own"))
    both = both[(both["population"] > 0) & (both["population_own"] > 0) & (both["age_from"] < 95)]
    ratio = both["population"] / both["population_own"]
    if len(odd := both[fold_change(ratio, ratio.median()) > _OTHER_SHARE]):
        raise refusal(
            f"{_BY_AGE}.standard",
            f"{figure(odd['population'].iloc[0])} at age {cell(odd.iloc[0])} is out of all proportion to its other "
            "ages. Give every age in the same unit.",
        )
