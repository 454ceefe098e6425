"""From data to draws of future rates, country by country and scenario by scenario."""

import zlib
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.futures.fertility import ages, ensemble, own_rates
from bloodcast.companions.futures.fertility.config import Policies
from bloodcast.companions.futures.fertility.covariates import CEILING, Covariates, extended, on_target, progress
from bloodcast.companions.futures.fertility.past import Data, smooth
from bloodcast.companions.futures.fertility.terms import COVARIATES

SCENARIOS = ("reference", "education", "contraception", "pronatal", "combined")
MIN_YEARS = 15
MIN_COUNTRIES = 10  # fewer cannot tell covariates apart that all rise with time
OWN_SLOPE = 0.5  # the weight of a country's recent trend in the ensemble's first years
LOWEST_TFR = 0.5  # the lowest in the UN's estimates for 1950-2023 is 0.66
BENDS_BELOW = 1.0


@dataclass(frozen=True)
class Paths:
    """One country under one scenario. Draw 0 is the central forecast, and the reference's others are centred on it."""

    rates: np.ndarray  # [draw, year, group], from the year after the origin
    ccf: np.ndarray | None = None  # the ensemble's CCF50 [draw, cohort], from the cohort that turns 49 in that year


class Forecaster:
    """The past up to `origin`, and the models fitted to it. Covariates of later years are used if `data` has them."""

    def __init__(self, data: Data, origin: int, until: int, draws: int = 0, seed: int = 1) -> None:
        if years_known(data, origin) < MIN_YEARS:
            raise InputError(
                f"fertility.rates: a forecast needs {MIN_YEARS} years of rates up to {origin}. "
                "Add earlier years, or check observed_until and period_years."
            )
        self.past = smooth(data, origin)
        self.years = np.arange(origin + 1, until + 1)
        self.draws, self.seed = draws, seed
        self.ccf = ensemble.cohort_rates(self.past.rates).sum(axis=-1)  # [country, cohort]
        # The years in which the cohorts turn 25, from the one that turned 49 in the first year to the youngest mothers.
        lag = ages.LAST - ensemble.COVARIATE_AGE
        self._covariate_years = np.arange(self.past.years[0] - lag, until + ensemble.COVARIATE_AGE - ages.FIRST + 1)
        self._covariates: Covariates = {}
        self.modelled = np.zeros(len(self.past.countries), bool)  # by the ensemble; the others run on their own rates
        self.ensemble: ensemble.Ensemble | None = None
        if data.covariates is not None:
            self._fit(data.covariates)

    def _fit(self, table: pd.DataFrame) -> None:
        past = self.past
        names = [name for name in COVARIATES if name in table and (name in CEILING or table[name].notna().any())]
        self._covariates = {name: extended(table, name, past.countries, self._covariate_years) for name in names}

        # Only cohorts whose whole childbearing, and whose covariates at 25, lie within the data.
        at_25 = self._covariate_years[: len(past.years)]
        observed = np.where(past.covered[..., None], past.rates, np.nan)
        usable = ~np.isnan(ensemble.cohort_rates(observed).sum(axis=-1))
        for name in names:
            span = table.dropna(subset=name).groupby("country")["year"].agg(["min", "max"]).reindex(past.countries)
            usable &= (at_25 >= span[["min"]].to_numpy()) & (at_25 <= span[["max"]].to_numpy())
        if (usable.sum(axis=1) > 1).sum() < MIN_COUNTRIES:
            notes.warn("futures.covariates_unused", origin=past.origin, needed=MIN_COUNTRIES)
            return
        self.ensemble = ensemble.fit(past, self._covariates, usable, self.draws, np.random.default_rng(self.seed))
        self.modelled[:] = ~np.isnan(list(self._covariates.values())).any(axis=(0, 2))

    def scenarios(self, country: int, policies: Policies | None = None) -> dict[str, Paths]:
        """The reference and, given `policies`, those scenarios that the country's inputs allow.

        All of them share their random numbers, which do not depend on what other countries there are.
        """
        rng = np.random.default_rng([self.seed, zlib.crc32(self.past.countries[country].encode())])
        shocks = rng.standard_normal((self.draws + 1, len(self.years) + 1 + ages.LAST - ages.FIRST))
        yearly = rng.standard_normal((self.draws + 1, len(self.years) + 1, len(ages.STARTS)))
        shocks[0], yearly[0] = 0, 0
        first = min(self.past.covered[country].argmax(), len(self.past.years) - MIN_YEARS)
        history = self.past.rates[country, first:]
        swing = own_rates.swings(history, yearly)
        if self.modelled[country]:
            paths = self._by_ensemble(country, history, shocks, swing, policies)
        else:
            paths = {"reference": Paths(own_rates.forecast(history, shocks[:, : swing.shape[1]], swing)[:, 1:])}
        if self.draws:
            # Noise in logs and logits raises the mean, which summed over countries would lift the world's interval.
            reference = paths["reference"].rates
            centring = reference[0] / reference[1:].mean(axis=0)
            for path in paths.values():
                path.rates[1:] *= centring
        now = float(ages.total(history[-1]))
        paths = {name: Paths(above_floor(path.rates, now), path.ccf) for name, path in paths.items()}
        if policies:
            for name, start in (("pronatal", "reference"), ("combined", "combined")):
                if start in paths:
                    paths[name] = Paths(pronatal(paths[start].rates, policies))
        return {name: paths[name] for name in SCENARIOS if name in paths}

    def _by_ensemble(
        self, country: int, history: np.ndarray, shocks: np.ndarray, swing: np.ndarray, policies: Policies | None
    ) -> dict[str, Paths]:
        past, model, origin = self.past, self.ensemble, self.past.origin
        assert model is not None
        years = self._covariate_years[len(past.years) - 1 :]
        expected = {name: values[country, len(past.years) - 1 :] for name, values in self._covariates.items()}

        def forecast(changed: Covariates) -> tuple[np.ndarray, np.ndarray]:
            ccf, rates = model.forecast(expected | changed, past.region[country], self.ccf[country, -1], shocks)
            return ccf[:, 1:], logit(rates)

        ccf, reference = forecast({})
        # Each age group starts from its last observed rate. Swings add the uncertainty of periods to that of cohorts.
        anchor = logit(history[-1]) - reference[:, :1] + _momentum(history, reference[0]) + swing
        paths = {"reference": Paths(expit(reference + anchor)[:, 1:], ccf)}
        if not policies:
            return paths

        targets = {"education": policies.education_years, "met_need": CEILING["met_need"]}
        met = {name: on_target(expected[name], years, origin, to, policies.target_year) for name, to in targets.items()}
        # Women under 25 take covariates from years still to come, which would let a policy act before it starts.
        ramp = progress(np.append(origin, self.years), origin, policies.target_year)
        felt = np.where(ages.STARTS < ensemble.COVARIATE_AGE, ramp[:, None], 1)
        for scenario, names in (("education", ["education"]), ("contraception", ["met_need"]), ("combined", list(met))):
            ccf, changed = forecast({name: met[name] for name in names})
            paths[scenario] = Paths(expit(reference + anchor + felt * (changed - reference))[:, 1:], ccf)
        return paths


