"""One age-period-cohort fit of 54 ages by 15 years, by bloodcast and by statsmodels' GLM."""

import timeit

import numpy as np
import pandas as pd
import statsmodels.api as sm

from bloodcast.models.apc import fit_apc
from bloodcast.models.lexis import Lexis

_TIE = (1973, 1974)


def time_fits() -> tuple[float, float]:
    """The median seconds of ours and of theirs, whose design matrix is built beforehand. The answers must agree."""
    cells = pd.MultiIndex.from_product([range(16, 70), range(2006, 2021)], names=["age", "period"]).to_frame(
        index=False
    )
    cohort = cells["period"] - cells["age"]
    rate = 0.05 * np.exp(-(((cells["age"] - 40) / 30) ** 2) + 0.2 * np.sin(cohort / 9) - (cells["period"] - 2006) / 100)
    cells["exposure"] = 800_000.0
    cells["events"] = np.random.default_rng(1).poisson(rate * cells["exposure"])

    terms = [pd.get_dummies(cells[name], drop_first=True) for name in ("age", "period")]
    design = np.column_stack([np.ones(len(cells)), *terms, pd.get_dummies(cohort).drop(columns=list(_TIE))])
    events, offset = cells["events"].to_numpy(), np.log(cells["exposure"].to_numpy())

    def ours() -> tuple[np.ndarray, float]:
        fit = fit_apc(Lexis.of(cells), "apc", _TIE)
        return fit.fitted, fit.deviance

    def theirs() -> tuple[np.ndarray, float]:
        fit = sm.GLM(events, design, sm.families.Poisson(), offset=offset).fit()
        return fit.fittedvalues, fit.deviance

    for found, expected in zip(ours(), theirs(), strict=True):
        np.testing.assert_allclose(found, expected, rtol=1e-6)
    first, second = (float(np.median(timeit.repeat(fit, number=1, repeat=25))) for fit in (ours, theirs))
    return first, second
