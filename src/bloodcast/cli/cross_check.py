"""The checks that need several sources, as far as those could be read."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pandas as pd

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.years import span
from bloodcast.blood.demand.outlook import complete_years, outlook
from bloodcast.blood.demand.required import demand_table
from bloodcast.blood.gap.shortfall import warn_of_mismatch
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.markov import published_chain
from bloodcast.blood.supply.outlook import warn_of_jumps
from bloodcast.blood.supply.prepare import prepare
from bloodcast.blood.supply.rate_models import fits
from bloodcast.config.load import sources
from bloodcast.config.study import Study
from bloodcast.population.grid import Grid
from bloodcast.population.timeline import timeline
from bloodcast.register.link import Register
from bloodcast.runner.plan import Plan
from bloodcast.runner.sources import read_counts, read_population


@contextmanager
def gathered(problems: list[str]) -> Iterator[None]:
    """Add the block's problems to the list, and go on."""
    try:
        yield
    except InputError as error:
        problems += error.problems


def cross_check(
    study: Study, folder: Path, tables: dict[str, pd.DataFrame], register: Register | None, problems: list[str]
) -> None:
    """`tables` are the sources that were read, by config key."""
    read = {*tables, *(["donations.records"] if register else [])}
    unread = {key.partition(".")[0] for key, _ in sources(study) if key not in read}
    plan, counts, population, history = Plan.of(study), None, None, None
    if "donations.counts" in tables:
        with gathered(problems):
            counts = read_counts(study, folder)[0]
    if plan.population and "population" not in unread:
        with gathered(problems):
            given = read_population(study.population, folder)[0]
            population = timeline(given, study.population.rebase, study.population.check_scale)
            if plan.supply and "donations" not in unread and (counts is not None or not study.donations.counts):
                history = _check_supply(study, given, counts, register, problems)
    if study.demand and "published.units" in tables:
        with gathered(problems):
            complete_years(tables["published.units"], study.demand, "published.units")
    if study.demand and "demand.units" in tables:
        with gathered(problems):
            origins = complete_years(tables["demand.units"], study.demand, "demand.units")
            if population is not None:
                grid, shares = Grid.of(population), tables.get("demand.age_shares")
                years = span(origins, grid.years[-1], study.fit_until, study.forecast_until, "demand")
                found = outlook(
                    tables["demand.units"], shares, grid, origins, years, study.shock_years, study.fit_until
                )
                if history:
                    given_by_year = pd.Series(history.donations.sum(axis=(1, 2)), history.years)
                    warn_of_mismatch(given_by_year, demand_table(study.demand, found.units))


def _check_supply(
    study: Study, given: pd.DataFrame, counts: pd.DataFrame | None, register: Register | None, problems: list[str]
) -> History:
    prepared = prepare(study, given, counts, register.record_counts if register else None)
    moves = register.moves if register else None
    history = History.of(prepared.counts, prepared.population, study.age_groups, study.shock_years, moves)
    past = history.until(prepared.span.origin)
    warn_of_jumps(prepared.counts, past)
    with gathered(problems):
        prepared.span.shown(study.forecast_until, study.targets.year).target(study.targets.year)
    with gathered(problems), suppress(TooLittleData):
        fits(past, "apc", study.apc.tie)
    with gathered(problems), suppress(TooLittleData):
        published_chain(past, study.markov.years, study.markov.base_year)
    return history
