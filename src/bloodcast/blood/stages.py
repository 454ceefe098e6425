"""The stages from a service's tables to the gap, and what each hands to the next."""

from dataclasses import replace
from pathlib import Path

from bloodcast.base.tables import InterimTable
from bloodcast.blood import interim
from bloodcast.blood import tables as t
from bloodcast.blood.donors.stages import RECRUIT_YIELDS, SEGMENT_YIELDS, donors
from bloodcast.blood.scope import Scope
from bloodcast.config.study import Study
from bloodcast.inputs import schema
from bloodcast.population.stages import GIVEN_POPULATION, INGEST_POPULATION
from bloodcast.register import stages as register
from bloodcast.wiring.stage import Named, Stage, named

HISTORY = named(interim.COUNTS, interim.POPULATION, interim.SPAN)
_BASELINE_KEYS = ["age_groups", "assumed_retention", "assumed_donors", "shock_years", "demand"]


def stages(study: Study, folder: Path) -> list[Stage]:
    scope = Scope.of(study)
    swaps_population = any(scenario.population for scenario in study.scenarios.values())
    applies = [
        (scope.population, INGEST_POPULATION),
        (study.donations.counts, ingest_counts(study)),
        (scope.demand, ingest_units(study)),
        (scope.supply and (study.published.supply or study.published.targets), ingest_published(study)),
        (scope.supply and swaps_population, ingest_scenarios()),
        (scope.population, rates(study, scope)),
        (study.donations.records, donors(study)),
        (scope.register, markov()),
        (scope.supply, cohort_model("ac")),
        (scope.supply, cohort_model("apc")),
        (scope.supply, further_models(study)),
        (scope.supply, supply(study, scope)),
        (scope.demand, demand(study, scope)),
        (scope.supply or scope.demand, backtest(scope)),
        (scope.supply, levers(study, scope)),
        (scope.supply, scenarios(study, scope, swaps_population)),
        (scope.supply, gap(scope)),
    ]
    return [*register.stages(study, folder, interim.BANDED), *(stage for needed, stage in applies if needed)]


def ingest_counts(study: Study) -> Stage:
    return Stage(
        "ingest_counts",
        "bloodcast.blood.supply.counts_stage:ingest_counts",
        keys=["ages", "age_groups", "donations.types"],
        sources={"donations.counts": replace(schema.DONATION_COUNTS, types=study.donations.types)},
        makes=named(interim.GIVEN_COUNTS),
        has_quality=True,
    )


def ingest_units(study: Study) -> Stage:
    return Stage(
        "ingest_units",
        "bloodcast.blood.demand.units_stage:ingest_units",
        keys=["demand.donations_per_unit"],
        sources={
            "demand.units": schema.UNITS,
            "demand.age_shares": schema.AGE_SHARES,
            "published.units": schema.PUBLISHED_UNITS,
        },
        makes=named(interim.GIVEN_UNITS, *_beside_units(study).values()),
        has_quality=True,
    )


def ingest_published(study: Study) -> Stage:
    return Stage(
        "ingest_published",
        "bloodcast.blood.gap.published_stage:ingest_published",
        keys=["ages"],
        sources={"published.supply": schema.PUBLISHED_SUPPLY, "published.targets": schema.PUBLISHED_TARGETS},
        makes=named(
            interim.PUBLISHED_SUPPLY if study.published.supply else None,
            t.OFFICIAL_TARGETS if study.published.targets else None,
        ),
        has_quality=True,
    )


def ingest_scenarios() -> Stage:
    return Stage(
        "ingest_scenarios",
        "bloodcast.blood.gap.projections_stage:ingest_scenarios",
        sources={"scenarios": schema.POPULATION},
        makes=named(interim.PROJECTIONS),
        has_quality=True,
    )


def rates(study: Study, scope: Scope) -> Stage:
    return Stage(
        "rates",
        "bloodcast.blood.supply.rates_stage:rates",
        keys=[
            *("population.rebase", "population.check_scale", "donations.simulate"),
            *("ages", "age_groups", "fit_until", "forecast_until"),
        ],
        needs={
            "given": GIVEN_POPULATION,
            "counts": interim.GIVEN_COUNTS if study.donations.counts else None,
            "record_counts": register.RECORD_COUNTS if study.donations.records else None,
            "blood_group_counts": register.BLOOD_GROUP_COUNTS if study.donations.records else None,
        },
        makes=named(
            interim.POPULATION, *((interim.COUNTS, interim.BANDED, interim.SPAN, t.RATES) if scope.supply else ())
        ),
    )


