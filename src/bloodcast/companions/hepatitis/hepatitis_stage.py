"""From the hepatitis section's files to its result tables."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.companions.hepatitis.carriers import carriers, population_in, strata_of
from bloodcast.companions.hepatitis.hiding import hidden_assays, protected_strata
from bloodcast.companions.hepatitis.natural_history import natural_history
from bloodcast.companions.hepatitis.residual_risk import forecast_donations, infectious_donations, residual_risk
from bloodcast.config.study import Study
from bloodcast.population.split import every_year, single_ages
from bloodcast.wiring.sources import Sources


def hepatitis(
    study: Study, sources: Sources, population: pd.DataFrame | None, supply: pd.DataFrame | None
) -> dict[str, pd.DataFrame]:
    """`population` and `supply` are the study's."""
    assert study.hepatitis
    settings, given, tables = study.hepatitis, sources.under("hepatitis"), dict[str, pd.DataFrame]()

    if part := settings.carriers:
        if part.population:
            population = every_year(single_ages(given["carriers.population"]))
        donors, people = given["carriers.first_time_donors"], population_in(population, part.year)
        strata = strata_of(donors, people, part.viraemic_share, part.ages or study.ages)
        strata, hidden = protected_strata(strata, study.suppress_below)
        tables |= {"hepatitis_carriers": carriers(strata), **hidden}

    if chain := settings.natural_history:
        transitions, mortality = given["natural_history.transitions"], given.get("natural_history.mortality")
        tables["hepatitis_natural_history"] = natural_history(transitions, chain, mortality)

    if window := settings.residual_risk:
        risk = tables["hepatitis_residual_risk"] = residual_risk(given["residual_risk.assays"])
        tables["hidden_assays"] = hidden_assays(risk, study.suppress_below)
        if supply is not None:
            tables["hepatitis_infectious"] = infectious_donations(risk, forecast_donations(supply))
        elif window.donations_per_year:
            donations = pd.DataFrame({"year": [np.nan], "donations": window.donations_per_year})
            tables["hepatitis_infectious"] = infectious_donations(risk, donations)
        else:
            notes.note("hepatitis.no_donations")
    return tables
