"""The covariate ensemble: completed cohort fertility at 50 (CCF50), and its spread over ages.

Arrays over cohorts start with the one that turned 49 in the first year of the past. Covariates are those of the year
in which a cohort turns 25. Draw 0 is the central forecast: estimated coefficients and no noise.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.covariates import Covariates
from bloodcast.companions.futures.fertility.past import FLOOR, Past
from bloodcast.companions.futures.fertility.regression import natural_spline, random_intercepts, solve

LOWEST, HIGHEST = 0.7, 10.0
COVARIATE_AGE = 25
KNOT_QUANTILES = (0.05, 0.35, 0.65, 0.95)
LAGS = 25  # the residuals' persistence is fitted at lags up to this


def cohort_rates(rates: np.ndarray) -> np.ndarray:
    """Births per woman by [..., cohort, group] from rates[..., year, group]; NaN for the cohorts not wholly inside.

    Cohort i turns 49 in year i. Within a group, every single age is given the group's rate.
    """
    year = np.arange(rates.shape[-2])[:, None] - (ages.LAST - ages.AGES)
    lived = np.where(year >= 0, rates[..., year.clip(0), ages.GROUP_OF_AGE], np.nan)
    return lived.reshape(*lived.shape[:-1], -1, ages.WIDTH).sum(axis=-1)


def period_rates(births: np.ndarray) -> np.ndarray:
    """The way back: rates[..., year, group] from births[..., cohort, group], for 34 fewer years than cohorts."""
    years = births.shape[-2] - (ages.LAST - ages.FIRST)
    rates = np.zeros((*births.shape[:-2], years, len(ages.STARTS)))
    for age, group in zip(ages.AGES, ages.GROUP_OF_AGE, strict=True):
        rates[..., group] += births[..., ages.LAST - age :, group][..., :years]
    return rates / ages.WIDTH**2


def to_logit(ccf: np.ndarray) -> np.ndarray:
    return logit(((ccf - LOWEST) / (HIGHEST - LOWEST)).clip(0.005, 0.995))


def from_logit(value: np.ndarray) -> np.ndarray:
    return LOWEST + (HIGHEST - LOWEST) * expit(value)


@dataclass(frozen=True)
class SubModel:
    """logit CCF50 = spline(education) + met need + `extra` covariates + a residual that is AR(1) over cohorts."""

    extra: tuple[str, ...]
    knots: np.ndarray
    coefficients: np.ndarray  # [draw, column]
    persistence: float
    innovation: float

    def paths(self, covariates: Covariates, last: float, shocks: np.ndarray) -> np.ndarray:
        """logit CCF50 [draw, cohort], from the last observed cohort, whose value `last` every draw meets, onwards."""
        fitted = self.coefficients[: len(shocks)] @ _design(covariates, self.extra, self.knots).T
        residual = np.empty_like(fitted)
        residual[:, 0] = last - fitted[:, 0]
        for cohort in range(1, fitted.shape[1]):
            residual[:, cohort] = self.persistence * residual[:, cohort - 1] + self.innovation * shocks[:, cohort]
        return fitted + residual


@dataclass(frozen=True)
class Ensemble:
    models: list[SubModel]
    shares: np.ndarray  # coefficients [draw, group, column]: constant, education, met need, then one per region

    def forecast(
        self, covariates: Covariates, region: int, last: float, shocks: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """CCF50 [draw, cohort] and unanchored rates [draw, year, group] of one country, from the origin on.

        `last` is the CCF50 of the cohort that turned 49 at the origin, where `covariates` and `shocks` start.
        The central forecast is the mean of the sub-models; the other draws take them in turn.
        """
        draw = np.arange(len(shocks))
        each = from_logit(
            np.array([model.paths(covariates, float(to_logit(np.array(last))), shocks) for model in self.models])
        )
        ccf = each[draw % len(self.models), draw]
        ccf[0] = each[:, 0].mean(axis=0)
        fixed, coefficients = _share_design(covariates), self.shares[: len(shocks)]
        columns = fixed.shape[-1]
        shares = expit(coefficients[..., :columns] @ fixed.T + coefficients[..., columns + region, None])
        shares /= shares.sum(axis=1, keepdims=True)
        return ccf, period_rates(ccf[..., None] * shares.transpose(0, 2, 1))


def fit(past: Past, covariates: Covariates, usable: np.ndarray, draws: int, rng: np.random.Generator) -> Ensemble:
    """Fit to the cells usable[country, cohort] of covariates[name][country, cohort].

    A country's cohorts are far from independent, so coefficients are drawn by a Bayesian bootstrap over countries.
    """
    births = cohort_rates(past.rates)[usable]
    country = np.nonzero(usable)[0]
    cells = {name: values[:, : usable.shape[1]][usable] for name, values in covariates.items()}
    weights = np.vstack([np.ones(len(usable)), rng.exponential(size=(draws, len(usable)))])
    ccf = births.sum(axis=1)
    knots = np.unique(np.quantile(cells["education"], KNOT_QUANTILES))

    models = []
    extras = [name for name in ("child_mortality", "density") if name in covariates]
    for count in range(len(extras) + 1):
        design = _design(cells, tuple(extras[:count]), knots)
        coefficients = _bootstrap(design, to_logit(ccf), country, weights)
        residual = np.full(usable.shape, np.nan)
        residual[usable] = to_logit(ccf) - design @ coefficients[0]
        models.append(SubModel(tuple(extras[:count]), knots, coefficients, *autoregression(residual)))

    shares = []
    for share in logit((births / ccf[:, None]).clip(FLOOR, 1 - FLOOR)).T:
        design, penalty = random_intercepts(_share_design(cells), share, past.region[country], past.region.max() + 1)
        shares.append(_bootstrap(design, share, country, weights, penalty))
    return Ensemble(models, np.stack(shares, axis=1))


def autoregression(residual: np.ndarray) -> tuple[float, float]:
    """phi and sigma of r[c] = phi r[c - 1] + sigma e, from residual[country, cohort] with NaN for gaps.

    Neighbouring cohorts live through the same years, so lag 1 alone shows too little change. Both are therefore
    fitted to all lags h at once: r[c + h] has mean phi^h r[c] and variance sigma^2 (1 + phi^2 + ... + phi^(2h - 2)).
    """
    pairs = [np.array([residual[:, :-lag].ravel(), residual[:, lag:].ravel()]) for lag in range(1, LAGS + 1)]
    pairs = [pair[:, ~np.isnan(pair).any(axis=0)] for pair in pairs]
    before, after, cross, count = np.array([(a @ a, b @ b, a @ b, len(a)) for a, b in pairs]).T
    candidates = np.linspace(0, 0.999, 1000)
    decay = candidates[:, None] ** np.arange(1, LAGS + 1)
    squares = (after - 2 * decay * cross + decay**2 * before).sum(axis=1)
    best = squares.argmin()
    expected = count @ np.cumsum(candidates[best] ** (2 * np.arange(LAGS)))
    return float(candidates[best]), float(np.sqrt(max(squares[best], 0) / expected))


def _design(covariates: Covariates, extra: tuple[str, ...], knots: np.ndarray) -> np.ndarray:
    linear = [covariates["met_need"] / 100]
    linear += [np.log(covariates[name]) if name == "density" else covariates[name] / 1000 for name in extra]
    return np.column_stack([natural_spline(covariates["education"], knots), *linear])


def _share_design(covariates: Covariates) -> np.ndarray:
    education = covariates["education"]
    return np.column_stack([np.ones_like(education), education / 10, covariates["met_need"] / 100])


def _bootstrap(
    design: np.ndarray, y: np.ndarray, country: np.ndarray, weights: np.ndarray, penalty: np.ndarray | float = 0.0
) -> np.ndarray:
    """Least-squares coefficients [draw, column] under weights[draw, country]."""
    present = np.unique(country)
    normal = np.array([design[country == index].T @ design[country == index] for index in present])
    moment = np.array([design[country == index].T @ y[country == index] for index in present])
    return solve(np.tensordot(weights[:, present], normal, 1) + penalty, weights[:, present] @ moment)
