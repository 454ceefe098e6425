"""The size of lever that closes the gap."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from scipy import optimize

from bloodcast.base.terms import ALL
from bloodcast.blood.demand.required import variants
from bloodcast.blood.gap.baseline import Baseline
from bloodcast.config.scenarios import Scenario
from bloodcast.population.grid import Grid

LIMITS = {"recruitment": 3.0, "retention": 3.0, "frequency": 3.0, "clinical_use": -1.0}


def levers(baseline: Baseline, grid: Grid, year: int, covered_by: list[str]) -> pd.DataFrame:
    """What each lever alone must do, from next year, to close the gap in `year`."""
    config, years = baseline.demand, np.arange(baseline.years[0], year + 1)
    assert config

    def shortfall(variant: int, lever: str, ages: str, change: float) -> float:
        scenario = Scenario.model_validate({lever: {"change": change} | ({} if ages == ALL else {"ages": ages})})
        need = baseline.required(scenario, grid, years[-1:])[variant, 0, -1] if ages == ALL else unchanged[variant]
        return float(need - baseline.donations(scenario, grid, years)[1][-1].sum())

    unchanged, rows = baseline.required(Scenario(), grid, years[-1:])[:, 0, -1], []
    for variant, name in enumerate(variants(config)):
        for lever, limit in LIMITS.items():
            for ages in [ALL] if lever == "clinical_use" else covered_by:
                change = _closing_change(partial(shortfall, variant, lever, ages), limit)
                rows.append((name, year, lever, ages, change, not np.isnan(change)))
    return pd.DataFrame(rows, columns=["variant", "year", "lever", "age_group", "change", "closes"])


def _closing_change(shortfall: Callable[[float], float], limit: float) -> float:
    """The change at which the shortfall reaches zero: 0 if there is none, and NaN if even `limit` leaves some."""
    if shortfall(0) <= 0:
        return 0.0
    if shortfall(limit) > 0:
        return np.nan
    return optimize.brentq(shortfall, 0, limit, xtol=1e-10)
