"""The rate study's sources, tables and stage."""

from dataclasses import replace

from bloodcast.base.tables import Estimated, Hidden, InterimTable, ResultTable, columns
from bloodcast.blood.scope import Scope
from bloodcast.blood.tables import EFFECTS, FIT
from bloodcast.config.study import Study
from bloodcast.inputs.schema import Schema
from bloodcast.wiring.stage import Stage, named

_CELLS = {"year": "year", "sex": "sex", "age": "age"}
SOURCES = {
    "rate_study.counts": Schema(
        _CELLS, {"events": "count", "exposure": "count"}, optional={"sex"}, flow=True, periods=True
    ),
    "rate_study.future": Schema(_CELLS, {"exposure": "count"}, optional={"sex"}),
}

PREDICTED = ResultTable(
    "rate_study",
    columns("model year sex age_group"),
    columns(
        "predicted observed BANDS exposure stage observed_rate predicted_rate observed_standardised "
        "predicted_standardised"
    ),
    "`stage` is `fitted` up to the cut-off (for `ac` and `apc`) and `forecast` after it. Rates are per 100,000 of "
    "exposure. Totals over age are also standardised, to the ages of the last fitted period with the sexes together",
    sensitive=(
        Hidden(columns("observed observed_rate observed_standardised"), InterimTable("rate_study", "hidden")),
        Estimated(columns("predicted BANDS predicted_rate predicted_standardised")),
    ),
)
TIES = ResultTable(
    "rate_study_ties",
    columns("sex tie_1 tie_2 year"),
    columns("predicted"),
    "The total of `apc` under every tie",
    sensitive=(Estimated(columns("predicted")),),
)
# Their names in a study with donations, where effects.csv and fit.csv are those of the supply models.
OWN_EFFECTS = replace(EFFECTS, name="rate_study_effects")
OWN_FIT = replace(FIT, name="rate_study_fit")
TABLES = [PREDICTED, TIES, OWN_EFFECTS, OWN_FIT]


def stages(study: Study) -> list[Stage]:
    effects, fit = (OWN_EFFECTS, OWN_FIT) if Scope.of(study).supply else (EFFECTS, FIT)
    stage = Stage(
        "rate_study",
        "bloodcast.companions.rate_study.rate_study_stage:rate_study",
        keys=["rate_study", "fit_until"],
        sources=SOURCES,
        makes={**named(PREDICTED, TIES), "effects": effects, "fit": fit},
        has_quality=True,
    )
    return [stage] if study.rate_study else []
