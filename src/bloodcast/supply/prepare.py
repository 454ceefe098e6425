"""From ingested donations and population to what the models are given."""

from dataclasses import dataclass

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import check_ages, timeline
from bloodcast.supply.counts import merged
from bloodcast.supply.rates import common_regions, rate_table
from bloodcast.years import Span, span


@dataclass(frozen=True)
class Prepared:
    counts: pd.DataFrame
    population: pd.DataFrame  # by the same regions as the counts
    rates: pd.DataFrame
    span: Span


def prepare(
    study: Study, given: pd.DataFrame, counts: pd.DataFrame | None, record_counts: pd.DataFrame | None
) -> Prepared:
    """`given` is the population as read; `counts` and `record_counts` are the two sources of donations."""
    check_ages(given, study.ages)
    population = timeline(given, study.population.rebase, study.population.check_scale)
    counts, population = common_regions(merged(counts, record_counts), population)
    rates = rate_table(counts, Grid.of(population), study.ages, study.population.check_scale)
    years = span(counts["year"].unique(), population["year"].max(), study.fit_until, study.forecast_until)
    return Prepared(counts, population, rates, years)
