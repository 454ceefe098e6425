"""The back-tests of supply, demand and the gap, and their scores."""

import pandas as pd

from bloodcast.base.terms import ALL
from bloodcast.blood.gap.shortfall import gap_backtest
from bloodcast.config.study import Study
from bloodcast.evaluation.backtest import accuracy
from bloodcast.evaluation.intervals import BANDS


def backtest(
    study: Study,
    supply_backtest: pd.DataFrame | None,
    supply_weights: pd.DataFrame | None,
    demand_backtest: pd.DataFrame | None,
    demand_weights: pd.DataFrame | None,
    need_backtest: pd.DataFrame | None,
) -> dict[str, pd.DataFrame]:
    tables, scores, weights = {}, [], []
    if supply_backtest is not None and supply_weights is not None:
        tables["backtest"] = supply_backtest
        scores.append(accuracy(supply_backtest, "age_group").assign(side="supply"))
        weights.append(supply_weights.assign(side="supply"))
    if demand_backtest is not None and demand_weights is not None:
        tables["backtest_units"] = demand_backtest.rename(columns={"model": "method"})
        scores.append(accuracy(demand_backtest, "product").assign(side="demand"))
        weights.append(demand_weights.assign(side="demand"))
    if supply_backtest is not None and need_backtest is not None:
        tables["backtest_gap"] = gap = gap_backtest(supply_backtest, need_backtest, study.draws, study.seed)
        if len(gap):
            scores.append(accuracy(_beside_need(gap), "part").assign(side="gap"))
    return tables | {"accuracy": pd.concat(scores), "weights": pd.concat(weights)}


def _beside_need(gap: pd.DataFrame) -> pd.DataFrame:
    """The first variant, shifted so that errors become fractions of the need: a shortfall itself may be zero."""
    rows = gap.drop_duplicates(["origin", "year"]).assign(part=ALL)
    shifted = ["forecast", "observed", *BANDS]
    rows[shifted] = rows[shifted].add(rows["given"], axis=0)
    return rows
