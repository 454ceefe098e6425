"""The one fit behind the age, age-period, age-cohort and age-period-cohort models.

    y ~ Poisson(mu),    mu = N * exp(m + A[age] + P[period] + C[cohort]),    cohort = period - age

The first age and the first period are zero. So is one cohort, and in the full model also the next (Barrett's tie).

Counts in age bands use a composite link: a band's mean is the sum of its ages' means. Bands cannot fix single-age
effects, so second differences of A and C are then penalised. That penalty ignores linear trends, and so the fitted
counts still do not depend on the tie.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from scipy import linalg, special

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.models.lexis import Lexis

Link = Literal["log", "power5"]
TERMS = {"a": "age", "p": "period", "c": "cohort"}

# The penalty is a prior on the log scale: second differences of about CURVATURE, in counts that miss the model by
# Poisson noise and by about MISFIT. Without the second, national counts would swamp any penalty.
CURVATURE = {"age": 0.02, "cohort": 0.01}
MISFIT = 0.02

_MAX_ITERATIONS = 200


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
        return np.sign(self.lexis.events - self.fitted) * np.sqrt(_unit_deviance(self.lexis.events, self.fitted))

    @property
    def deviance(self) -> float:
        return float(_unit_deviance(self.lexis.events, self.fitted).sum())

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
        """The squared correlation of observed and fitted rates."""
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
        """term, level, estimate, se, lo95, hi95. `se` is Poisson's, as in R; the limits allow for overdispersion."""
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
    link: Link = "log",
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
        return _fit(lexis, model, tie, link, period_degree, penalised=smooth or not lexis.resolves_cohorts)
    except linalg.LinAlgError:  # so many empty cells that the rest fall apart into unconnected sets
        try:
            return _fit(lexis, model, tie, link, period_degree, penalised=True)
        except linalg.LinAlgError:
            raise TooLittleData(
                f"The counts are too sparse for the {model.upper()} model. Add years or ages."
            ) from None


def _fit(lexis: Lexis, model: str, tie: tuple[int, int] | None, link: Link, degree: int | None, penalised: bool) -> Fit:
    # Each list starts with the intercept's entry.
    levels, columns, alive = {}, [np.zeros(len(lexis.age), int)], [np.ones(1, bool)]
    bases, penalties = [np.eye(1)], [np.zeros((1, 1))]
    noise = 1 + lexis.events.mean() * MISFIT**2
    for term in (name for letter, name in TERMS.items() if letter in model):
        levels[term], index = np.unique(getattr(lexis, term), return_inverse=True)
        smooth = penalised and term in CURVATURE
        has_events = (
            (np.bincount(index, lexis.events[lexis.observation]) > 0) | smooth | bool(degree and term == "period")
        )
        columns.append(sum(map(len, alive)) + index)
        alive.append(has_events)
        bases.append(_basis(term, levels[term], has_events, model, tie, degree))
        second_differences = np.diff(np.eye(len(has_events)), 2, axis=0)
        penalties.append(second_differences.T @ second_differences * (noise / CURVATURE[term] ** 2 if smooth else 0))

    # A level without events has its maximum at minus infinity, where its cells have mean zero and drop out.
    finite, cell_columns, basis = np.concatenate(alive), np.array(columns), linalg.block_diag(*bases)
    exposure = lexis.exposure * finite[cell_columns].all(axis=0)
    penalty = basis.T @ linalg.block_diag(*penalties) @ basis
    beta, information, cell_means = _maximise(lexis, exposure, cell_columns, basis, penalty, link)

    inverse = linalg.cho_solve(_factor(information + penalty), np.eye(len(beta)))
    theta = np.where(finite, basis @ beta, -np.inf)
    parts = np.split(theta, np.cumsum([len(part) for part in alive])[:-1])
    return Fit(
        lexis=lexis,
        link=link,
        intercept=float(theta[0]),
        effects={term: pd.Series(part, levels[term]) for term, part in zip(levels, parts[1:], strict=True)},
        covariance=basis @ inverse @ basis.T,
        cell_means=cell_means,
        parameters=float((inverse * information).sum() if penalised else len(beta)) + int((~finite).sum()),
        penalised=penalised,
    )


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


