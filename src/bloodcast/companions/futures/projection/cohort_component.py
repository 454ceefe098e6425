"""The cohort-component projection, by single age and sex. Sexes are in the order of terms.SEXES."""

from dataclasses import dataclass

import numpy as np

from bloodcast.base.terms import SEXES

FEMALE = SEXES.index("female")


@dataclass(frozen=True)
class Components:
    """Everything but fertility. Step t leads from year t to year t + 1; the top age is open."""

    base: np.ndarray  # people [sex, age]
    mortality: np.ndarray  # deaths per person and year [step, sex, age]
    migration: np.ndarray  # net migrants [step, sex, age], by their age at the end of the step
    sex_ratio_at_birth: float


@dataclass(frozen=True)
class Projected:
    """population[t + 1] = population[t] + births[t] - deaths[t] + migration[t], for each sex."""

    population: np.ndarray  # [step + 1, sex, age]
    births: np.ndarray  # [step, sex]
    deaths: np.ndarray
    migration: np.ndarray  # above the net migrants asked for where more were to leave than there are


def project(components: Components, fertility: np.ndarray) -> Projected:
    """Project under fertility[step, age], births per woman and year.

    A cohort spends half of a step at each of two ages, so exp(-(m[a] + m[a + 1]) / 2) of it survives; of the newborn,
    exp(-m[0] / 2). Births are the rates times the mean of the women at the start and at the end of the step.
    """
    steps, sexes, ages = components.mortality.shape
    population = np.empty((steps + 1, sexes, ages))
    population[0] = components.base
    births, deaths, migration = np.empty((3, steps, sexes))
    sex_share = np.where(np.arange(sexes) == FEMALE, 1, components.sex_ratio_at_birth)
    sex_share = sex_share / sex_share.sum()

    for step, (rate, migrants) in enumerate(zip(components.mortality, components.migration, strict=True)):
        start, end = population[step], population[step + 1]
        dying = start * -np.expm1(-(rate + np.hstack([rate[:, 1:], rate[:, -1:]])) / 2)
        alive = start - dying
        end[:, 0], end[:, 1:] = 0, alive[:, :-1]
        end[:, -1] += alive[:, -1]
        moved = np.maximum(migrants, -end)
        end[:, 1:] += moved[:, 1:]

        births[step] = sex_share * (fertility[step] @ (start[FEMALE] + end[FEMALE]) / 2)
        infants_dying = births[step] * -np.expm1(-rate[:, 0] / 2)
        infants = births[step] - infants_dying
        moved[:, 0] = np.maximum(migrants[:, 0], -infants)
        end[:, 0] = infants + moved[:, 0]
        deaths[step], migration[step] = dying.sum(axis=1) + infants_dying, moved.sum(axis=1)
    return Projected(population, births, deaths, migration)


def open_age_spread(base: np.ndarray, mortality: np.ndarray) -> np.ndarray:
    """base[sex, age] with its open age shared out up to the top of mortality[sex, age], as in the life table.

    Without this, a base that ends at 85+ would die at the rate of 85-year-olds for ever.
    """
    top = base.shape[1] - 1
    rate = mortality[:, top:]
    lived = np.exp(-(rate.cumsum(axis=1) - rate / 2))
    lived[:, -1] /= -np.expm1(-rate[:, -1].clip(1e-3))
    return np.hstack([base[:, :top], base[:, top:] * lived / lived.sum(axis=1, keepdims=True)])


def migrant_ages(ages: int) -> np.ndarray:
    """Shares by age for migrants of unknown age: Rogers and Castro's curve, with young adults and their children."""
    age = np.arange(ages)
    share = 0.02 * np.exp(-0.1 * age) + 0.06 * np.exp(-0.1 * (age - 20) - np.exp(-0.4 * (age - 20)))
    return share / share.sum()
