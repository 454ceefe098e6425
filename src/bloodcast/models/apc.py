"""The one fit behind the age, age-period, age-cohort and age-period-cohort models.

    y ~ Poisson(mu),    mu = N * exp(m + A[age] + P[period] + C[cohort]),    cohort = period - age

The first age and the first period are zero. So is one cohort, and in the full model also the next (Barrett's tie).
This is the model of Imada et al. (2023) and Akita et al. (2014); without P it is the age-cohort model of Tanaka et al.

Counts in age bands are our own addition. They use a composite link: a band's mean is the sum of its ages' means. Bands
cannot fix single-age effects, so second differences of A and C are then penalised. That penalty ignores linear trends,
and so the fitted counts still do not depend on the tie.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import linalg, special

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.models.lexis import Lexis
from bloodcast.models.links import LINKS, Link, LinkName
from bloodcast.models.scoring import Likelihood, unit_deviance

EFFECT_COLUMNS = ["term", "level", "estimate", "se", "lo95", "hi95"]
TERMS = {"a": "age", "p": "period", "c": "cohort"}

# The penalty is a prior on the log scale: second differences of about CURVATURE, in counts that miss the model by
# Poisson noise and by about MISFIT. Without the second, national counts would swamp any penalty.
CURVATURE = {"age": 0.02, "cohort": 0.01}
MISFIT = 0.02


@dataclass(frozen=True)
class Fit:
    """A fitted model. `effects[term]` is indexed by level; a level without events has minus infinity."""

    lexis: Lexis
    link: Link
    intercept: float
    effects: dict[str, pd.Series]
    covariance: np.ndarray  # of the intercept, then each term's levels in turn; at a dispersion of one
    cell_means: np.ndarray
    parameters: float  # effective ones, where the fit is penalised
    penalised: bool

    @property
    def fitted(self) -> np.ndarray:
        return self.lexis.observed(self.cell_means)

    @property
    def df(self) -> float:
        return len(self.lexis.events) - self.parameters

    @property
    def residuals(self) -> np.ndarray:
        """Deviance residuals, by observation."""
        return np.sign(self.lexis.events - self.fitted) * np.sqrt(unit_deviance(self.lexis.events, self.fitted))

    @property
    def deviance(self) -> float:
        return float(unit_deviance(self.lexis.events, self.fitted).sum())

    @property
    def dispersion(self) -> float:
        """Pearson's chi-square over its degrees of freedom; NaN where none are left."""
        y, mu = self.lexis.events[self.fitted > 0], self.fitted[self.fitted > 0]
        return float(((y - mu) ** 2 / mu).sum() / self.df) if self.df > 1e-6 else np.nan

    @property
    def overdispersion(self) -> float:
        """The factor on every variance: the dispersion, but at least one."""
        return float(np.fmax(self.dispersion, 1))

    @property
    def aic(self) -> float:
        y, mu = self.lexis.events, self.fitted
        return float(-2 * (special.xlogy(y, mu) - mu - special.gammaln(y + 1)).sum() + 2 * self.parameters)

    @property
    def r2_cor(self) -> float:
        """The squared correlation of observed and fitted rates: R2_COR in Imada et al. (2023)."""
        exposure = self.lexis.observed(self.lexis.exposure)
        with np.errstate(invalid="ignore", divide="ignore"):
            rates = np.array([self.lexis.events, self.fitted])[:, exposure > 0] / exposure[exposure > 0]
            return float(np.corrcoef(rates)[0, 1] ** 2)

    def positions(self, term: str) -> slice:
        """Where a term's levels stand in `covariance`."""
        terms = list(self.effects)
        start = 1 + sum(len(self.effects[earlier]) for earlier in terms[: terms.index(term)])
        return slice(start, start + len(self.effects[term]))

    def statistics(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in ("deviance", "df", "dispersion", "aic", "r2_cor")}

    def effects_table(self) -> pd.DataFrame:
        """EFFECT_COLUMNS. `se` is Poisson's, as in R; the limits allow for overdispersion."""
        se = np.sqrt(np.maximum(np.diag(self.covariance), 0))
        table = pd.concat(
            pd.DataFrame(
                {"term": term, "level": effect.index, "estimate": effect.values, "se": se[self.positions(term)]}
            )
            for term, effect in self.effects.items()
        ).reset_index(drop=True)
        table["se"] = table["se"].where(np.isfinite(table["estimate"]))
        margin = special.ndtri(0.975) * np.sqrt(self.overdispersion) * table["se"]
        return table.assign(lo95=table["estimate"] - margin, hi95=table["estimate"] + margin)


def fit_apc(
    lexis: Lexis,
    model: str = "apc",
    tie: tuple[int, int] | None = None,
    link: LinkName = "log",
    period_degree: int | None = None,
    smooth: bool = False,
) -> Fit:
    """Fit `a`, `ap`, `ac` or `apc` by maximum likelihood.

    `tie` names two adjacent cohorts (default: the middle pair); `ac` uses only the first. With the link `power5`
    the rate is (m + A + P + C) ** 5. `period_degree` makes P a polynomial of that degree instead of free effects.
    `smooth` applies the penalty to single ages too.
    """
    if not lexis.events.any():
        raise TooLittleData("There are no events to fit. Check the ages, years and filters in config.yaml.")
    if "c" in model and len(np.unique(lexis.period[lexis.events[lexis.observation] > 0])) < 2:
        raise TooLittleData("Cohort effects need events in at least two periods. Add earlier years.")
    try:
        return _fit(lexis, model, tie, LINKS[link], period_degree, penalised=smooth or not lexis.resolves_cohorts)
    except linalg.LinAlgError:  # so many empty cells that the rest fall apart into unconnected sets
        try:
            return _fit(lexis, model, tie, LINKS[link], period_degree, penalised=True)
        except linalg.LinAlgError:
            raise TooLittleData(
                f"The counts are too sparse for the {model.upper()} model. Add years or ages."
            ) from None


