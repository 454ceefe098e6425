"""Donations and population by the same regions, the rate table, and the years to fit and forecast."""

from dataclasses import asdict

import pandas as pd

from bloodcast.blood.supply.prepare import prepare
from bloodcast.config.study import Study
from bloodcast.population.timeline import timeline


def rates(
    study: Study, given: pd.DataFrame, counts: pd.DataFrame | None, record_counts: pd.DataFrame | None
) -> dict[str, pd.DataFrame]:
    """`given` is the population as read. A study without donations gets only its population."""
    if counts is None and record_counts is None:
        return {"population": timeline(given, study.population.rebase, study.population.check_scale)}
    prepared = prepare(study, given, counts, record_counts)
    return {
        "population": prepared.population,
        "counts": prepared.counts,
        "hidden": prepared.hidden,
        "rates": prepared.rates,
        "span": pd.DataFrame([asdict(prepared.span)]),
    }
