"""The result tables of supply, demand and the gap."""

from dataclasses import replace

from bloodcast.base.tables import NO_COUNTS, Counted, Estimated, Hidden, ResultTable, columns
from bloodcast.blood.interim import HIDDEN


def donations(names: str, *over: str) -> tuple[Hidden, Estimated]:
    """What is sensitive in a table of observed and forecast donations: their column, then those that follow from it.

    In its base year, `markov` repeats the counts.
    """
    return Hidden(columns(names), HIDDEN, models=("observed", "markov")), Estimated(columns(names), over)


HEADLINE = ResultTable(
    "headline",
    columns("variant"),
    columns(
        "origin year supply supply_lo80 supply_hi80 supply_lo95 supply_hi95 "
        "required required_lo80 required_hi80 required_lo95 required_hi95 "
        "shortfall shortfall_lo80 shortfall_hi80 shortfall_lo95 shortfall_hi95 chance first_likely_year basis "
        "beyond_test"
    ),
    "`recommended` in the target year. `origin` is the last fitted year, and `first_likely_year` the first with a "
    "chance above a half",
    fractions=columns("chance"),
    sensitive=NO_COUNTS,
)
RATES = ResultTable(
    "rates",
    columns("region year sex age_group"),
    columns("age_from age_to donations population rate"),
    "Each year by its finest given table, with `all` for a breakdown that it lacks",
    fractions=columns("rate"),
    sensitive=(Hidden(columns("donations rate"), HIDDEN),),
)
SUPPLY = ResultTable(
    "supply",
    columns("model scenario region year sex age_group"),
    columns("donations population rate BANDS basis beyond_test"),
    "`markov` starts with its base year. A figure that no table gave has the basis `estimated`",
    fractions=columns("rate"),
    sensitive=donations("donations rate BANDS"),
)
SUPPLY_BY_TYPE = ResultTable(
    "supply_by_type", columns("model year type"), columns("donations basis"), sensitive=donations("donations", "type")
)
SUPPLY_BY_BLOOD_GROUP = ResultTable(
    "supply_by_blood_group",
    columns("model year blood_group"),
    columns("donations basis"),
    sensitive=donations("donations", "blood_group"),
)
DECOMPOSITION = ResultTable(
    "decomposition",
    columns("origin year"),
    columns("population_size ageing behaviour change"),
    "`change` is the sum of the other three",
    sensitive=NO_COUNTS,
)
CUTOFFS = ResultTable(
    "cutoffs",
    columns("model fit_until year age_group"),
    columns("donations rate basis"),
    "The target year as forecast from each earlier year",
    fractions=columns("rate"),
    sensitive=(Estimated(columns("donations rate")),),
)
OUTTURN = ResultTable(
    "outturn",
    columns("year age_group fit_until"),
    columns("forecast observed observed_rate"),
    "Has rows once the target year is observed",
    fractions=columns("observed_rate"),
    sensitive=(
        Hidden(columns("observed observed_rate"), HIDDEN),
        Estimated(columns("observed observed_rate")),
        Estimated(columns("forecast")),
    ),
)

TRANSITIONS = ResultTable(
    "transitions",
    columns("region sex age from to"),
    columns("donors probability basis"),
    "`age` is the age moved from; the lowest is the year before entry",
    fractions=columns("probability"),
    sensitive=(Counted(columns("donors"), over=columns("to from"), share="probability", of_population=True),),
)
EFFECTS = ResultTable(
    "effects",
    columns("model sex term level"),
    columns("estimate se lo95 hi95"),
    "On the log scale. `-inf` marks a level without events",
    sensitive=NO_COUNTS,
)
FIT = ResultTable(
    "fit",
    columns("model sex"),
    columns("deviance df dispersion aic r2_cor"),
    "For `a`, `ap`, `ac` and `apc`",
    sensitive=NO_COUNTS,
)
FITTED = ResultTable(
    "fitted",
    columns("model sex year age_from age_to"),
    columns("observed fitted observed_rate fitted_rate residual"),
    "`residual` is the deviance residual over the root of the dispersion",
    fractions=columns("observed_rate fitted_rate"),
    sensitive=(
        Hidden(columns("observed observed_rate residual"), HIDDEN),
        Estimated(columns("fitted fitted_rate residual")),
    ),
)
TIES = ResultTable(
    "ties",
    columns("tie_1 tie_2 year"),
    columns("donations"),
    "The published APC forecast under each tie",
    sensitive=NO_COUNTS,
)
DRIFT = ResultTable(
    "drift",
    columns("sex age_group"),
    columns("drift lo95 hi95"),
    "The yearly change at each age, and for `all` the net drift",
    fractions=columns("drift lo95 hi95"),
    sensitive=NO_COUNTS,
)