def _maximise(
    lexis: Lexis, exposure: np.ndarray, columns: np.ndarray, basis: np.ndarray, penalty: np.ndarray, link: Link
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Fisher scoring with step halving. Returns the parameters, their information and the cells' means."""
    y, width = lexis.events, len(basis)
    slots, pairs = (lexis.observation * width + columns).ravel(), (columns[:, None] * width + columns).ravel()

    def evaluate(beta: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
        """Each cell's mean and its slope in the linear predictor, and the penalised deviance."""
        eta = (basis @ beta)[columns].sum(axis=0)
        with np.errstate(over="ignore", invalid="ignore"):
            means = exposure * rate_of(eta, link)
            slopes = means if link == "log" else 5 * exposure * np.maximum(eta, 0) ** 4
            return means, slopes, _unit_deviance(y, lexis.observed(means)).sum() + beta @ penalty @ beta

    def normal_equations(slopes: np.ndarray, mu: np.ndarray, response: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """J' W J and J' W response, where J is the Jacobian of the observations' means and W = 1 / mu."""
        weights = np.divide(1, mu, out=np.zeros_like(mu), where=mu > 0)
        if len(y) == len(slopes):  # one cell each: J has a few entries a row, and need not be formed
            cross = np.bincount(pairs, np.tile(slopes**2 * weights[lexis.observation], len(columns) ** 2), width**2)
        else:
            jacobian = np.bincount(slots, np.tile(slopes, len(columns)), len(y) * width).reshape(len(y), width)
            cross = (jacobian.T * weights) @ jacobian
        right = np.bincount(
            columns.ravel(), np.tile(slopes * (weights * response)[lexis.observation], len(columns)), width
        )
        return basis.T @ cross.reshape(width, width) @ basis, basis.T @ right

    # Start as a GLM does: weighted least squares on the transformed observed rates.
    total = lexis.observed(exposure)
    start = np.where(total > 0, y + 0.1, 0)
    rates = np.divide(start, total, out=np.ones_like(y), where=total > 0)
    target = start * (np.log(rates) if link == "log" else rates**0.2)
    information, score = normal_equations(exposure * rates[lexis.observation], start, target)
    beta = linalg.cho_solve(_factor(information + penalty), score)

    means, slopes, objective = evaluate(beta)
    for _ in range(_MAX_ITERATIONS):
        mu = lexis.observed(means)
        information, score = normal_equations(slopes, mu, y - mu)
        score -= penalty @ beta
        change = linalg.cho_solve(_factor(information + penalty), score, check_finite=False)
        if abs(change).max() < 1e-9:
            return beta, information, means
        trial = evaluate(beta + change)
        while not trial[2] <= objective + 1e-9 * (1 + objective) and abs(change).max() > 1e-12:
            change /= 2
            trial = evaluate(beta + change)
        settled = abs(objective - trial[2]) < 1e-9 * (1 + objective)
        beta, (means, slopes, objective) = beta + change, trial
    if not settled:
        raise linalg.LinAlgError
    return beta, information, means


def rate_of(predictor: np.ndarray, link: Link) -> np.ndarray:
    """The inverse link."""
    return np.exp(predictor) if link == "log" else np.maximum(predictor, 0) ** 5


def _factor(matrix: np.ndarray) -> tuple[np.ndarray, bool]:
    """Cholesky's factor, refusing a matrix that is singular but for rounding."""
    factor = linalg.cho_factor(matrix, check_finite=False)
    if not (np.diag(factor[0]) ** 2 > 1e-12 * np.diag(matrix)).all():
        raise linalg.LinAlgError
    return factor


def _unit_deviance(y: np.ndarray, mu: np.ndarray) -> np.ndarray:
    return np.maximum(2 * special.kl_div(y, mu), 0)