def markov() -> Stage:
    return Stage(
        "markov",
        "bloodcast.blood.supply.markov_stage:markov",
        keys=["markov", "age_groups", "donations.simulate"],
        needs=HISTORY | named(register.MOVES),
        makes=named(_forecasts("markov"), interim.MARKOV_TYPES, t.TRANSITIONS, t.own_supply("markov")),
    )


def cohort_model(model: str) -> Stage:
    """`ac` or `apc`."""
    return Stage(
        model,
        f"bloodcast.blood.supply.cohort_stage:{model}",
        keys=["apc", "age_groups"],
        needs=HISTORY,
        makes=named(
            _forecasts(model),
            *_diagnostics(model),
            t.own_supply(model),
            t.own(t.EFFECTS, model),
            t.own(t.FIT, model),
            *([t.TIES, t.DRIFT] if model == "apc" else []),
        ),
    )


def further_models(study: Study) -> Stage:
    return Stage(
        "further_models",
        "bloodcast.blood.supply.further_stage:further_models",
        keys=["age_groups", "shock_years"],
        needs={**HISTORY, "moves": register.MOVES if study.donations.records else None},
        makes=named(
            _forecasts("further_models"), interim.AGE_PROFILE, interim.LAST_MOVES if study.donations.records else None
        ),
    )


def supply(study: Study, scope: Scope) -> Stage:
    models = ["ac", "apc", "further_models", *(["markov"] if scope.register else [])]
    return Stage(
        "supply",
        "bloodcast.blood.supply.supply_stage:supply",
        keys=["age_groups", "shock_years", "forecast_until", "targets.year", "donations.simulate"],
        needs={
            **HISTORY,
            **named(*map(_forecasts, models), *_diagnostics("ac"), *_diagnostics("apc")),
            "published": interim.PUBLISHED_SUPPLY if study.published.supply else None,
            "markov_types": interim.MARKOV_TYPES if scope.register else None,
        },
        makes=named(
            *(
                interim.BASELINE_SUPPLY,
                interim.BASELINE_TYPES,
                interim.BASELINE_GROUPS,
                interim.YEARS,
                *tested("supply"),
            ),
            *(t.EFFECTS, t.FIT, t.FITTED, t.SUPPLY_BY_TYPE, t.SUPPLY_BY_BLOOD_GROUP),
            *(t.DECOMPOSITION, t.CUTOFFS, t.OUTTURN),
        ),
    )


def demand(study: Study, scope: Scope) -> Stage:
    return Stage(
        "demand",
        "bloodcast.blood.demand.demand_stage:demand",
        keys=["demand", "fit_until", "forecast_until", "shock_years", "targets.year"],
        needs={
            **named(interim.GIVEN_UNITS, interim.POPULATION),
            **_beside_units(study),
            "span": interim.SPAN if scope.supply else None,
            "counts": interim.COUNTS if scope.supply else None,
        },
        makes=named(
            *(interim.BASELINE_NEED, interim.BASELINE_USE, *tested("demand")),
            *(t.UNITS, t.UNITS_BY_AGE, t.DEMAND, t.FACTORS),
            *(
                (interim.REGIONAL_SHARES, interim.GROUP_SHARES, interim.CONVERSION, t.ANCHORS, interim.NEED_BACKTEST)
                if scope.supply
                else ()
            ),
            t.SOURCE_PLASMA if study.demand and study.demand.source_plasma else None,
        ),
    )


def backtest(scope: Scope) -> Stage:
    sides = {"supply": scope.supply, "demand": scope.demand}
    return Stage(
        "backtest",
        "bloodcast.blood.backtest_stage:backtest",
        keys=["draws", "seed"],
        needs={
            **{f"{side}_{table.name}": table if has else None for side, has in sides.items() for table in tested(side)},
            "need_backtest": interim.NEED_BACKTEST if scope.gap else None,
        },
        makes=named(
            *(t.ACCURACY, t.WEIGHTS),
            t.BACKTEST if scope.supply else None,
            t.BACKTEST_UNITS if scope.demand else None,
            t.BACKTEST_GAP if scope.gap else None,
        ),
        has_notes=False,
    )


