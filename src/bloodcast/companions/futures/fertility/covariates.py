"""The covariates of the fertility forecast for every year, and their paths under policy targets."""

import numpy as np
import pandas as pd
from scipy.special import expit, logit

CEILING = {"education": 18.0, "met_need": 100.0}  # years of schooling, and percent
TREND_YEARS = 10
DAMPING = 0.98
# Schooling keeps to its S-curve, which slows by itself. Damped as well, it stalls at a few years where it starts low.
UNDAMPED = ("education",)

Covariates = dict[str, np.ndarray]  # by name, [..., year]


def extended(table: pd.DataFrame, name: str, countries: list[str], years: np.ndarray) -> np.ndarray:
    """One covariate as [country, year]; NaN for a country without it.

    Gaps are interpolated, and the first value is held backwards. After its last value it continues its mean yearly
    change of the last TREND_YEARS, shrunk by DAMPING each year unless it is UNDAMPED. All this is on the logit scale
    where the covariate has a ceiling, else on the log scale, so it stays within its limits.
    """
    given = table.pivot(index="country", columns="year", values=name).reindex(countries)
    span = np.arange(min([years[0], *given.columns]), max([years[-1], *given.columns]) + 1)
    values, ceiling = given.reindex(columns=span).to_numpy(float), CEILING.get(name)
    scaled = logit((values / ceiling).clip(0.001, 0.999)) if ceiling else np.log(values.clip(0.01))
    damping = 1.0 if name in UNDAMPED else DAMPING
    for series in scaled:
        known = np.flatnonzero(~np.isnan(series))
        if len(known):
            series[:] = np.interp(np.arange(len(span)), known, series[known])
            last, since = known[-1], max(known[0], known[-1] - TREND_YEARS)
            slope = (series[last] - series[since]) / max(last - since, 1)
            series[last + 1 :] += slope * np.cumsum(damping ** np.arange(1, len(span) - last))
    return (ceiling * expit(scaled) if ceiling else np.exp(scaled))[:, years - span[0]]


def on_target(path: np.ndarray, years: np.ndarray, origin: int, target: float, by: int) -> np.ndarray:
    """path[year], lifted after `origin` to a straight line that reaches `target` in the year `by`, never lowered."""
    start = path[origin - years[0]]
    line = start + (target - start) * progress(years, origin, by)
    return np.where((years > origin) & (start < target), np.maximum(path, line), path)


def progress(years: np.ndarray, origin: int, by: int) -> np.ndarray:
    """From 0 at `origin` to 1 in the year `by`, or in the next year if that is past."""
    return ((years - origin) / max(by - origin, 1)).clip(0, 1)
