"""One projection for each future of fertility, and the step to them from the official projection."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import membership, to_frame
from bloodcast.base.terms import ALL, OPEN_AGE, SEXES, band_label
from bloodcast.companions.futures.fertility.ages import by_single_age
from bloodcast.companions.futures.fertility.terms import FUTURE_PREFIX
from bloodcast.companions.futures.projection.cohort_component import project
from bloodcast.companions.futures.projection.components import base_year, components, in_force
from bloodcast.companions.futures.projection.config import Projection
from bloodcast.companions.futures.projection.scale import check_first_year

LARGE_STEP = 0.05
_LIMITS = (f"{FUTURE_PREFIX}low", f"{FUTURE_PREFIX}high")  # which may lie far from the births of the past


@dataclass(frozen=True)
class Futures:
    population: pd.DataFrame  # scenario, year, sex, age, population; with the open age of the official population
    balance: pd.DataFrame  # scenario, year, and that year's people and flows
    step: pd.DataFrame  # see `step_from_official`


def futures(
    settings: Projection,
    tables: dict[str, pd.DataFrame],
    donor_ages: tuple[int, int],
    own: pd.DataFrame | None = None,
    forecast: pd.DataFrame | None = None,
) -> Futures:
    """Project from the `tables` of `checked_tables`. All scenarios share base, mortality and migration.

    `own` is the study's population (year, sex, age, population, projected), and `forecast` the rates of the fertility
    forecast (scenario, year, age_from, age_to, asfr).
    """
    source = tables.get("base", own)
    if source is None:
        raise InputError("projection needs a population to start from. Add projection.base or population.observed.")
    first = base_year(settings, source)
    years = np.arange(first, settings.until + 1)
    shared = components(settings, tables, source[source["year"] == first], years[:-1])
    official = source if own is None else own
    top = min(official["age"].max(), shared.base.shape[1] - 1)

    people, balances = [], []
    for name, (rates, key) in _fertility_scenarios(tables.get("fertility"), forecast).items():
        chosen = in_force(rates["year"], years[:-1], key)
        single = by_single_age(rates[rates["year"].isin(chosen)]).pivot(index="year", columns="age", values="asfr")
        fertility = single.reindex(index=chosen, columns=range(shared.base.shape[1])).fillna(0).to_numpy()
        result = project(shared, fertility)
        if settings.check_scale and name not in _LIMITS:
            check_first_year(result, key, first)
        _warn_of_unmet_emigration(result.migration.sum() - shared.migration.sum())

        closed = np.dstack([result.population[..., :top], result.population[..., top:].sum(axis=-1)])
        people.append(to_frame(closed, "population", scenario=[name], year=years, sex=SEXES, age=range(top + 1)))
        stocks = {
            "population": result.population.sum(axis=(1, 2)),
            "donor_ages": result.population[..., donor_ages[0] : donor_ages[1] + 1].sum(axis=(1, 2)),
        }
        flows = {"tfr": fertility, "births": result.births, "deaths": result.deaths, "net_migration": result.migration}
        yearly = {column: np.append(flow.sum(axis=1), np.nan) for column, flow in flows.items()}
        balances.append(pd.DataFrame({"scenario": name, "year": years} | stocks | yearly))

    population = pd.concat(people, ignore_index=True)
    step = step_from_official(population, official, donor_ages)
    _warn_of_another_population(step)
    return Futures(population, pd.concat(balances, ignore_index=True), step)


def step_from_official(population: pd.DataFrame, official: pd.DataFrame, donor_ages: tuple[int, int]) -> pd.DataFrame:
    """Each future minus the official population, in the years that both have: all ages, donor ages, five-year groups.

    `already_born` is the part in cohorts alive in the base year, which fertility cannot touch: it comes from the base,
    mortality and migration. `born_later` is the rest.
    """
    top = population["age"].max()
    keys = ["year", "age"]
    theirs = official.assign(age=official["age"].clip(upper=top)).groupby(keys)["population"].sum().rename("official")
    cells = population.groupby(["scenario", *keys], sort=False)["population"].sum().reset_index().merge(theirs, on=keys)
    cells["difference"] = cells["population"] - cells["official"]
    cells["already_born"] = cells["difference"].where(cells["age"] >= cells["year"] - population["year"].min(), 0)
    cells["born_later"] = cells["difference"] - cells["already_born"]

    groups = [band_label(*donor_ages)]
    if official["age"].min() == 0:
        bands = [(start, start + 4 if start + 5 <= top else OPEN_AGE) for start in range(0, top + 1, 5)]
        groups = list(dict.fromkeys([ALL, *groups, *(band_label(*band) for band in bands)]))
    group, row = np.nonzero(membership(cells["age"].to_numpy(), groups).T)
    stacked = cells.iloc[row].assign(age_group=np.array(groups)[group])
    columns = ["official", "population", "difference", "already_born", "born_later"]
    return stacked.groupby(["scenario", "year", "age_group"], sort=False)[columns].sum().reset_index()


def _fertility_scenarios(
    given: pd.DataFrame | None, forecast: pd.DataFrame | None
) -> dict[str, tuple[pd.DataFrame, str]]:
    """Per scenario, its rates and the config key that they come from."""
    scenarios = {}
    if forecast is not None:
        if forecast.empty:
            raise InputError("projection needs to know which country's fertility to use. Set fertility.country.")
        scenarios = {
            f"{FUTURE_PREFIX}{name}": (rates, "fertility") for name, rates in forecast.groupby("scenario", sort=False)
        }
    if given is not None:
        scenarios[f"{FUTURE_PREFIX}given"] = given, "projection.fertility"
    if not scenarios:
        raise InputError("projection needs fertility rates. Add projection.fertility, or a fertility section.")
    return scenarios


def _warn_of_unmet_emigration(unmet: float) -> None:
    if unmet > 1:
        notes.warn("futures.unmet_emigration")


def _warn_of_another_population(step: pd.DataFrame) -> None:
    if len(step) and abs((first := step.iloc[0])["difference"]) > LARGE_STEP * first["official"]:
        ours, theirs, year = first["population"], first["official"], first["year"]
        notes.warn("futures.another_population", year=year, ours=ours, theirs=theirs)
