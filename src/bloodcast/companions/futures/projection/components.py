"""From the projection's sources to arrays by year, sex and single age."""

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import OPEN_AGE, SEXES
from bloodcast.companions.futures.fertility.scale import check_schedules
from bloodcast.companions.futures.fertility.sources import check_rates
from bloodcast.companions.futures.projection.cohort_component import Components, migrant_ages, open_age_spread
from bloodcast.companions.futures.projection.config import Projection
from bloodcast.companions.futures.projection.scale import check_migrants, tell_of_periods
from bloodcast.inputs.measures import stated_years
from bloodcast.population.split import single_ages
from bloodcast.scale.doubts import checking, likely_unit
from bloodcast.scale.mortality import check_mortality, is_per_band, yearly_rates
from bloodcast.scale.people import check_people
from bloodcast.scale.quantities import refuse_rates
from bloodcast.wiring.sources import Sources

_MORTALITY = "projection.mortality"
TOP_AGE = 100
LOWEST_OPEN_AGE = 70
LEAST_OLD_AGE_MORTALITY = 0.005  # far below that of any population's oldest people


def checked_tables(sources: Sources, settings: Projection) -> dict[str, pd.DataFrame]:
    """The tables of the sources that are given, by their keys. `base` is in single ages, and flows are per year."""
    tables, checked = sources.under("projection"), checking("projection", settings.check_scale)
    if is_per_band(settings.mortality_per_band, sources.headers(_MORTALITY, "mortality")):
        tables["mortality"] = yearly_rates(tables["mortality"], "mortality", _MORTALITY)
    if "migration" in tables:
        tables["migration"] = _yearly_migration(tables["migration"], sources, settings)
    if "fertility" in tables:
        check_rates(tables["fertility"], "projection.fertility", ["year"])
        if checked:
            check_schedules(tables["fertility"], "projection.fertility")
    if "base" in tables:
        base = _top_open(tables["base"])
        if checked:
            check_people(base, "projection.base")
        tables["base"] = single_ages(base)
    return tables


def _yearly_migration(table: pd.DataFrame, sources: Sources, settings: Projection) -> pd.DataFrame:
    assert settings.migration
    key, unit = "projection.migration", settings.migration.unit
    unit = unit.get("migration") if isinstance(unit, dict) else unit
    # A unit such as 200, for thousands in five years, has dealt with the period already.
    converted = bool(unit and not np.isclose(np.log10(unit), round(np.log10(unit))))
    stated = None if converted else next(filter(None, map(stated_years, sources.headers(key, "migration"))), None)
    years = settings.migration_years or stated
    if settings.check_scale:
        refuse_rates(sources, key, ["migration"])
    if years is None and len(table["year"].unique()) > 1:
        tell_of_periods(table, doubtful=settings.check_scale and not converted)
    if years and years > 1:
        notes.note("futures.migration_divided", years=years)
    return table.assign(migration=table["migration"] / (years or 1))


def base_year(settings: Projection, population: pd.DataFrame) -> int:
    """The year to start from in `population`: the source `base`, or the study's own with its column `projected`."""
    years = sorted(population["year"].unique())
    if settings.base_year:
        year = settings.base_year
    elif "projected" in population:
        year = max(population.loc[~population["projected"], "year"], default=years[0])
    elif len(years) == 1:
        year = years[0]
    else:
        raise InputError(
            f"projection.base holds the years {years[0]} to {years[-1]}, and some may be projections. "
            "Set projection.base_year to the one to start from."
        )
    if year not in years:
        nearest = min(years, key=lambda other: abs(other - year))
        raise InputError(f"projection.base_year: the population has no year {year}. The nearest is {nearest}.")
    if year >= settings.until:
        raise InputError(f"projection.until must come after the base year, {year}. Raise it.")
    return int(year)


def components(
    settings: Projection, tables: dict[str, pd.DataFrame], base: pd.DataFrame, years: np.ndarray
) -> Components:
    """`base` is one year of sex, age, population; `years` are those in which the steps start."""
    people = base.pivot_table(index="sex", columns="age", values="population", aggfunc="sum").reindex(SEXES)
    top = people.columns[-1]
    if people.columns[0] > 0 or top < LOWEST_OPEN_AGE or people.isna().any(axis=None):
        raise InputError(
            f"projection: the base population covers ages {people.columns[0]} to {top}, but a projection needs both "
            f"sexes from age 0 to at least {LOWEST_OPEN_AGE}+. Give all of it, or name another in projection.base."
        )
    ages = max(top, TOP_AGE) + 1
    chosen = in_force(tables["mortality"]["year"], years, _MORTALITY)
    mortality = _mortality(tables["mortality"], chosen, ages)
    migration = _migration(tables.get("migration"), years, ages)
    shared = Components(
        open_age_spread(people.to_numpy(), mortality[0]), mortality, migration, settings.sex_ratio_at_birth
    )
    if settings.check_scale:
        used = tables["mortality"]["year"].isin(chosen)
        check_mortality(_top_open(tables["mortality"][used]), "mortality", _MORTALITY, f"{_MORTALITY}_per_band")
        check_migrants(shared, years)
    return shared


