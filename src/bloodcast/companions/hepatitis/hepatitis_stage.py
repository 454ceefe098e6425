"""From the hepatitis section's files to its result tables."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.companions.hepatitis.care import cascade, classes
from bloodcast.companions.hepatitis.carriers import carriers, population_in, strata_of
from bloodcast.companions.hepatitis.config import CLASSES, NaturalHistory
from bloodcast.companions.hepatitis.hiding import hidden_assays, hidden_classes, hidden_steps, protected_strata
from bloodcast.companions.hepatitis.natural_history import natural_history
from bloodcast.companions.hepatitis.residual_risk import forecast_donations, infectious_donations, residual_risk
from bloodcast.companions.hepatitis.scale import check_assays, check_strata, refuse_longer_steps
from bloodcast.config.study import Study
from bloodcast.population.split import every_year, single_ages
from bloodcast.population.timeline import check_sexes_and_ages
from bloodcast.scale.doubts import checking
from bloodcast.scale.mortality import check_mortality, is_per_band, yearly_rates
from bloodcast.scale.people import check_people
from bloodcast.scale.quantities import refuse_rates
from bloodcast.wiring.sources import Sources


def hepatitis(
    study: Study, sources: Sources, population: pd.DataFrame | None, supply: pd.DataFrame | None
) -> dict[str, pd.DataFrame]:
    """`population` and `supply` are the study's."""
    check_sexes_and_ages(population, "hepatitis.carriers", "hepatitis.carriers.population")
    assert study.hepatitis
    settings, given, tables = study.hepatitis, sources.under("hepatitis"), dict[str, pd.DataFrame]()
    checked = checking("hepatitis", settings.check_scale)

    if part := settings.carriers:
        if checked:
            refuse_rates(sources, "hepatitis.carriers.first_time_donors", ["tested", "positive"])
        if part.population:
            if checked:
                check_people(given["carriers.population"], "hepatitis.carriers.population")
            population = every_year(single_ages(given["carriers.population"]))
        donors, people = given["carriers.first_time_donors"], population_in(population, part.year)
        strata = strata_of(donors, people, part.viraemic_share, part.ages or study.ages)
        if checked:
            check_strata(strata)
        strata, hidden = protected_strata(strata, study.suppress_below)
        tables |= {"hepatitis_carriers": carriers(strata), **hidden}

    if "care.classes" in given:
        if checked:
            refuse_rates(sources, "hepatitis.care.classes", list(CLASSES))
        table = tables["hepatitis_classes"] = classes(given["care.classes"], tables.get("hepatitis_carriers"))
        strata_hidden = [tables[name] for name in ("hidden_tested", "hidden_positive") if name in tables]
        tables |= hidden_classes(table, strata_hidden, study.suppress_below)

    if "care.cascade" in given:
        if checked:
            refuse_rates(sources, "hepatitis.care.cascade", ["people"])
        table = tables["hepatitis_cascade"] = cascade(given["care.cascade"])
        tables |= hidden_steps(table, study.suppress_below)

    if chain := settings.natural_history:
        if checked:
            refuse_longer_steps(sources.headers("hepatitis.natural_history.transitions", "probability"))
        transitions, mortality = given["natural_history.transitions"], _mortality(sources, chain, checked)
        tables["hepatitis_natural_history"] = natural_history(transitions, chain, mortality, study.seed)

    if window := settings.residual_risk:
        risk = tables["hepatitis_residual_risk"] = residual_risk(given["residual_risk.assays"])
        tables["hidden_assays"] = hidden_assays(risk, study.suppress_below)
        if checked:
            check_assays(risk)
        if supply is not None:
            tables["hepatitis_infectious"] = infectious_donations(risk, forecast_donations(supply))
        elif window.donations_per_year:
            donations = pd.DataFrame({"year": [np.nan], "donations": window.donations_per_year})
            tables["hepatitis_infectious"] = infectious_donations(risk, donations)
        else:
            notes.note("hepatitis.no_donations")
    return tables


def _mortality(sources: Sources, settings: NaturalHistory, checked: bool) -> pd.DataFrame | None:
    """Death from other causes, per year. A table with both columns or neither is left for the chain to refuse."""
    key = "hepatitis.natural_history.mortality"
    table = sources.get(key)
    if table is None or len(given := [name for name in ("probability", "rate") if name in table]) != 1:
        return table
    (column,) = given
    if is_per_band(settings.mortality_per_band, sources.headers(key, column)):
        table, column = yearly_rates(table, column, key).rename(columns={column: "rate"}), "rate"
    if checked:
        check_mortality(table, column, key, f"{key}_per_band")
    return table