def _momentum(history: np.ndarray, modelled: np.ndarray) -> np.ndarray:
    """What turns the logit rates modelled[year, group] toward the country's recent trend, for as long as that lasts.

    The ensemble knows only cohorts that have turned 49, and so nothing of how younger women's rates are moving.
    """
    own = logit(own_rates.recent_trend(history, len(modelled))) - logit(history[-1])
    return OWN_SLOPE * (own - own_rates.trend_years(len(modelled))[:, None] * (modelled[1] - modelled[0]))


def above_floor(rates: np.ndarray, now: float) -> np.ndarray:
    """rates[..., group], with a TFR under BENDS_BELOW bent smoothly so that it nears LOWEST_TFR instead of zero.

    Both levels give way to a TFR that is as low `now`, so that no forecast starts with a jump.
    """
    bend = min(BENDS_BELOW, now)
    floor, tfr = min(LOWEST_TFR, 0.8 * bend), ages.total(rates)
    bent = floor + (bend - floor) * (np.minimum(tfr, bend) / bend) ** (bend / (bend - floor))
    return rates * np.where(tfr < bend, bent / tfr, 1)[..., None]


def pronatal(rates: np.ndarray, policies: Policies) -> np.ndarray:
    """rates[draw, year, group] with the rise in TFR phased in from each draw's first year under the threshold."""
    tfr = ages.total(rates)
    years_in_force = np.maximum.accumulate(tfr < policies.pronatal_below, axis=1).cumsum(axis=1)
    rise = policies.pronatal_rise * (years_in_force / policies.pronatal_years).clip(max=1)
    return rates * (1 + rise / tfr)[..., None]


def years_known(data: Data, origin: int) -> int:
    """The span of the rates that are complete by `origin`."""
    starts = data.known_in(origin).rates["year"]
    return int(starts.max() - starts.min()) + data.period_years if len(starts) else 0