def in_force(given: pd.Series, years: np.ndarray, key: str) -> np.ndarray:
    """For each of `years`, the latest given year that is not after it; before the first, the first."""
    known = np.unique(given)
    if known[0] > years[0]:
        notes.warn("futures.starts_late", source=key, first=known[0], start=years[0])
    if known[-1] + np.diff(known[-2:]).sum() < years[-1]:
        notes.note("futures.ends_early", source=key, last=known[-1])
    return known[(np.searchsorted(known, years, side="right") - 1).clip(0)]


def _top_open(table: pd.DataFrame) -> pd.DataFrame:
    top = table["age_from"] == table.groupby(["year", "sex"])["age_from"].transform("max")
    return table.assign(age_to=table["age_to"].mask(top, OPEN_AGE))


def _mortality(table: pd.DataFrame, chosen: np.ndarray, ages: int) -> np.ndarray:
    """[year, sex, age] for the given years `chosen`. Every age of a band has its rate, and the top band is open."""
    schedules = {}
    for year in np.unique(chosen):
        for sex in SEXES:
            bands = table[(table["year"] == year) & (table["sex"] == sex)].sort_values("age_from")
            if bands.empty or bands["age_from"].iloc[0] > 0 or bands["age_from"].iloc[-1] < LOWEST_OPEN_AGE:
                raise InputError(
                    f"projection.mortality: the {sex} rates of {year} do not run from age 0 to at least "
                    f"{LOWEST_OPEN_AGE}+. Add the missing rows."
                )
            wrong = bands[~bands["mortality"].between(0, np.where(bands["age_from"] < 90, 1, 6))]
            if len(wrong):
                per = 100_000 if bands["mortality"].max() > 1500 else 1000 if bands["mortality"].max() > 70 else 100
                fix = f"For rates per {per:,}, add `unit: {likely_unit(1 / per)}`."
                raise InputError(
                    f"projection.mortality: {wrong['mortality'].iloc[0]:g} ({sex}, age {wrong['age_from'].iloc[0]}, "
                    f"{year}) cannot be deaths per person and year. " + (fix if len(wrong) > 1 else "Correct it.")
                )
            if (highest := bands["mortality"].max()) < LEAST_OLD_AGE_MORTALITY:
                raise InputError(
                    f"projection.mortality: the {sex} rates of {year} reach only {highest:g}, even at the oldest ages. "
                    "They must be deaths per person and year: check `unit`."
                )
            band = np.searchsorted(bands["age_from"], np.arange(ages), side="right") - 1
            schedules[year, sex] = bands["mortality"].to_numpy()[band]
    return np.array([[schedules[year, sex] for sex in SEXES] for year in chosen])


def _migration(table: pd.DataFrame | None, years: np.ndarray, ages: int) -> np.ndarray:
    """[year, sex, age]. A row's migrants are shared among its sexes equally, and among its ages by `migrant_ages`."""
    if table is None:
        notes.warn("futures.no_migration")
        return np.zeros((len(years), len(SEXES), ages))
    if "age_from" not in table:
        notes.note("futures.migrants_without_ages")
        table = table.assign(age_from=0, age_to=OPEN_AGE)
    if "sex" in table and table["sex"].nunique() < len(SEXES):
        notes.warn("futures.migrants_of_one_sex")
    chosen = in_force(table["year"], years, "projection.migration")
    age = np.arange(ages)
    inside = (age >= table[["age_from"]].to_numpy().clip(max=ages - 1)) & (age <= table[["age_to"]].to_numpy())
    by_age = inside * migrant_ages(ages)
    by_age *= table[["migration"]].to_numpy() / by_age.sum(axis=1, keepdims=True)
    by_sex = table[["sex"]].to_numpy() == np.array(SEXES) if "sex" in table else np.full((len(table), 2), 0.5)
    rows = table["year"].to_numpy() == chosen[:, None]
    return np.array([by_sex[row].T @ by_age[row] for row in rows])
