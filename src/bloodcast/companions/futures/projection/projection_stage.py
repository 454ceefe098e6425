"""Project the population under each future of fertility."""

import pandas as pd

from bloodcast.companions.futures.projection.components import checked_tables
from bloodcast.companions.futures.projection.futures import futures
from bloodcast.config.study import Study
from bloodcast.population.timeline import check_sexes_and_ages
from bloodcast.wiring.sources import Sources


def project_population(
    study: Study, sources: Sources, population: pd.DataFrame | None, country_rates: pd.DataFrame | None
) -> dict[str, pd.DataFrame]:
    assert study.projection
    if not study.projection.base:
        check_sexes_and_ages(population, "projection", "projection.base")
    elif population is not None and population["age"].nunique() == 1:
        population = None  # there are no ages to compare the futures with
    result = futures(study.projection, checked_tables(sources, study.projection), study.ages, population, country_rates)
    return {
        "futures": result.population,
        "projection": result.population,
        "projection_balance": result.balance,
        "projection_step": result.step,
    }
