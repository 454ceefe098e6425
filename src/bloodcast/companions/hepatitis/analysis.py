"""From the hepatitis section's files to its result tables."""

from pathlib import Path

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.companions.hepatitis.carriers import carriers, population_in
from bloodcast.companions.hepatitis.config import Hepatitis
from bloodcast.companions.hepatitis.natural_history import natural_history
from bloodcast.companions.hepatitis.residual_risk import forecast_donations, infectious_donations, residual_risk
from bloodcast.config.source import Source
from bloodcast.inputs.read import Reader
from bloodcast.inputs.schema import POPULATION, Schema
from bloodcast.population.split import every_year, single_ages

_BY_PERSON = {"sex": "sex", "age": "age"}
_INCIDENCE = {"incidence", "seroconverters", "person_years"}
SCHEMAS = {
    "carriers.first_time_donors": Schema(
        {"virus": "text", "region": "text", **_BY_PERSON}, {"tested": "count", "positive": "count"}, optional={"region"}
    ),
    "carriers.population": POPULATION,
    "natural_history.transitions": Schema(
        {"from": "text", "to": "text", **_BY_PERSON}, {"probability": "share"}, optional={"sex", "age"}, complete=False
    ),
    "natural_history.mortality": Schema(
        _BY_PERSON, {"probability": "share", "rate": "number"}, optional={"sex", "probability", "rate"}, complete=False
    ),
    "residual_risk.assays": Schema(
        {"virus": "text", "assay": "text", "period": "text"},
        dict.fromkeys(["window_days", *sorted(_INCIDENCE)], "number"),
        optional={"period", *_INCIDENCE},
        blank=_INCIDENCE,
    ),
}


def analyse(
    settings: Hepatitis,
    ages: tuple[int, int],
    population: pd.DataFrame | None = None,
    supply: pd.DataFrame | None = None,
    root: Path = Path(),
) -> dict[str, pd.DataFrame]:
    """Result tables by name, and `quality`. `ages`, `population` and `supply` are the study's."""
    tables, reader = {}, Reader(root)

    def read(source: Source, key: str) -> pd.DataFrame:
        return reader(source, SCHEMAS[key], f"hepatitis.{key}")

    if part := settings.carriers:
        if part.population:
            population = every_year(single_ages(read(part.population, "carriers.population")))
        donors, people = (
            read(part.first_time_donors, "carriers.first_time_donors"),
            population_in(population, part.year),
        )
        tables["hepatitis_carriers"] = carriers(donors, people, part.viraemic_share, part.ages or ages)

    if chain := settings.natural_history:
        mortality = read(chain.mortality, "natural_history.mortality") if chain.mortality else None
        transitions = read(chain.transitions, "natural_history.transitions")
        tables["hepatitis_natural_history"] = natural_history(transitions, chain, mortality)

    if window := settings.residual_risk:
        risk = tables["hepatitis_residual_risk"] = residual_risk(read(window.assays, "residual_risk.assays"))
        if supply is not None:
            tables["hepatitis_infectious"] = infectious_donations(risk, forecast_donations(supply))
        elif window.donations_per_year:
            donations = pd.DataFrame({"year": [np.nan], "donations": window.donations_per_year})
            tables["hepatitis_infectious"] = infectious_donations(risk, donations)
        else:
            notes.note("hepatitis.no_donations")
    return tables | {"quality": reader.quality}