class _Term(NamedTuple):
    """The intercept, age, period or cohort, as the likelihood needs it."""

    levels: np.ndarray
    level_of_cell: np.ndarray  # positions among the levels
    finite: np.ndarray  # by level: whether it has an effect to estimate
    basis: np.ndarray  # levels x free parameters
    penalty: np.ndarray  # levels x levels


def _fit(lexis: Lexis, model: str, tie: tuple[int, int] | None, link: Link, degree: int | None, penalised: bool) -> Fit:
    names = [name for letter, name in TERMS.items() if letter in model]
    terms = [_intercept(lexis), *(_term(lexis, name, model, tie, degree, penalised) for name in names)]

    # All terms' effects stand in one vector, each term's from its own start.
    starts = np.cumsum([0, *(len(term.levels) for term in terms[:-1])])
    positions = np.array([start + term.level_of_cell for start, term in zip(starts, terms, strict=True)])
    finite = np.concatenate([term.finite for term in terms])
    basis = linalg.block_diag(*(term.basis for term in terms))
    penalty = basis.T @ linalg.block_diag(*(term.penalty for term in terms)) @ basis

    # A level without events has its maximum at minus infinity, where its cells have mean zero and drop out.
    exposure = lexis.exposure * finite[positions].all(axis=0)
    likelihood = Likelihood(lexis, exposure, positions, basis, penalty, link)
    best, information = likelihood.maximise()

    covariance = likelihood.solve(information, np.eye(len(best.beta)))
    parameters = (covariance * information).sum() if penalised else len(best.beta)  # the trace of the hat matrix
    intercept, *effects = np.split(np.where(finite, basis @ best.beta, -np.inf), starts[1:])
    levels = [term.levels for term in terms[1:]]
    return Fit(
        lexis=lexis,
        link=link,
        intercept=float(intercept[0]),
        effects=dict(zip(names, map(pd.Series, effects, levels), strict=True)),
        covariance=basis @ covariance @ basis.T,
        cell_means=best.cell_means,
        parameters=float(parameters) + int((~finite).sum()),
        penalised=penalised,
    )


def _intercept(lexis: Lexis) -> _Term:
    return _Term(np.zeros(1), np.zeros(len(lexis.age), int), np.ones(1, bool), np.eye(1), np.zeros((1, 1)))


def _term(
    lexis: Lexis, name: str, model: str, tie: tuple[int, int] | None, degree: int | None, penalised: bool
) -> _Term:
    levels, level_of_cell = np.unique(getattr(lexis, name), return_inverse=True)
    smoothed, polynomial = penalised and name in CURVATURE, name == "period" and bool(degree)
    has_events = np.bincount(level_of_cell, lexis.events[lexis.observation]) > 0
    finite = has_events | smoothed | polynomial  # in a curve, a level without events follows its neighbours
    penalty = _roughness(lexis, name, len(levels)) if smoothed else np.zeros((len(levels), len(levels)))
    return _Term(levels, level_of_cell, finite, _basis(name, levels, finite, model, tie, degree), penalty)


def _roughness(lexis: Lexis, term: str, levels: int) -> np.ndarray:
    """The penalty on a term's second differences: the counts' variance over Poisson's, divided by the prior's."""
    second_differences = np.diff(np.eye(levels), 2, axis=0)
    noise = 1 + lexis.events.mean() * MISFIT**2
    return second_differences.T @ second_differences * (noise / CURVATURE[term] ** 2)


def _basis(
    term: str, levels: np.ndarray, has_events: np.ndarray, model: str, tie: tuple[int, int] | None, degree: int | None
) -> np.ndarray:
    """The full-rank map from a term's free parameters to its effects: levels x parameters."""
    if term == "period" and degree:
        return np.vander((levels - levels[0]) / np.ptp(levels), degree + 1, increasing=True)[:, 1:]
    free = has_events.copy()
    if term == "cohort":
        first = _tie_position(levels, has_events, tie)
        free[first : first + (2 if "p" in model else 1)] = False
    else:
        free[np.argmax(has_events)] = False
    return np.eye(len(levels))[:, free]


def _tie_position(cohorts: np.ndarray, has_events: np.ndarray, tie: tuple[int, int] | None) -> int:
    usable = np.flatnonzero(has_events[:-1] & has_events[1:])
    if not len(usable):
        raise linalg.LinAlgError
    if tie is None:
        return int(usable[np.argmin(abs(usable - (len(cohorts) // 2 - 1)))])
    for position in usable:
        if (cohorts[position], cohorts[position + 1]) == tuple(tie):
            return int(position)
    middle = _tie_position(cohorts, has_events, None)
    raise InputError(
        f"config.yaml, tie: {list(tie)} are not two adjacent cohorts with events. The cohorts run from {cohorts[0]} "
        f"to {cohorts[-1]}. Choose a pair such as [{cohorts[middle]}, {cohorts[middle + 1]}], or leave tie out."
    )
