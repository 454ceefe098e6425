"""From ingested donations and population to what the models are given."""

from dataclasses import dataclass

import pandas as pd

from bloodcast.base import notes
from bloodcast.base.frames import sexes_in
from bloodcast.base.terms import SEXES
from bloodcast.base.years import Span, span
from bloodcast.blood.supply.counts import merged
from bloodcast.blood.supply.rates import common_regions, rate_table
from bloodcast.config.study import Study
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import check_ages, check_sexes, timeline
from bloodcast.privacy.source import protect, refuse_small_years


@dataclass(frozen=True)
class Prepared:
    counts: pd.DataFrame
    population: pd.DataFrame  # by the same regions as the counts
    rates: pd.DataFrame
    span: Span
    hidden: pd.DataFrame  # the counts that have stand-ins, under suppress_below


def prepare(
    study: Study, given: pd.DataFrame, counts: pd.DataFrame | None, record_counts: pd.DataFrame | None
) -> Prepared:
    """`given` is the population as read; `counts` and `record_counts` are the two sources of donations."""
    check_ages(given, study.ages)
    population = timeline(given, study.population.rebase, study.population.check_scale)
    counts, population = common_regions(merged(counts, record_counts), population)
    refuse_small_years(counts, study.suppress_below)
    counts, hidden = protect(counts, "donations", study.suppress_below, groups=study.age_groups)
    if sexes_in(counts) == SEXES:
        check_sexes(population, "A study of donations by sex", ", or add sum_over: [sex] to the donations")
    rates = rate_table(counts, Grid.of(population), study.ages, study.population.check_scale)
    years = span(counts["year"].unique(), population["year"].max(), study.fit_until, study.forecast_until)
    _warn_of_oddities(rates, given, study)
    return Prepared(counts, population, rates, years, hidden)


def _warn_of_oddities(rates: pd.DataFrame, given: pd.DataFrame, study: Study) -> None:
    for sex in sexes_in(rates):
        if not rates.loc[rates["sex"] == sex, "donations"].any():
            notes.warn("supply.no_donors_of_sex", sex=sex)
    last, counted = rates["year"].max(), given.loc[~given["projected"], "year"].max()
    if counted < last:
        notes.note("supply.rates_on_projection", counted=counted, last=last)
    if study.forecast_until and study.forecast_until <= min(last, study.fit_until or last):
        notes.warn("supply.forecast_until_reached", year=study.forecast_until)
