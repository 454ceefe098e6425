"""The seasonal analysis's sources, tables and stage."""

from bloodcast.base.tables import NO_COUNTS, Hidden, InterimTable, ResultTable, columns
from bloodcast.config.study import Study
from bloodcast.inputs.schema import Schema
from bloodcast.wiring.stage import Stage, named

SOURCES = {
    "seasonal_excess.counts": Schema(
        {"year": "year", "month": "month", "region": "text"},
        {"events": "count", "population": "count", "cause_events": "count"},
        optional={"region", "population", "cause_events"},
        blank={"events", "population", "cause_events"},
    ),
    "seasonal_excess.by_age.counts": Schema(
        {"year": "year", "month": "month", "age": "age"}, {"events": "count"}, blank={"events"}
    ),
    "seasonal_excess.by_age.population": Schema({"year": "year", "age": "age"}, {"population": "count"}),
    "seasonal_excess.by_age.standard": Schema({"age": "age"}, {"population": "count"}),
}

INDICES = ResultTable(
    "seasonal_indices", columns("region period month"), columns("index lower upper years"), sensitive=NO_COUNTS
)
MONTHS = ResultTable(
    "seasonal_months",
    columns("region year month"),
    columns("season observed expected lower upper cause_rate status excess excess_low excess_high"),
    "`clear` is there after a search",
    optional=columns("clear"),
    sensitive=(
        Hidden(columns("observed excess excess_low excess_high"), InterimTable("seasonal_excess", "hidden_events")),
        Hidden(columns("cause_rate"), InterimTable("seasonal_excess", "hidden_cause_events")),
    ),
)
SEASONS = ResultTable(
    "seasonal_seasons",
    columns("region season"),
    columns("months excess_months excess excess_low excess_high rate"),
    sensitive=NO_COUNTS,
)
AGES = ResultTable(
    "seasonal_ages",
    columns("season age_group"),
    columns("months excess excess_low excess_high population rate standardised_rate share young_share"),
    "`share` is of the season's excess. `young_share`, in the rows for all ages, is the part under `young_below`: of "
    "the standardised rate, or else of the excess",
    fractions=columns("share young_share"),
    sensitive=NO_COUNTS,
)
ERAS = ResultTable(
    "seasonal_eras",
    columns("era age_group"),
    columns("first_season last_season seasons excess rate standardised_rate ratio"),
    "The mean of a season. `ratio` is to `reference_era`: of the rate, standardised for all ages, or else the excess",
    order=columns("era first_season last_season seasons"),
    sensitive=NO_COUNTS,
)
CERTIFIED = ResultTable(
    "seasonal_certified",
    columns("season"),
    columns("cause_events excess excess_low excess_high certified_share"),
    "The cause_events of all twelve months over the excess, in complete seasons",
    fractions=columns("certified_share"),
    sensitive=(Hidden(columns("cause_events certified_share"), InterimTable("seasonal_excess", "hidden_certified")),),
)
PANDEMICS = ResultTable(
    "seasonal_pandemics",
    columns("kind"),
    columns("seasons excess_seasons excess excess_low excess_high per_season per_excess_season"),
    "`kind` is `pandemic` or `other`. Only complete seasons count",
    sensitive=NO_COUNTS,
)
SENSITIVITY = ResultTable(
    "seasonal_sensitivity",
    columns("period threshold"),
    columns(
        "chosen epidemic_months excess_months untested_months other_months_beyond excess "
        "added_epidemic added_excess added_ratio"
    ),
    "The paper's Table 1",
    sensitive=NO_COUNTS,
)
SENSITIVITY_ERAS = ResultTable(
    "seasonal_sensitivity_eras",
    columns("threshold era"),
    columns("seasons excess rate standardised_rate"),
    "Its Table 7, with one threshold for all periods",
    sensitive=NO_COUNTS,
)
TABLES = [INDICES, MONTHS, SEASONS, AGES, ERAS, CERTIFIED, PANDEMICS, SENSITIVITY, SENSITIVITY_ERAS]


def stages(study: Study) -> list[Stage]:
    if not (settings := study.seasonal_excess):
        return []
    tables = [INDICES, MONTHS, SEASONS, ERAS]
    tables += [CERTIFIED] if settings.direction == "up" else []
    tables += [PANDEMICS] if settings.pandemic_seasons else []
    tables += [AGES] if settings.by_age else []
    tables += [SENSITIVITY, SENSITIVITY_ERAS] if settings.thresholds else []
    return [
        Stage(
            "seasonal_excess",
            "bloodcast.companions.seasonal_excess.seasonal_stage:seasonal_excess",
            keys=["seasonal_excess"],
            sources=SOURCES,
            makes=named(*tables),
            has_quality=True,
        )
    ]
