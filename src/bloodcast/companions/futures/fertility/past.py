"""Past fertility: a rate for every country, year and age group, from rates with noise, gaps or five-year periods."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from bloodcast.base.errors import InputError
from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.regression import natural_spline, random_intercepts, solve

FLOOR = 1e-5  # a rate of zero has no logit
KNOT_YEARS = 15
LENGTH_SCALES = (3, 6, 12, 25, 50)
NOISE_RATIOS = (1e-4, 1e-3, 1e-2, 1e-1, 1.0)


@dataclass(frozen=True)
class Data:
    """The inputs of a fertility forecast, as tidy tables."""

    rates: pd.DataFrame  # country, year, age_from, age_to, asfr
    period_years: int = 1
    tfr: pd.DataFrame | None = None  # country, year, tfr
    covariates: pd.DataFrame | None = None  # country, year, education, met_need [, child_mortality, density]
    countries: pd.DataFrame | None = None  # country, name, region

    def known_in(self, origin: int) -> "Data":
        """Only what describes years up to `origin`. A period that runs past it goes whole."""
        rates = self.rates[self.rates["year"] + self.period_years - 1 <= origin]
        tfr, covariates = (None if t is None else t[t["year"] <= origin] for t in (self.tfr, self.covariates))
        return Data(rates, self.period_years, tfr, covariates, self.countries)

    def about(self, countries: list[str], column: str) -> pd.Series:
        """The name or region of each country; missing where it is not given."""
        if self.countries is None or column not in self.countries:
            return pd.Series(index=countries, dtype="str")
        return self.countries.set_index("country")[column].reindex(countries)


@dataclass(frozen=True)
class Past:
    countries: list[str]
    region: np.ndarray  # [country], numbered from 0
    years: np.ndarray  # consecutive; the last is the origin of the forecast
    rates: np.ndarray  # [country, year, group]
    covered: np.ndarray  # [country, year]: between the country's first and last data

    @property
    def origin(self) -> int:
        return int(self.years[-1])


def smooth(data: Data, origin: int) -> Past:
    """Yearly rates up to `origin`, from nothing later.

    Per age group, logit rate = the region's curve over years + the country's random intercept + a Gaussian process.
    A row of data is the mean of that over its period. The rates are then scaled to `data.tfr` where it is given.
    """
    data = data.known_in(origin)
    cells = pd.DataFrame(ages.grouped(data.rates), index=pd.MultiIndex.from_frame(data.rates[["country", "year"]]))
    cells = cells.groupby(["country", "year"]).sum()
    country, names = pd.factorize(cells.index.get_level_values("country"), sort=True)
    start = cells.index.get_level_values("year").to_numpy()
    years = np.arange(start.min(), origin + 1)
    averaging = ((years >= start[:, None]) & (years < start[:, None] + data.period_years)) / data.period_years
    region = pd.factorize(data.about(list(names), "region").fillna(""), sort=True)[0]
    y = logit(cells.to_numpy().clip(FLOOR, 1 - FLOOR))

    prior = _regional(y, averaging, country, region)
    residual = y - np.einsum("ry,ryg->rg", averaging, prior[country])
    rates = expit(prior + _gaussian_process(residual, averaging, country))

    seen = np.array([averaging[country == index].any(axis=0) for index in range(len(names))])
    if data.tfr is not None:
        given = data.tfr.pivot(index="country", columns="year", values="tfr").reindex(index=names, columns=years)
        scale = given / ages.total(rates)
        _check_agreement(scale.where(seen).median(axis=1))
        # Where the yearly totals stop, their last ratio is kept, so that the rates do not jump.
        rates *= scale.interpolate(axis=1, limit_direction="both").fillna(1).to_numpy()[..., None]
        seen |= given.notna().to_numpy() & np.maximum.accumulate(seen, axis=1)
    covered = np.maximum.accumulate(seen, axis=1) & np.maximum.accumulate(seen[:, ::-1], axis=1)[:, ::-1]
    return Past(list(names), region, years, rates, covered)


def _regional(y: np.ndarray, averaging: np.ndarray, country: np.ndarray, region: np.ndarray) -> np.ndarray:
    """The mixed model's fit, [country, year, group], to y[row, group]."""
    time = np.arange(averaging.shape[1], dtype=float)
    prior = np.empty((len(region), len(time), y.shape[1]))
    for index in np.unique(region):
        members = np.flatnonzero(region == index)
        rows = np.isin(country, members)
        middles = np.unique(averaging[rows] @ time)
        count = max(2, min(int(np.ptp(middles)) // KNOT_YEARS + 1, len(middles) // 3))
        basis = natural_spline(time, np.linspace(middles[0], max(middles[-1], middles[0] + 1), count))
        basis = basis[:, : len(middles)]  # one period alone gives a level, and no slope
        member = np.searchsorted(members, country[rows])
        for group, outcome in enumerate(y[rows].T):
            design, penalty = random_intercepts(averaging[rows] @ basis, outcome, member, len(members))
            curve, intercepts = np.split(solve(design.T @ design + penalty, design.T @ outcome), [basis.shape[1]])
            prior[members, :, group] = basis @ curve + intercepts[:, None]
    return prior


def _gaussian_process(residual: np.ndarray, averaging: np.ndarray, country: np.ndarray) -> np.ndarray:
    """The posterior mean, [country, year, group], of a Matern 3/2 process behind residual[row, group].

    Each age group takes the length scale and noise ratio of greatest likelihood; each country has its own amplitude.
    """
    time = np.arange(averaging.shape[1])
    countries, groups = country.max() + 1, residual.shape[1]
    alike: dict[bytes, list[int]] = {}  # countries with data for the same years share their matrices
    for index in range(countries):
        alike.setdefault(averaging[country == index].tobytes(), []).append(index)

    best, mean = np.full(groups, np.inf), np.zeros((countries, len(time), groups))
    for length, noise in product(LENGTH_SCALES, NOISE_RATIOS):
        distance = np.sqrt(3) * np.abs(time[:, None] - time) / length
        kernel = (1 + distance) * np.exp(-distance)
        deviance, candidate = np.zeros(groups), np.empty_like(mean)
        for members in alike.values():
            observe = averaging[country == members[0]]
            size = len(observe)
            covariance = observe @ kernel @ observe.T + noise * np.eye(size)
            values = residual[np.isin(country, members)].reshape(len(members), size, groups)
            weights = np.linalg.inv(covariance) @ values
            variance = (values * weights).mean(axis=1) + 1e-12
            deviance += size * np.log(variance).sum(axis=0) + len(members) * np.linalg.slogdet(covariance)[1]
            candidate[members] = kernel @ observe.T @ weights
        better = deviance < best
        best[better], mean[..., better] = deviance[better], candidate[..., better]
    return mean


def _check_agreement(ratio: pd.Series) -> None:
    far = ratio[(ratio < 0.8) | (ratio > 1.25)]
    if len(far):
        raise InputError(
            f"fertility.tfr: for {far.index[0]} it is typically {far.iloc[0]:.2f} times the sum of fertility.rates. "
            "Check that both files use the same country codes, and that the rates are births per woman and year."
        )
