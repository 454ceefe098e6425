"""The sources, tables and stages of the fertility forecast and the projection."""

from bloodcast.base.tables import NO_COUNTS, InterimTable, ResultTable, columns
from bloodcast.blood import interim
from bloodcast.blood.scope import Scope
from bloodcast.companions.futures.fertility.terms import COVARIATES
from bloodcast.config.study import Study
from bloodcast.inputs.schema import POPULATION, Schema
from bloodcast.wiring.stage import Stage, named

_COUNTRY_YEAR = {"country": "text", "year": "year"}
_PER_WOMAN = {"asfr": "per_person"}
_TFR = Schema(_COUNTRY_YEAR, {"tfr": "number"}, optional={"country"}, measures={"tfr": "per_person"})
FERTILITY_SOURCES = {
    "fertility.rates": Schema(
        _COUNTRY_YEAR | {"age": "age"}, {"asfr": "number"}, optional={"country"}, measures=_PER_WOMAN
    ),
    "fertility.tfr": _TFR,
    "fertility.covariates": Schema(
        _COUNTRY_YEAR, dict.fromkeys(COVARIATES, "number"), optional={"child_mortality", "density"}, blank=COVARIATES
    ),
    "fertility.countries": Schema(
        dict.fromkeys(("country", "name", "region", "super_region"), "text"),
        {},
        optional={"name", "region", "super_region"},
    ),
    "fertility.women": Schema(_COUNTRY_YEAR | {"age": "age"}, {"population": "count"}, optional={"country", "age"}),
    "fertility.published": _TFR,
}
_BY_PERSON = {"year": "year", "sex": "sex", "age": "age"}
PROJECTION_SOURCES = {
    "projection.base": POPULATION,
    "projection.mortality": Schema(_BY_PERSON, {"mortality": "number"}, measures={"mortality": "per_person"}),
    "projection.fertility": Schema({"year": "year", "age": "age"}, {"asfr": "number"}, measures=_PER_WOMAN),
    "projection.migration": Schema(
        _BY_PERSON, {"migration": "number"}, optional={"sex", "age"}, measures={"migration": "count"}
    ),
}

COUNTRY_RATES = InterimTable("forecast_fertility", "country_rates")
FERTILITY_TABLES = [
    ResultTable(
        "fertility",
        columns("country scenario year"),
        columns("tfr lo95 hi95"),
        "The scenario `observed` is the smoothed past. Births need `women` by age",
        optional=columns("births births_lo95 births_hi95"),
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "fertility_by_age",
        columns("country scenario year age_group"),
        columns("asfr lo95 hi95"),
        "Every year for `country` and `world`, every tenth for the others",
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "fertility_cohorts",
        columns("country cohort"),
        columns("completed ccf50 ensemble lo95 hi95"),
        "`ccf50` is the reference's rates summed along the cohort. `ensemble` and its limits are CCF50 before step 5's "
        "shift",
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "fertility_regions",
        columns("region scenario year"),
        columns("countries below_replacement tfr lo95 hi95"),
        "With the region `world`. `below_replacement` counts central forecasts under 2.1. Rates need `women`, and "
        "births need them by age. Regions have limits in the reference only",
        optional=columns("births births_lo95 births_hi95 birth_share"),
        fractions=columns("birth_share"),
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "fertility_replacement",
        columns("country scenario"),
        columns("name method first_below below_from chosen"),
        "`first_below` is the first year under 2.1, and `below_from` the year from which it stays under",
        order=columns("country name"),
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "fertility_skill",
        columns("method age_group"),
        columns("first_year last_year countries rmse rmse_constant skill coverage95"),
        "The age group `all` is TFR",
        fractions=columns("coverage95"),
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "fertility_published",
        columns("name country year"),
        columns("tfr"),
        "A missing `world` is added under our weights",
        sensitive=NO_COUNTS,
    ),
]
PROJECTION_TABLES = [
    ResultTable(
        "projection",
        columns("scenario year sex age"),
        columns("population"),
        "The top age is open, as in the study's population",
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "projection_balance",
        columns("scenario year"),
        columns("population donor_ages tfr births deaths net_migration"),
        "The flows lead exactly to the next year's population",
        sensitive=NO_COUNTS,
    ),
    ResultTable(
        "projection_step",
        columns("scenario year age_group"),
        columns("official population difference already_born born_later"),
        "Without a population of the study's own, `official` is the other years of `base`",
        sensitive=NO_COUNTS,
    ),
]
TABLES = [*FERTILITY_TABLES, *PROJECTION_TABLES]


def stages(study: Study) -> list[Stage]:
    fertility = Stage(
        "forecast_fertility",
        "bloodcast.companions.futures.fertility.fertility_stage:forecast_fertility",
        keys=["fertility", "fit_until", "seed"],
        sources=FERTILITY_SOURCES,
        makes=named(COUNTRY_RATES, *FERTILITY_TABLES),
        has_quality=True,
    )
    projection = Stage(
        "project_population",
        "bloodcast.companions.futures.projection.projection_stage:project_population",
        keys=["projection", "ages"],
        sources=PROJECTION_SOURCES,
        needs={
            "population": interim.POPULATION if Scope.of(study).population else None,
            "country_rates": COUNTRY_RATES if study.fertility else None,
        },
        makes=named(interim.FUTURES, *PROJECTION_TABLES),
        has_quality=True,
    )
    return [stage for section, stage in [(study.fertility, fertility), (study.projection, projection)] if section]