def levers(study: Study, scope: Scope) -> Stage:
    return Stage(
        "levers",
        "bloodcast.blood.gap.levers_stage:levers",
        keys=[*_BASELINE_KEYS, "targets.covered_by"],
        needs={**_baseline(study, scope), "regional_shares": interim.REGIONAL_SHARES if scope.demand else None},
        makes=named(interim.BASELINE_EFFORT, t.EFFORT_LEVERS, t.RECRUITS, t.PLANS, t.LEVERS if scope.demand else None),
        has_notes=False,
    )


def scenarios(study: Study, scope: Scope, swaps_population: bool) -> Stage:
    for_swapping = {
        "given": GIVEN_POPULATION,
        "projections": interim.PROJECTIONS,
        "weights": tested("supply")[1],
        "moves": register.MOVES if study.donations.records else None,
        "units": interim.GIVEN_UNITS if scope.demand else None,
        "age_shares": _beside_units(study)["age_shares"],
    }
    return Stage(
        "scenarios",
        "bloodcast.blood.gap.scenarios_stage:scenarios",
        keys=[*_BASELINE_KEYS, "scenarios", "ages", "fit_until", "population.rebase", "population.check_scale"],
        needs={
            **_baseline(study, scope),
            **(for_swapping if swaps_population else {}),
            "effort": interim.BASELINE_EFFORT,
            "futures": interim.FUTURES if study.projection else None,
        },
        makes=named(interim.SCENARIO_SUPPLY, t.SUPPLY, t.EFFORT, interim.SCENARIO_NEED if scope.demand else None),
    )


def gap(scope: Scope) -> Stage:
    return Stage(
        "gap",
        "bloodcast.blood.gap.gap_stage:gap",
        keys=["targets.covered_by", "draws", "seed", "demand.source_plasma"],
        needs={
            **named(interim.SCENARIO_SUPPLY, interim.YEARS, interim.BASELINE_TYPES, interim.BASELINE_GROUPS),
            "group_shares": interim.GROUP_SHARES if scope.demand else None,
            "need": interim.SCENARIO_NEED if scope.demand else None,
            "regional_shares": interim.REGIONAL_SHARES if scope.demand else None,
        },
        makes=named(t.HEADLINE, *([t.GAP, t.GAP_BY_TYPE, t.GAP_BY_BLOOD_GROUP, t.TARGETS] if scope.demand else [])),
    )


def tested(side: str) -> list[InterimTable]:
    """The back-test of supply or of demand, and the weights that follow from it."""
    return [InterimTable(side, "backtest"), InterimTable(side, "weights")]


def _baseline(study: Study, scope: Scope) -> Named:
    """The tables of `gap.baseline.Baseline`."""
    return {
        **named(interim.BASELINE_SUPPLY, interim.YEARS, interim.AGE_PROFILE, interim.COUNTS, interim.POPULATION),
        "last_moves": interim.LAST_MOVES if study.donations.records else None,
        "recruit_yields": RECRUIT_YIELDS if study.donations.records else None,
        "segment_yields": SEGMENT_YIELDS if study.donations.records else None,
        "need": interim.BASELINE_NEED if scope.demand else None,
        "units_by_age": interim.BASELINE_USE if scope.demand else None,
        "conversion": interim.CONVERSION if scope.demand else None,
    }


def _forecasts(stage: str) -> InterimTable:
    return InterimTable(stage, "forecasts")


def _diagnostics(model: str) -> list[InterimTable]:
    return [InterimTable(model, table.name) for table in (t.EFFECTS, t.FIT, t.FITTED)]


def _beside_units(study: Study) -> dict[str, InterimTable | None]:
    return {
        "age_shares": interim.AGE_SHARES if study.demand and study.demand.age_shares else None,
        "published_units": interim.PUBLISHED_UNITS if study.published.units else None,
    }
