"""A study's supply forecast in memory, without the workflow. Nothing is written."""

from pathlib import Path

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.years import Span
from bloodcast.blood.supply.forecast import further_models, published_model, rolling
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.markov_tables import markov_tables
from bloodcast.blood.supply.outlook import outlook
from bloodcast.blood.supply.prepare import prepare
from bloodcast.blood.supply.tables import COLUMNS, supply_table
from bloodcast.config.load import load_study
from bloodcast.config.study import Study
from bloodcast.register.read import read_register
from bloodcast.runner.plan import TARGETS, Plan
from bloodcast.runner.sources import read_counts, read_population


def read_history(study: Study, folder: Path | str = ".") -> tuple[History, Span]:
    """The study's donations and population, checked as in a run, and the years to fit and forecast."""
    if not Plan.of(study).supply:
        raise InputError(f"This study has no donations: config.yaml needs {TARGETS['ac']}.")
    counts = read_counts(study, Path(folder))[0] if study.donations.counts else None
    register = read_register(study, folder) if study.donations.records else None
    given = read_population(study.population, Path(folder))[0]
    prepared = prepare(study, given, counts, register.record_counts if register else None)
    moves = register.moves if register else None
    return History.of(prepared.counts, prepared.population, study.age_groups, study.shock_years, moves), prepared.span


def forecast_supply(folder: Path | str = ".", **overrides: object) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The baseline rows of supply.csv, and backtest.csv, for the models that run on real data.

    Keywords replace config keys: `forecast_supply("my study", fit_until=2018)`.
    """
    study = load_study(folder, overrides)
    history, span = read_history(study, folder)
    past, end = history.until(span.origin), span.shown(study.forecast_until, study.targets.year).end
    forecasts = [
        rolling(past, {name: published_model(name, study.apc.tie) for name in ("ac", "apc")}, end),
        further_models(past, end)[0],
        *(markov_tables(past, study.markov, end)[:1] if study.donations.records else []),
    ]
    found = outlook(past, pd.concat(forecasts, ignore_index=True))
    supply = supply_table(history, found.forecasts[found.forecasts["origin"] == span.origin].assign(basis="real"), None)
    return supply[COLUMNS].assign(**({"basis": "simulated"} if study.simulated else {})), found.backtest
