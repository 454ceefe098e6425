"""One monthly series against its baseline, and the totals by season."""

import numpy as np
import pandas as pd

from bloodcast.companions.seasonal_excess import baseline
from bloodcast.companions.seasonal_excess.config import SeasonalExcess

EXCESS = ["excess", "excess_low", "excess_high"]
PER = 100_000
_DAYS_A_YEAR = 365


def study_years(months: pd.DataFrame, first_month: int) -> pd.Series:
    """For rows with a calendar year and month, their year where years start in `first_month`."""
    return months["year"] - (months["month"] < first_month)


def calendar(counts: pd.DataFrame, years: tuple[int, int], settings: SeasonalExcess, first_month: int) -> pd.DataFrame:
    """One series (year, month, events [, population, cause_events]) on every month of the years to analyse.

    Those years start in `first_month`, while the column `year` is the calendar's.
    Adds period, threshold, season, cause_rate, and `exposure`: person-years, or years without a population.
    """
    spans = [(period.years, period.threshold or settings.threshold) for period in settings.periods]
    rows = [
        (f"{max(first, years[0])}-{min(last, years[1])}", threshold or np.nan, year + (month < first_month), month)
        for (first, last), threshold in sorted(spans or [(years, settings.threshold)])
        for year in range(max(first, years[0]), min(last, years[1]) + 1)
        for month in [*range(first_month, 13), *range(1, first_month)]
    ]
    months = pd.DataFrame(rows, columns=["period", "threshold", "year", "month"]).merge(counts, how="left")
    first_days = ((months["year"] - 1970) * 12 + months["month"] - 1).to_numpy().astype("datetime64[M]")
    days = ((first_days + 1).astype("datetime64[D]") - first_days.astype("datetime64[D]")).astype(int)
    exposure = months.get("population", 1) * days / _DAYS_A_YEAR
    return months.assign(
        season=study_years(months, settings.season_start(first_month)),
        exposure=exposure,
        cause_rate=PER * months.get("cause_events", np.nan) / exposure,
    )


def labels(months: pd.DataFrame) -> pd.Series:
    """1999-01, for each row."""
    return months["year"].astype(str) + "-" + months["month"].astype(str).str.zfill(2)


def mark_epidemics(months: pd.DataFrame, listed: list[str]) -> pd.DataFrame:
    """Add `epidemic`. A month that the threshold should judge and cannot counts as missing."""
    on_list = labels(months).isin(listed)
    unknown = months["threshold"].notna() & months["cause_rate"].isna() & ~on_list
    return months.assign(
        epidemic=on_list | (months["cause_rate"] >= months["threshold"]),
        events=months["events"].mask(unknown | months["exposure"].isna()),
    )


def assess(months: pd.DataFrame, direction: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A calendar with its expected events, limits, status and excess; and the seasonal indices.

    With a column `epidemic`, only those months can count. Without it, all are searched.
    """
    parts = [_assess_period(period, direction) for _, period in months.groupby("period")]
    return pd.concat([part[0] for part in parts]), pd.concat([part[1] for part in parts])


def _assess_period(months: pd.DataFrame, direction: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    observed, exposure = (months[name].to_numpy(float) for name in ("events", "exposure"))
    rates = (np.where(observed == 0, 0.5, observed) / exposure).reshape(-1, 12)  # zero has no logarithm
    marked = "epidemic" in months
    candidate = months["epidemic"].to_numpy(bool) if marked else np.ones(len(months), bool)
    fit = baseline.ohmi(rates, candidate.reshape(-1, 12)) if marked else baseline.search(rates)

    expected, factor = fit.expected.ravel() * exposure, np.exp(fit.margin.ravel())
    lower, upper = expected / factor, expected * factor
    beyond = observed > upper if direction == "up" else rates.ravel() * exposure < lower
    counted, missing = candidate & beyond, np.isnan(observed)
    untested = candidate & np.isnan(expected)
    status = np.select(
        [missing, untested, counted, candidate & marked],
        ["missing", "untested", "counted", "within_limits"],
        "ordinary",
    )
    otherwise = np.where(missing | untested, np.nan, 0)
    excess = {
        name: np.where(counted, observed - reference, otherwise)
        for name, reference in zip(EXCESS, (expected, upper, lower), strict=True)
    }
    table = months.assign(
        observed=observed, expected=expected, lower=lower, upper=upper, beyond=beyond, status=status, **excess
    )
    if fit.clear is not None:
        table["clear"] = counted & fit.clear.ravel()
    indices = pd.DataFrame(
        {
            "period": months["period"].iloc[0],
            "month": months["month"].to_numpy()[:12],
            "index": fit.index,
            "lower": fit.index / np.exp(fit.index_margin),
            "upper": fit.index * np.exp(fit.index_margin),
            "years": fit.years,
        }
    )
    return table, indices.sort_values("month")


def seasons(months: pd.DataFrame) -> pd.DataFrame:
    """season, months (that could be judged; 12 in a complete season), excess_months, the excess, and population."""
    grouped = months.assign(counted=months["status"] == "counted").groupby("season")
    table = grouped.agg(months=("excess", "count"), excess_months=("counted", "sum"))
    table = table.join(grouped[EXCESS].sum(min_count=1))
    return table.assign(population=grouped["population"].mean() if "population" in months else np.nan).reset_index()
