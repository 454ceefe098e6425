"""Donations and population as the models are given them, the rate table, and the years to fit and forecast."""

from dataclasses import asdict

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import sexes_in
from bloodcast.base.terms import ALL, SEXES, band_label
from bloodcast.base.years import span
from bloodcast.blood.pieces import has, yearly_totals
from bloodcast.blood.supply.counts import merged
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.rates import banded, by_common_regions, rate_table
from bloodcast.config.study import Study
from bloodcast.population.timeline import check_ages, check_sexes, timeline
from bloodcast.privacy.source import protect, protect_margins, refuse_small_years


def rates(
    study: Study,
    given: pd.DataFrame,
    counts: pd.DataFrame | None,
    record_counts: pd.DataFrame | None,
    blood_group_counts: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    """`given` is the population as read. A study without donations gets only its population."""
    if counts is None and record_counts is None:
        return {"population": timeline(given, study.population.rebase, study.population.check_scale)}
    counts = merged(counts, *(_safe_to_scale(table, counts, study) for table in (record_counts, blood_group_counts)))
    if has(counts, "age") or has(given, "age") or study.donations.simulate:
        check_ages(given, study.ages)
    population = by_common_regions(counts, timeline(given, study.population.rebase, study.population.check_scale))
    if sexes_in(counts) == SEXES:
        check_sexes(population, "A study of donations by sex", ", or add sum_over: [sex] to the donations")
    refuse_small_years(yearly_totals(counts).reset_index(), study.suppress_below)
    pieces = [piece for _, piece in counts.groupby("piece")]
    pieces, hidden = protect_margins(pieces, "donations", study.suppress_below, groups=study.age_groups)
    counts = pd.concat(pieces, ignore_index=True)
    history = History.of(counts, population, study.age_groups)
    table = rate_table(history, study.ages, study.population.check_scale)
    years = span(history.years, population["year"].max(), study.fit_until, study.forecast_until)
    _warn_of_oddities(table, given, study)
    return {
        "population": population,
        "counts": counts,
        "hidden": hidden.replace({"age_group": {band_label(*study.ages): ALL}}).drop_duplicates(),
        "banded": banded(history),
        "rates": table,
        "span": pd.DataFrame([asdict(years)]),
    }


def _safe_to_scale(records: pd.DataFrame | None, counts: pd.DataFrame | None, study: Study) -> pd.DataFrame | None:
    """Scaled up to the counts, a small count in the records would no longer look small, so it is replaced first."""
    if records is None or counts is None or not study.suppress_below:
        return records
    scaled = records["year"].isin(counts["year"])
    rows = records.assign(age_from=records["age"], age_to=records["age"]) if "age" in records else records
    safe = protect(rows[scaled], "donations", study.suppress_below, groups=study.age_groups).counts
    return pd.concat([rows[~scaled], safe], ignore_index=True)


def _warn_of_oddities(rates: pd.DataFrame, given: pd.DataFrame, study: Study) -> None:
    by_sex = rates[rates["sex"] != ALL].groupby("sex")["donations"].sum()
    for sex in by_sex.index[by_sex == 0]:
        notes.warn("supply.no_donors_of_sex", sex=sex)
    last, counted = rates["year"].max(), given.loc[~given["projected"], "year"].max()
    if counted < last:
        notes.note("supply.rates_on_projection", counted=counted, last=last)
    if study.forecast_until and study.forecast_until <= min(last, study.fit_until or last):
        notes.warn("supply.forecast_until_reached", year=study.forecast_until)
