"""A whole made-up study, for trying bloodcast, for tests and for benchmarks."""

from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from bloodcast.base.terms import DEFAULT_TYPES
from bloodcast.config.file import CONFIG
from bloodcast.register.simulate import Simulation, write_csv

_YEARS_AHEAD = 15
# Per product: units a year per person, the yearly change in that rate, and the donations that a unit takes.
_PRODUCTS = {
    "red_cells": (0.058, -0.005, {"wb200": 0.035, "wb400": 0.48}),
    "plasma": (0.02, -0.01, {"plasma": 0.42}),
    "platelets": (0.06, 0.003, {"platelet": 0.095}),
}


def write_study(folder: Path, simulation: Simulation | None = None, **settings: Any) -> Path:
    """Write records/YEAR.csv, population, units and config.yaml to `folder`. `settings` replace top-level keys."""
    simulation = simulation or Simulation()
    (folder / "records").mkdir(parents=True, exist_ok=True)
    for year, records in simulation.records():
        write_csv(records, folder / "records" / f"{year}.csv")

    last = simulation.last_year
    observed = simulation.population(range(simulation.first_year, last + 1))
    observed.to_csv(folder / "population.csv", index=False)
    projected = simulation.population(range(last + 1, last + _YEARS_AHEAD + 1))
    projected.to_csv(folder / "population_projected.csv", index=False)

    people = observed.groupby("year")["population"].sum()
    units = {
        name: people * rate * (1 + change) ** (people.index - last) for name, (rate, change, _) in _PRODUCTS.items()
    }
    pd.concat(units, names=["product"]).round().astype(int).rename("units").to_csv(folder / "units.csv")

    donations: dict[str, Any] = {"records": {"files": "records/*.csv"}}
    per_unit = {name: takes for name, (_, _, takes) in _PRODUCTS.items()}
    if simulation.types != DEFAULT_TYPES:
        donations["types"] = dict(simulation.types)
        per_unit = {name: {"any": sum(takes.values())} for name, takes in per_unit.items()}
    config = {
        "name": "Simulated country",
        "simulated": True,
        "year_start_month": simulation.year_start_month,
        "ages": list(simulation.ages),
        "donations": donations,
        "population": {"observed": {"files": "population.csv"}, "projected": {"files": "population_projected.csv"}},
        "demand": {
            "units": {"files": "units.csv"},
            "donations_per_unit": per_unit,
        },
    }
    kept = {key: value for key, value in (config | settings).items() if value is not None}
    (folder / CONFIG).write_text(yaml.safe_dump(kept, sort_keys=False, allow_unicode=True), "utf-8")
    return folder
