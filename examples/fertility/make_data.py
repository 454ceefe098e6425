"""Write the example's input files. Every figure in them is made up: `python make_data.py` gives the same ones again."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit

from bloodcast.base.terms import SEXES
from bloodcast.companions.futures.projection.cohort_component import Components, migrant_ages, project

FOLDER = Path(__file__).parent / "data" / "raw"
COUNTRIES = [f"Simland {letter}" for letter in "ABCDEFGHIJKL"]
AGES = np.arange(101)
MIGRANTS = 6000
rng = np.random.default_rng(8)


def write(name: str, columns: str, rows: list[tuple]) -> None:
    pd.DataFrame(rows, columns=columns.split()).to_csv(FOLDER / f"{name}.csv", index=False, lineterminator="\n")


def fertility(tfr: float, developed: float) -> np.ndarray:
    """Rates by single age: births come later as a country develops."""
    shape = np.exp(-0.5 * ((AGES - 26 - 5 * developed**3) / (7 - 1.5 * developed)) ** 2) * (AGES >= 15) * (AGES < 50)
    return tfr * shape / shape.sum()


def mortality(year: int) -> np.ndarray:
    rate = (0.004 * np.exp(-2 * AGES) + 0.0002 + 1.2e-5 * np.exp(0.1 * AGES)) * 0.99 ** (year - 2020)
    return np.array([rate, 1.6 * rate])


def people_of(rates: list[np.ndarray], migrants: list[float]) -> np.ndarray:
    """People [year from 1950, sex, age], under these yearly rates and numbers of migrants."""
    base = 45_000 * np.exp(-0.02 * AGES - mortality(1950).cumsum(axis=1))
    dying = np.array([mortality(1950 + year) for year in range(len(rates))])
    arriving = np.array([np.tile(count / 2 * migrant_ages(len(AGES)), (2, 1)) for count in migrants])
    return project(Components(base, dying, arriving, 1.05), np.array(rates)).population


def mothers(past: dict[int, np.ndarray], migrants: float) -> list[tuple]:
    """year, age, women to 2100, if fertility goes on falling toward 1.4."""
    now = past[2024]
    rates = [past.get(y, now * (1 + (1.4 / now.sum() - 1) * (1 - 0.97 ** (y - 2024)))) for y in range(1950, 2100)]
    people = people_of(rates, [migrants] * len(rates))
    cells = product(range(1950, 2101, 10), range(15, 50, 5))
    return [(year, f"{age}-{age + 4}", round(people[year - 1950, 0, age:][:5].sum())) for year, age in cells]


def countries() -> dict[int, np.ndarray]:
    """Write every country's rates, covariates and women, and return the rates of Simland A by year."""
    rates, covariates, women, home = [], [], [], {}
    for index, country in enumerate(COUNTRIES):
        # Each covariate rises along an S-curve of its own. Simland A is the furthest along.
        midway = 1950 + 4 * index + rng.normal(0, 14, 3) * (index > 0)
        level, density, swing = rng.normal(0, 0.06), rng.uniform(30, 200), 0.0
        past = home if index == 0 else {}
        for year in range(1950, 2025, 5):
            school, access, health = expit((year - midway) / 22)
            swing = 0.6 * swing + rng.normal(0, 0.05)
            tfr = 0.7 + 9.3 * expit(0.7 - 2.2 * school - 0.9 * access - 0.3 * health + level + swing)
            single = fertility(tfr, school)
            rates += [(country, year, f"{age}-{age + 4}", single[age:][:5].mean().round(5)) for age in range(15, 50, 5)]
            past |= dict.fromkeys(range(year, year + 5), single)
            if year >= 1970:
                values = 14 * school, 85 * access, 200 * (1 - health) ** 1.5, density * (1 + health)
                covariates.append((country, year, *np.round(values, 1)))
        women += [(country, *row) for row in mothers(past, MIGRANTS * (index == 0))]
    write("women", "country year age population", women)
    write("fertility_rates", "country year age asfr", rates)
    write("covariates", "country year education met_need child_mortality density", covariates)
    write(
        "countries", "country region", [(name, ("North", "South")[index % 2]) for index, name in enumerate(COUNTRIES)]
    )
    return home


def population(past: dict[int, np.ndarray]) -> np.ndarray:
    """People [year from 1950, sex, age]. The official projection lets fertility recover, and doubles migration."""
    years = range(1950, 2050)
    rates = [past.get(year, fertility(min(1.4 + 0.02 * (year - 2024), 1.8), 0.96)) for year in years]
    people = people_of(rates, [MIGRANTS * (1 + (year >= 2024)) for year in years])

    bands = {f"{age}-{age + 4}": slice(age, age + 5) for age in range(0, 90, 5)} | {"90+": slice(90, None)}
    for name, given in (("population", range(2015, 2025)), ("population_projected", range(2025, 2051, 5))):
        cells = product(given, enumerate(SEXES), bands.items())
        rows = [(year, sex, band, round(people[year - 1950, s, ages].sum())) for year, (s, sex), (band, ages) in cells]
        write(name, "year sex age population", rows)
    cells = product(range(2020, 2070, 10), enumerate(SEXES), ({"0": slice(1), "1-4": slice(1, 5)} | bands).items())
    rows = [
        (y, sex, band, round(mortality(y + 5)[s, ages].mean(), 6))
        for y, (s, sex), (band, ages) in cells
        if band != "0-4"
    ]
    write("mortality", "year sex age mortality", rows)
    write("migration", "year migration", [(2024, MIGRANTS)])
    return people


def blood(people: np.ndarray) -> None:
    rates = {(16, 19): 0.045, (20, 29): 0.06, (30, 39): 0.055, (40, 49): 0.06, (50, 59): 0.055, (60, 69): 0.03}
    donations, units = [], []
    for year in range(2015, 2025):
        now = people[year - 1950]
        for (s, sex), ((first, last), rate) in product(enumerate(SEXES), rates.items()):
            expected = now[s, first : last + 1].sum() * rate * (0.8, 1.2)[s] * np.exp(rng.normal(0, 0.015))
            donations.append((year, sex, f"{first}-{last}", rng.poisson(expected)))
        use = now[:, :65].sum() * 0.016 + now[:, 65:].sum() * 0.1
        units.append((year, "red_cells", round(use * np.exp(rng.normal(0, 0.01)))))
    write("donations", "year sex age donations", donations)
    write("units", "year product units", units)
    old = now[:, 65:].sum() * 0.1 / use
    write("age_shares", "year age share", [(2024, "0-64", round(1 - old, 3)), (2024, "65+", round(old, 3))])


if __name__ == "__main__":
    blood(population(countries()))
