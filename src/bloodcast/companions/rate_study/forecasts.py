"""Every model's forecast of one sex's rates from one cut-off."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.companions.rate_study.config import Nordpred
from bloodcast.companions.rate_study.grid import KEY
from bloodcast.models import nordpred
from bloodcast.models.apc import Fit, fit_apc
from bloodcast.models.apc_forecast import damped_years, drifting, held
from bloodcast.models.lexis import Lexis
from bloodcast.models.links import LinkName

LINKS: tuple[LinkName, ...] = ("power5", "log")
_ENOUGH_EVENTS = 5


@dataclass(frozen=True)
class NordpredChoice:
    base: nordpred.Base
    ages: tuple[int, int]  # the youngest fitted, and the youngest forecast by the model


def cohort_fits(past: pd.DataFrame, tie: tuple[int, int] | None) -> dict[str, Fit]:
    lexis = Lexis.of(past)
    return {model: fit_apc(lexis, model, tie) for model in ("ac", "apc")}


def cohort_rates(fits: dict[str, Fit], periods: np.ndarray) -> dict[str, np.ndarray]:
    """The published forecasts, and three that no tie changes: periods x ages."""
    apc = fits["apc"]
    ages, ahead = np.unique(apc.lexis.age), periods - apc.lexis.period.max()
    drift_years = {"apc_drift": ahead, "apc_damped": damped_years(ahead), "apc_zero_drift": 0 * ahead}
    return {model: held(fit, ages, periods) for model, fit in fits.items()} | {
        model: drifting(apc, ages, periods, years) for model, years in drift_years.items()
    }


def choose_nordpred(past: pd.DataFrame, settings: Nordpred) -> NordpredChoice:
    """Nordpred's settings for these cells, with the defaults filled in."""
    ages, periods = np.unique(past["age"]), np.unique(past["period"])[-max(settings.periods) :]
    if {*np.diff(ages), *np.diff(periods)} != {nordpred.STEP}:
        raise InputError(f"{KEY}.nordpred needs ages and periods in unbroken five-year steps. Remove it, or regroup.")
    fit_from = settings.fit_from_age
    if fit_from is None:
        fewest = past[past["period"].isin(periods)].groupby("age")["events"].min()
        fit_from = int(min(fewest.index[fewest >= _ENOUGH_EVENTS], default=ages[0]))
        fit_from = min(fit_from, ages[-3], settings.use_from_age or fit_from)
    use_from = fit_from + nordpred.STEP if settings.use_from_age is None else settings.use_from_age
    if fit_from not in ages[:-2] or use_from not in ages or use_from < fit_from:
        raise InputError(
            f"{KEY}.nordpred: fit_from_age is {fit_from} and use_from_age {use_from}. Both must start a band, the "
            f"first from {ages[0]} to {ages[-3]}, and the second no lower. Correct them."
        )
    base = nordpred.choose_base(past[past["age"] >= fit_from], settings.periods, settings.recent)
    return NordpredChoice(base, (int(fit_from), int(use_from)))


def nordpred_rates(
    past: pd.DataFrame, periods: np.ndarray, choice: NordpredChoice, settings: Nordpred
) -> dict[str, np.ndarray]:
    return {
        f"nordpred_{link}": nordpred.forecast(past, periods, choice.base, choice.ages, link, settings.cut_trend)
        for link in LINKS
    }
