"""A study's results for a notebook. The workflow's own stages run, and nothing is written into the study."""

from pathlib import Path

import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.base.result_files import as_declared
from bloodcast.base.years import Span
from bloodcast.blood import interim, tables
from bloodcast.blood.scope import Scope
from bloodcast.blood.stages import tested
from bloodcast.blood.supply.history import History
from bloodcast.config.load import load_study
from bloodcast.config.study import Study
from bloodcast.register.stages import MOVES
from bloodcast.stages import stages
from bloodcast.wiring.stage import result_tables
from bloodcast.wiring.trial import trial


def forecast(folder: Path | str = ".", **overrides: object) -> dict[str, pd.DataFrame]:
    """Every table of results/tables/ by name, as `read_table` gives it after a run.

    Keywords replace config keys, at any depth: `forecast("my study", fit_until=2018, targets={"year": 2030})`.
    """
    study = load_study(folder, overrides)
    declared = stages(study, folder)
    with trial(declared, study, folder) as run:
        return {table.name: run.table(table) for table in result_tables(declared, "tables")}


def read_history(study: Study, folder: Path | str = ".") -> tuple[History, Span]:
    """The study's donations and population, checked as in a run, and the years to fit and forecast.

    These are the true counts, whatever `suppress_below` says.
    """
    _need_donations(study)
    study = study.model_copy(update={"suppress_below": 0})
    with trial(stages(study, folder), study, folder, until=["rates"]) as run:
        counts, population = run.table(interim.COUNTS), run.table(interim.POPULATION)
        moves = run.table(MOVES) if study.donations.records else None
        history = History.of(counts, population, study.age_groups, study.shock_years, moves)
        return history, Span.of(run.table(interim.SPAN))


def forecast_supply(folder: Path | str = ".", **overrides: object) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The baseline rows of supply.csv, and backtest.csv, for the models that run on real data.

    Keywords replace config keys, as in `forecast`. `suppress_below` does not apply.
    """
    study = load_study(folder, overrides)
    _need_donations(study)
    study.donations.simulate = study.published.supply = None
    study.suppress_below = 0
    with trial(stages(study, folder), study, folder, until=["supply"]) as run:
        supply = as_declared(run.table(interim.BASELINE_SUPPLY), tables.SUPPLY)
        backtest = run.table(tested("supply")[0]).drop(columns=["basis", "scale", "df"])
    return supply.assign(basis="simulated") if study.simulated else supply, backtest


def _need_donations(study: Study) -> None:
    if not Scope.of(study).supply:
        raise InputError("This study has no donations: config.yaml needs donations.counts or donations.records.")