UNITS = ResultTable("units", columns("method year product"), columns("units BANDS beyond_test"), sensitive=NO_COUNTS)
UNITS_BY_AGE = ResultTable(
    "units_by_age",
    columns("method product year age_group"),
    columns("units population per_1000 glm_lo95 glm_hi95"),
    "Only `trend` has the last two, the [confidence limits of its GLM](methods.md#demand)",
    sensitive=NO_COUNTS,
)
DEMAND = ResultTable(
    "demand",
    columns("method variant year type"),
    columns("donations BANDS beyond_test"),
    "`type` includes `source_plasma` and `all`. An observed year before the first given litres has neither",
    sensitive=(Estimated(columns("donations BANDS")),),  # anchored need repeats the counts
)
FACTORS = ResultTable(
    "factors",
    columns("product type"),
    columns("donations_per_unit"),
    "As they were used: typed, measured or anchored",
    sensitive=NO_COUNTS,
)
ANCHORS = ResultTable(
    "anchors",
    columns("type"),
    columns("year given needed factor"),
    "The last year with both donations and units. `needed` is by the typed factors, which anchoring multiplies by "
    "`factor`",
    sensitive=(Estimated(columns("given factor"), over=columns("type")),),
)
SOURCE_PLASMA = ResultTable(
    "source_plasma",
    columns("variant year"),
    columns("litres BANDS recovered from_source donations basis"),
    "The litres needed, those recovered from other donations, and the rest with the `donations` that they take",
    sensitive=NO_COUNTS,
)

_EFFORT = (
    "held effort BANDS expected starting_gap donor_population patient_population use_per_person plasma levers "
    "trend_change cohort_change"
)
EFFORT = ResultTable(
    "effort",
    columns("scenario variant region year"),
    columns(f"required {_EFFORT} held_from beyond_test"),
    "`required` less `held`, the donations at the rates of the year `held_from`. The six columns from `starting_gap` "
    "add up to it. `trend_change` and `cohort_change` are those models less `held`. Without demand, the one variant "
    "is `todays_total`",
    sensitive=(Estimated(columns(f"{_EFFORT} required")),),
)
EFFORT_LEVERS = ResultTable(
    "effort_levers",
    columns("variant year lever age_group"),
    columns("change closes people today source"),
    "As `levers`, against the effort. A lever in people also has the same `people` a year that would do, beside "
    "`today`'s number. Its `source` is the `register`, or `assumed`",
    fractions=columns("change"),
    sensitive=(Estimated(columns("today change")),),
)
RECRUITS = ResultTable(
    "recruits",
    columns("variant year age_group"),
    columns("first_time_donors source"),
    "The extra first-time donors, as many in each year, who make up the effort in the target year. They are of the "
    "same ages as today's",
    sensitive=(Estimated(columns("first_time_donors")),),
)
PLANS = ResultTable(
    "plans",
    columns("variant year first_time_donors kept_donors returned_donors frequency clinical_use source_plasma"),
    columns("more_supply more_need"),
    "Behind the sliders: what each step of a lever does from next year on. The first three are people a year. Rows "
    "of different levers add up, but the last two levers are given together",
    fractions=columns("frequency clinical_use source_plasma"),
    sensitive=NO_COUNTS,
)

