import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from bloodcast.companions.futures.projection.cohort_component import Components, migrant_ages, open_age_spread, project

STEPS, AGES = 6, 5


def numbers(shape, low, high):
    return arrays(float, shape, elements=st.floats(low, high))


components = st.builds(
    Components,
    numbers((2, AGES), 0, 1e6),
    numbers((STEPS, 2, AGES), 0, 2),
    numbers((STEPS, 2, AGES), -1e5, 1e5),
    st.floats(0.8, 1.3),
)
fertility = numbers((STEPS, AGES), 0, 0.7).map(lambda rates: rates * (np.arange(AGES) > 0))


def test_one_step_worked_by_hand():
    # Half of every cohort survives a year, and 1/sqrt(2) of the newborn survive their half year.
    base = np.array([[100.0, 80, 40], [60, 20, 10]])
    migration = np.array([[[1.0, 10, 0], [0, 0, -5]]])
    result = project(Components(base, np.full((1, 2, 3), np.log(2)), migration, 1.0), np.array([[0, 0.5, 0]]))
    girls = 0.5 * (80 + 60) / 2 / 2
    assert result.births[0] == pytest.approx([girls, girls])
    assert result.population[1] == pytest.approx(np.array([[girls / 2**0.5 + 1, 60, 60], [girls / 2**0.5, 30, 10]]))
    assert result.deaths[0] == pytest.approx(np.array([110, 45]) + girls * (1 - 2**-0.5))


@given(components, fertility)
def test_births_deaths_and_migration_balance_exactly(parts, rates):
    result = project(parts, rates)
    change = np.diff(result.population.sum(axis=2), axis=0)
    assert change == pytest.approx(result.births - result.deaths + result.migration, abs=1e-7, rel=0)
    assert (result.population >= 0).all() and (result.deaths >= 0).all()
    assert (result.migration >= parts.migration.sum(axis=2) - 1e-7).all()


@given(components, fertility, fertility)
def test_fertility_never_touches_people_already_born(parts, one, other):
    first, second = project(parts, one).population, project(parts, other).population
    for year in range(AGES):
        assert (first[year, :, year:] == second[year, :, year:]).all()


def test_growth_settles_at_the_root_of_lotkas_equation():
    age, force = np.arange(61), 0.01
    rates = np.where((age >= 20) & (age < 40), 0.15, 0)
    parts = Components(np.ones((2, 61)), np.full((600, 2, 61), force), np.zeros((600, 2, 61)), 1.05)
    births = project(parts, np.tile(rates, (600, 1))).births
    growth = np.log(births[-1, 0] / births[-2, 0])
    assert np.sum(np.exp(-(growth + force) * (age + 0.5)) * rates / 2.05) == pytest.approx(1, abs=1e-3)
    assert births[-1, 1] / births[-1, 0] == pytest.approx(1.05)


def test_an_open_age_is_spread_as_in_the_life_table():
    spread = open_age_spread(np.array([[5.0, 80], [5, 8]]), np.full((2, 4), np.log(2)))
    assert spread == pytest.approx(np.array([[5, 40, 20, 20], [5, 4, 2, 2]]))


def test_migrants_of_unknown_age_are_mostly_young_adults():
    shares = migrant_ages(101)
    assert shares.sum() == pytest.approx(1) and 20 <= shares.argmax() <= 25 and shares[18:40].sum() > 0.6
