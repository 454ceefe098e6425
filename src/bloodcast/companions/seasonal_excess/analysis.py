"""The whole seasonal analysis, from tidy counts to its result tables."""

from dataclasses import replace

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.terms import ALL
from bloodcast.companions.seasonal_excess import caveats, shares
from bloodcast.companions.seasonal_excess.config import SeasonalExcess, as_shown
from bloodcast.companions.seasonal_excess.months import (
    EXCESS,
    PER,
    assess,
    calendar,
    mark_epidemics,
    seasons,
    study_years,
)
from bloodcast.companions.seasonal_excess.rates import AgeData, by_age, by_era

_KEY = "config.yaml, seasonal_excess"
_OTHER_THRESHOLDS = (0.4, 0.6, 0.8, 1.2, 1.4, 1.6)  # the steps of the paper's Table 1, as multiples of its choice


def analyse(
    counts: pd.DataFrame, settings: SeasonalExcess, ages: AgeData | None = None, first_month: int = 1
) -> dict[str, pd.DataFrame]:
    """Result tables by name, from calendar year, month, events [, region, population, cause_events].

    `first_month` starts the study's years: those that have a level, make up periods, and date a yearly population.
    """
    years = _checked_years(counts, settings, first_month)
    if ages and ages.population is not None and settings.season_start(first_month) < first_month:
        # A season that starts in February 2020 does so in the fiscal year 2019.
        ages = replace(ages, population=ages.population.assign(year=ages.population["year"] + 1))
    given = counts["year"] * 12 + counts["month"]
    calendars, months, indices, by_season = [], [], [], []
    for region, series in _by_region(counts).items():
        frame = calendar(series, years, settings, first_month)
        if not settings.searches:
            frame = mark_epidemics(frame, settings.epidemic_months)
        assessed, index = assess(frame, settings.direction)
        calendars.append(assessed)
        # The fit needs whole years, but the months before the counts start and after they end are not missing.
        assessed = assessed[(assessed["year"] * 12 + assessed["month"]).between(given.min(), given.max())]
        months.append(assessed.assign(region=region))
        indices.append(index.assign(region=region))
        by_season.append(seasons(assessed).assign(region=region))
    total, all_months = calendars[0], pd.concat(months, ignore_index=True)
    caveats.review(all_months, indices[0], settings, first_month)

    season_table = pd.concat(by_season).assign(rate=lambda table: PER * table["excess"] / table["population"])
    age_table = _season_rates(total, ages, settings)
    age_table = age_table[age_table["season"].isin(season_table["season"])]
    shown = ["region", "year", "month", "season", "observed", "expected", "lower", "upper", "cause_rate", "status"]
    tables = {
        "seasonal_indices": pd.concat(indices)[["region", "period", "month", "index", "lower", "upper", "years"]],
        "seasonal_months": all_months[shown + EXCESS + ["clear"] * settings.searches],
        "seasonal_seasons": season_table[["region", "season", "months", "excess_months", *EXCESS, "rate"]],
        "seasonal_eras": shares.with_ratios(by_era(age_table, settings.eras), settings.base_era),
        "seasonal_certified": shares.certified(total, by_season[0]),
    }
    caveats.review_eras(tables["seasonal_eras"])
    if ages:
        caveats.review_ages(ages.counts, total, age_table)
        tables["seasonal_ages"] = shares.with_age_shares(age_table, settings.by_age) if settings.by_age else age_table
    if settings.pandemic_seasons:
        tables["seasonal_pandemics"] = shares.pandemics(by_season[0], settings.pandemic_seasons)
    if settings.thresholds:
        tables["seasonal_sensitivity"], tables["seasonal_sensitivity_eras"] = _sensitivity(total, ages, settings)
    return tables


def _checked_years(counts: pd.DataFrame, settings: SeasonalExcess, first_month: int) -> tuple[int, int]:
    if settings.thresholds and not {"cause_events", "population"} <= set(counts):
        raise InputError(
            f"{_KEY}.threshold is a rate of cause_events per population, and the counts lack one of those columns. "
            "Name them under counts.columns, as in {cause_events: influenza_deaths}, or list epidemic_months instead."
        )
    if "population" in counts and counts["population"].isna().all():
        raise InputError(f"{_KEY}.counts: the population is blank in every row. Fill it in, or delete that column.")
    if "population" in counts and len(empty := counts[counts["population"] == 0]):
        year, month = empty[["year", "month"]].iloc[0]
        raise InputError(f"{_KEY}.counts: the population of {year}-{month:02} is zero. Correct it, or leave it blank.")
    given = study_years(counts, first_month)
    years = given[counts["events"] > 0]
    if years.empty:
        raise InputError(f"{_KEY}.counts holds no events. Check the file, and `columns` and `where`.")
    for period in settings.periods:
        if not years.between(*period.years).any():
            raise InputError(
                f"{_KEY}.periods: the counts run from {years.min()} to {years.max()}, "
                f"and have nothing for {list(period.years)}. Correct the years."
            )
    return int(given.min()), int(given.max())


def _by_region(counts: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The total first, then any regions. The total is missing in a month that one region lacks."""
    if "region" not in counts:
        return {ALL: counts}
    regions = {str(name): rows.drop(columns="region") for name, rows in counts.groupby("region", sort=False)}
    total = counts.drop(columns="region").groupby(["year", "month"]).sum(min_count=len(regions))
    return {ALL: total.reset_index()} | regions


def _season_rates(total: pd.DataFrame, ages: AgeData | None, settings: SeasonalExcess) -> pd.DataFrame:
    if ages:
        return by_age(ages, total, settings.direction)
    table = seasons(total)
    return table.assign(age_group=ALL, rate=PER * table["excess"] / table["population"], standardised_rate=np.nan)


def _sensitivity(
    total: pd.DataFrame, ages: AgeData | None, settings: SeasonalExcess
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The paper's Tables 1 and 7: everything again under each threshold, from the highest down."""
    others = settings.sensitivity or [as_shown(t * factor) for t in settings.thresholds for factor in _OTHER_THRESHOLDS]
    counts, eras = [], []
    for threshold in sorted({*others, *settings.thresholds}, reverse=True):
        varied = total.assign(threshold=total["threshold"].where(total["threshold"].isna(), threshold))
        months, _ = assess(mark_epidemics(varied, settings.epidemic_months), settings.direction)
        flags = {
            "epidemic_months": months["epidemic"] & (months["status"] != "missing"),
            "excess_months": months["status"] == "counted",
            "untested_months": months["status"] == "untested",
            "other_months_beyond": months["beyond"] & ~months["epidemic"],
            "excess": months["excess"],
        }
        summary = pd.DataFrame(flags).groupby(months["period"]).sum()
        chosen = total.groupby("period")["threshold"].first()
        counts.append(summary.assign(threshold=threshold, chosen=chosen == threshold)[chosen.notna()].reset_index())
        eras.append(by_era(_season_rates(months, ages, settings), settings.eras).assign(threshold=threshold))

    table = pd.concat(counts).sort_values("period", kind="stable").reset_index(drop=True)
    added = table.groupby("period")[["epidemic_months", "excess_months"]].diff()
    table = table.assign(added_epidemic=added["epidemic_months"], added_excess=added["excess_months"])
    table["added_ratio"] = table["added_excess"] / table["added_epidemic"].replace(0, np.nan)
    era_table = pd.concat(eras).query("age_group == @ALL")
    return (
        table[["period", "threshold", "chosen", *flags, "added_epidemic", "added_excess", "added_ratio"]],
        era_table[["threshold", "era", "seasons", "excess", "rate", "standardised_rate"]],
    )