GAP = ResultTable(
    "gap",
    columns("model scenario method variant region year"),
    columns("supply required shortfall BANDS chance basis beyond_test"),
    "The bands are the shortfall's. Regions have them for `recommended` only",
    fractions=columns("chance"),
    sensitive=donations("supply shortfall BANDS chance"),
)
GAP_BY_TYPE = ResultTable(
    "gap_by_type",
    columns("model method variant year type"),
    columns("supply required shortfall basis"),
    "Source plasma counts as plasma",
    sensitive=(*donations("supply shortfall", "type"), Estimated(columns("required shortfall"), columns("type"))),
)
GAP_BY_BLOOD_GROUP = ResultTable(
    "gap_by_blood_group",
    columns("model variant year blood_group"),
    columns("supply required shortfall basis"),
    "Against the `recommended` need. For `naive`, the shortfall is the effort",
    sensitive=donations("supply shortfall", "blood_group"),
)
TARGETS = ResultTable(
    "targets",
    columns("model method variant year covered_by age_group"),
    columns("forecast extra target target_rate population forecast_rate basis"),
    fractions=columns("target_rate forecast_rate"),
    sensitive=(Estimated(columns("forecast forecast_rate extra target target_rate")),),
)
OFFICIAL_TARGETS = ResultTable(
    "official_targets", columns("name year age_group"), columns("rate"), fractions=columns("rate"), sensitive=NO_COUNTS
)
LEVERS = ResultTable(
    "levers",
    columns("variant year lever age_group"),
    columns("change closes"),
    "What the lever alone must do from next year to close the gap, and whether it can",
    fractions=columns("change"),
    sensitive=NO_COUNTS,
)

BACKTEST = ResultTable(
    "backtest",
    columns("model origin year age_group"),
    columns("forecast observed BANDS basis"),
    sensitive=(
        Hidden(columns("observed"), HIDDEN),
        Estimated(columns("observed")),
        Estimated(columns("forecast BANDS")),
    ),
)
BACKTEST_UNITS = ResultTable(
    "backtest_units", columns("method origin year product"), columns("forecast observed BANDS"), sensitive=NO_COUNTS
)
BACKTEST_GAP = ResultTable(
    "backtest_gap",
    columns("variant origin year"),
    columns("supply required forecast given needed observed BANDS chance"),
    "The `recommended` shortfall: `forecast` is `required` less `supply`, and `observed` is `needed` less `given`",
    fractions=columns("chance"),
    sensitive=(
        Hidden(columns("given observed"), HIDDEN),
        Estimated(columns("given observed")),
        Estimated(columns("supply forecast BANDS chance")),
    ),
)
ACCURACY = ResultTable(
    "accuracy",
    columns("side model horizon"),
    columns("forecasts total_error group_error bias coverage80 coverage95 interval_score"),
    "Horizon 0 pools 1 to 5. `side` is `supply`, `demand` or `gap`, whose errors are fractions of the need",
    fractions=columns("total_error group_error bias coverage80 coverage95 interval_score"),
    sensitive=NO_COUNTS,
)
WEIGHTS = ResultTable(
    "weights",
    columns("side model"),
    columns("weight"),
    "In `recommended`",
    fractions=columns("weight"),
    sensitive=NO_COUNTS,
)

TABLES = [
    *(EFFORT, EFFORT_LEVERS, RECRUITS, PLANS, HEADLINE),
    *(RATES, SUPPLY, SUPPLY_BY_TYPE, SUPPLY_BY_BLOOD_GROUP, DECOMPOSITION, CUTOFFS, OUTTURN),
    *(TRANSITIONS, EFFECTS, FIT, FITTED, TIES, DRIFT),
    *(UNITS, UNITS_BY_AGE, DEMAND, FACTORS, ANCHORS, SOURCE_PLASMA),
    *(GAP, GAP_BY_TYPE, GAP_BY_BLOOD_GROUP, TARGETS, OFFICIAL_TARGETS, LEVERS),
    *(BACKTEST, BACKTEST_UNITS, BACKTEST_GAP, ACCURACY, WEIGHTS),
]


def own_supply(model: str) -> ResultTable:
    """A model's forecast from the last origin, for the user who runs its rule alone."""
    return ResultTable(
        "supply",
        columns("model origin region year sex age_group"),
        columns("donations basis"),
        sensitive=donations("donations"),
        folder=f"models/{model}",
    )


def own(table: ResultTable, model: str) -> ResultTable:
    """A model's rows of a table, beside its forecast."""
    return replace(table, folder=f"models/{model}")
