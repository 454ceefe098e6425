"""The hepatitis analyses' sources, tables and stage."""

from bloodcast.base.tables import NO_COUNTS, Hidden, InterimTable, ResultTable, columns
from bloodcast.blood.interim import BASELINE_SUPPLY, POPULATION
from bloodcast.blood.scope import Scope
from bloodcast.companions.hepatitis import config
from bloodcast.config.study import Study
from bloodcast.inputs import schema
from bloodcast.inputs.schema import Schema
from bloodcast.wiring.stage import Stage, named

_BY_PERSON = {"sex": "sex", "age": "age"}
_INCIDENCE = ("incidence", "person_years", "seroconverters")
_PROBABILITIES = ("probability", "low", "high")
SOURCES = {
    "hepatitis.care.classes": Schema(
        {"virus": "text"}, dict.fromkeys(config.CLASSES, "count"), optional={"undiagnosed"}, blank=config.CLASSES
    ),
    "hepatitis.care.cascade": Schema({"virus": "text", "step": "text"}, {"order": "number", "people": "count"}),
    "hepatitis.carriers.population": schema.POPULATION_BY_SEX,
    "hepatitis.carriers.first_time_donors": Schema(
        {"virus": "text", "region": "text", **_BY_PERSON}, {"tested": "count", "positive": "count"}, optional={"region"}
    ),
    "hepatitis.natural_history.mortality": Schema(
        _BY_PERSON,
        {"probability": "share", "rate": "number"},
        optional={"sex", "probability", "rate"},
        measures=dict.fromkeys(("probability", "rate"), "per_person"),
        complete=False,
    ),
    "hepatitis.natural_history.transitions": Schema(
        {"from": "text", "to": "text", **_BY_PERSON},
        dict.fromkeys(_PROBABILITIES, "share"),
        optional={"sex", "age", "low", "high"},
        blank={"low", "high"},
        measures=dict.fromkeys(_PROBABILITIES, "per_person"),
        complete=False,
    ),
    "hepatitis.residual_risk.assays": Schema(
        {"virus": "text", "assay": "text", "period": "text"},
        dict.fromkeys(["window_days", *_INCIDENCE], "number"),
        optional={"period", *_INCIDENCE},
        blank=_INCIDENCE,
        measures={"window_days": "days", "incidence": "per_100000", "person_years": "count"},
    ),
}


def _hidden(names: str, listed_in: str) -> Hidden:
    return Hidden(columns(names), InterimTable("hepatitis", f"hidden_{listed_in}"))


CARRIERS = ResultTable(
    "hepatitis_carriers",
    columns("virus year region sex age_group"),
    columns("tested positive prevalence viraemic_share population carriers lo95 hi95 prevalence_lo95 prevalence_hi95"),
    "A total's prevalence is weighted by population. Ages that the sexes or regions band differently have no total by "
    "age group over them",
    fractions=columns("prevalence prevalence_lo95 prevalence_hi95"),
    sensitive=(
        _hidden("tested prevalence carriers lo95 hi95 prevalence_lo95 prevalence_hi95", "tested"),
        _hidden("positive prevalence carriers lo95 hi95 prevalence_lo95 prevalence_hi95", "positive"),
    ),
)
CLASSES = ResultTable(
    "hepatitis_classes",
    columns("virus carrier_class"),
    columns("people share estimated lo95 hi95"),
    "`estimated` marks what rests on hepatitis_carriers, whose limits the undiagnosed then have",
    fractions=columns("share"),
    sensitive=(_hidden("people lo95 hi95", "classes"), _hidden("share", "class_shares")),
)
CASCADE = ResultTable(
    "hepatitis_cascade",
    columns("virus step"),
    columns("order people share retained"),
    "`share` is of the first step, and `retained` of the one before",
    fractions=columns("share retained"),
    sensitive=(_hidden("people share", "steps"), _hidden("retained", "retained")),
)
NATURAL_HISTORY = ResultTable(
    "hepatitis_natural_history",
    columns("scenario sex start_age years state"),
    columns("age share cumulative_incidence"),
    "`scenario` is `baseline` or `treatment`. `share` is in the state at that time. `cumulative_incidence` has ever "
    "been in it, and counts someone who comes back once. `lo95` and `hi95` are its limits",
    optional=columns("lo95 hi95 share_lo95 share_hi95"),
    fractions=columns("share cumulative_incidence lo95 hi95 share_lo95 share_hi95"),
    order=columns("scenario sex start_age years age"),
    sensitive=NO_COUNTS,
)
RESIDUAL_RISK = ResultTable(
    "hepatitis_residual_risk",
    columns("virus assay period"),
    columns("window_days seroconverters person_years incidence risk lo95 hi95 one_in"),
    sensitive=(_hidden("seroconverters incidence risk lo95 hi95 one_in", "assays"),),
)
INFECTIOUS = ResultTable(
    "hepatitis_infectious",
    columns("virus assay period year"),
    columns("donations infectious lo95 hi95"),
    "Rows of one virus are alternatives, so do not add them up. `basis` is the supply forecast's. With "
    "`donations_per_year`, the year is blank",
    optional=columns("basis"),
    sensitive=(_hidden("infectious lo95 hi95", "assays"),),
)
TABLES = [CARRIERS, CLASSES, CASCADE, NATURAL_HISTORY, RESIDUAL_RISK, INFECTIOUS]


def stages(study: Study) -> list[Stage]:
    if not (settings := study.hepatitis):
        return []
    scope, carriers, risk = Scope.of(study), settings.carriers, settings.residual_risk
    return [
        Stage(
            "hepatitis",
            "bloodcast.companions.hepatitis.hepatitis_stage:hepatitis",
            keys=["hepatitis", "ages", "seed"],
            sources=SOURCES,
            needs={
                "population": POPULATION if carriers and not carriers.population else None,
                "supply": BASELINE_SUPPLY if risk and scope.supply else None,
            },
            makes=named(
                CARRIERS if carriers else None,
                CLASSES if settings.care and settings.care.classes else None,
                CASCADE if settings.care and settings.care.cascade else None,
                NATURAL_HISTORY if settings.natural_history else None,
                RESIDUAL_RISK if risk else None,
                INFECTIOUS if risk and (scope.supply or risk.donations_per_year) else None,
            ),
            has_quality=True,
        )
    ]
