"""Small simulated inputs with a known truth."""

import io

import numpy as np
import pandas as pd
import yaml

from bloodcast.base.frames import to_frame
from bloodcast.base.terms import ALL, SEXES
from bloodcast.blood.supply.history import History
from bloodcast.config.load import load_study
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study
from bloodcast.stages import stages
from bloodcast.wiring.stage import result_tables
from bloodcast.wiring.trial import trial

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


def results(folder, *names, **overrides):
    """Some of the tables of `bloodcast.forecast`. Only the stages behind them run."""
    study = load_study(folder, overrides)
    declared = stages(study, folder)
    makers = {
        table: stage.job for stage in declared for table in result_tables([stage], "tables") if table.name in names
    }
    with trial(declared, study, folder, until=list(makers.values())) as run:
        return {table.name: run.table(table) for table in makers}


def read_text(text):
    return pd.read_csv(io.StringIO(text), sep=r"\s+")


def tiny_study(folder, **keys):
    """Five years of counts and units, with a population in ten-year bands. Keywords replace config keys."""

    def people(years):
        ages = {f"{age}-{age + 9}": 100_000 - 300 * age for age in range(0, 80, 10)} | {"80+": 50_000}
        rows = [
            (year, sex, age, size - 200 * (year - 2015))
            for year in years
            for sex in SEXES
            for age, size in ages.items()
        ]
        return pd.DataFrame(rows, columns=["year", "sex", "age", "population"])

    years = range(2015, 2020)
    given = [
        (year, sex, f"{age}-{age + 9}", 3500 + 45 * age + 600 * (sex == "male") - 35 * (year - 2015) + year * age % 70)
        for year in years
        for sex in SEXES
        for age in (20, 30, 40)
    ]
    tables = {
        "population": people(years),
        "projected": people([2020, 2025]),
        "counts": pd.DataFrame(given, columns=["year", "sex", "age", "donations"]),
        "units": pd.DataFrame({"year": years, "product": "red_cells", "units": [61_000 + y * 53 % 700 for y in years]}),
    }
    folder.mkdir(exist_ok=True)
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    config = {
        "ages": [20, 49],
        "draws": 200,
        "donations": {"counts": {"files": "counts.csv"}},
        "population": {"observed": {"files": "population.csv"}, "projected": {"files": "projected.csv"}},
        "demand": {"units": {"files": "units.csv"}, "donations_per_unit": {"red_cells": {"any": 0.5}}},
    }
    (folder / "config.yaml").write_text(yaml.safe_dump(config | keys, sort_keys=False))
    return folder
