"""The back-tests of supply and demand, and their scores."""

import pandas as pd

from bloodcast.config.study import Study
from bloodcast.evaluation.backtest import accuracy


def backtest(
    study: Study,
    supply_backtest: pd.DataFrame | None,
    supply_weights: pd.DataFrame | None,
    demand_backtest: pd.DataFrame | None,
    demand_weights: pd.DataFrame | None,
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
    return tables | {"accuracy": pd.concat(scores), "weights": pd.concat(weights)}
