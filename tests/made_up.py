"""Small simulated inputs with a known truth."""

import io

import numpy as np
import pandas as pd

from bloodcast.base.frames import to_frame
from bloodcast.base.terms import ALL, SEXES
from bloodcast.blood.supply.history import History
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study

GROUPS = ["20-29", "30-39", "40-49"]


def population(people=lambda table: 10_000.0, years=range(2000, 2031), regions=(ALL,), top=90):
    shape = (len(regions), len(years), 2, top + 1)
    table = to_frame(np.zeros(shape), "population", region=regions, year=years, sex=SEXES, age=range(top + 1))
    return table.assign(population=people(table))


def history(rate, years=range(2000, 2010), people=None, shock_years=None, rng=None):
    """Donations at ages 20-49 of exactly `rate(table)` per person, or with Poisson noise from `rng`."""
    people = population() if people is None else people
    cells = people[people.year.isin(years) & people.age.between(20, 49)].reset_index(drop=True)
    mean = cells.population * rate(cells)
    counts = cells.assign(age_from=cells.age, age_to=cells.age, donations=rng.poisson(mean) if rng else mean)
    return History.of(counts, people, GROUPS, shock_years)


def small_study(folder):
    simulation = Simulation(people=80_000, first_year=2016, last_year=2020, regions=2)
    return write_study(folder, simulation, forecast_until=2025, targets={"year": 2025}, draws=200)


def read_text(text):
    return pd.read_csv(io.StringIO(text), sep=r"\s+")
