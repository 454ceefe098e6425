"""A simulated register for a study that has only counts: steered toward them, then scaled to match them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import national
from bloodcast.base.terms import ALL, SEXES
from bloodcast.base.years import runs
from bloodcast.config.records import Records, Simulate
from bloodcast.register.link import Register, link
from bloodcast.register.rules import COUNT_KEYS, MOVE_KEYS, RecordRules
from bloodcast.register.simulate import Simulation, write_csv

SIMULATED = Records(files="simulated_register.csv", check_links=False, keep_incomplete_years=True)

_PEOPLE_PER_VISIT = 22  # a starting point only, since recruitment is steered
_FEWEST = 25  # donations simulated in a band, so that none comes out empty and cannot be scaled


def simulate_like(counts: pd.DataFrame, settings: Simulate, rules: RecordRules, path: Path) -> None:
    """Write records whose donations by sex and age band follow `counts` (year, sex, age_from, age_to, donations).

    Each year, as many first-timers are recruited into a band as it lacks. Records have birth years and no birth dates,
    so that all of a donor's donations in a year fall in one band. Without sex in the counts, its split is made up.
    """
    bands = _bands(counts, rules.ages)
    years = _last_run(bands["year"].unique())[-settings.years :]
    scale = settings.rows / bands.loc[bands["year"] == years[-1], "donations"].sum()

    def recruitment(year: int, given: np.ndarray, expected: np.ndarray) -> np.ndarray:
        factors = np.ones_like(expected)
        for _, sex, first, last, donations in bands[bands["year"] == max(year, years[0])].itertuples(index=False):
            band = slice(None) if sex == ALL else SEXES.index(sex), slice(first, last + 1)
            lacking = max(donations * scale, _FEWEST) - given[band].sum()
            factors[band] = max(lacking, 0) / max(expected[band].sum(), 1e-9)
        return factors

    simulation = Simulation(
        people=settings.rows * _PEOPLE_PER_VISIT,
        first_year=years[0],
        last_year=years[-1],
        ages=rules.ages,
        year_start_month=rules.start_month,
        seed=settings.seed,
        birth_dates=False,
        types=rules.types,
    )
    for year, records in simulation.records(recruitment):
        write_csv(records, path, append=year > years[0])


def scaled_to(counts: pd.DataFrame, visits: Path, rules: RecordRules) -> Register:
    """The register with national record_counts and moves, scaled to `counts` by year, sex and band."""
    with notes.collected():  # steering may bend the register in ways that would be faults in a real one
        register = link([visits], SIMULATED, rules)
    cell = ["year", "sex", "age"]
    record_counts, moves = national(register.record_counts, COUNT_KEYS), national(register.moves, MOVE_KEYS)
    bands = _bands(counts, rules.ages)
    bands["sex"] = [SEXES if sex == ALL else sex for sex in bands["sex"]]
    cells = bands.assign(age=list(map(range, bands["age_from"], bands["age_to"] + 1))).explode("age").explode("sex")
    cells = cells.astype({"age": int}).join(record_counts.groupby(cell)["donations"].sum().rename("simulated"), on=cell)
    factors = cells.assign(factor=cells["donations"] / cells.groupby(level=0)["simulated"].transform("sum"))

    def scaled(table: pd.DataFrame, values: list[str]) -> pd.DataFrame:
        places = table[cell].assign(age=table["age"].clip(upper=rules.ages[1]))
        factor = places.merge(factors, how="left", on=cell)["factor"].to_numpy()
        return table.assign(**{name: table[name] * factor for name in values})[factor > 0].reset_index(drop=True)

    first, last = moves["year"].min(), moves["year"].max()
    notes.note("register.simulated", first=first, last=last)
    moves = scaled(moves, ["donors", *rules.types, "before_birthday"])
    return replace(register, record_counts=scaled(record_counts, ["donations"]), moves=moves)


def _bands(counts: pd.DataFrame, ages: tuple[int, int]) -> pd.DataFrame:
    inside = counts[(counts["age_to"] >= ages[0]) & (counts["age_from"] <= ages[1])]
    inside = inside.assign(age_from=inside["age_from"].clip(*ages), age_to=inside["age_to"].clip(*ages))
    bands = inside.groupby(["year", "sex", "age_from", "age_to"], as_index=False)["donations"].sum()
    return bands[bands.groupby("year")["donations"].transform("sum") > 0]


def _last_run(years: np.ndarray) -> list[int]:
    """The last two or more consecutive years."""
    long_enough = [run for run in runs(years) if len(run) > 1]
    if not long_enough:
        raise InputError(
            "config.yaml, donations.simulate: donations.counts has no two consecutive years for a register to link. "
            "Add a year to the counts, or remove simulate."
        )
    return long_enough[-1]
