"""All the models' forecasts together: the recommended one, intervals, the back-test, and donations by type."""

import pandas as pd

from bloodcast.base.years import Span
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.observed import note_what_is_lacking
from bloodcast.blood.supply.outlook import outlook, warn_of_jumps
from bloodcast.blood.supply.review import cutoffs, decomposition, outturn
from bloodcast.blood.supply.tables import by_mix, supply_table
from bloodcast.config.study import Study
from bloodcast.evaluation.backtest import with_beyond_test


def supply(
    study: Study,
    counts: pd.DataFrame,
    population: pd.DataFrame,
    span: pd.DataFrame,
    forecasts: pd.DataFrame,
    published: pd.DataFrame | None,
    markov_types: pd.DataFrame | None,
    **diagnostics: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """`diagnostics` are the effects, fit and fitted tables of `ac` and `apc`, which are shown together."""
    years = Span.of(span).shown(study.forecast_until, study.targets.year)
    target = years.target(study.targets.year)
    history = History.of(counts, population, study.age_groups, study.shock_years)
    past = history.until(years.origin)

    warn_of_jumps(past)
    note_what_is_lacking(past)
    found = outlook(past, forecasts[forecasts["year"] <= years.end])
    simulated = (found.forecasts["model"] == "markov") & bool(study.donations.simulate)
    forecasts = found.forecasts.assign(basis=simulated.map({True: "simulated", False: "real"}))
    table = supply_table(history, years.origin, forecasts[forecasts["origin"] == years.origin], published)
    types = pd.concat([by_mix(history, years.origin, table[table["model"] != "markov"], "type"), markov_types])
    return diagnostics | {
        "years": pd.DataFrame({"origin": [years.origin], "target": [target]}),
        "supply": with_beyond_test(table, found.last_tested),
        "supply_by_type": types[types["year"] <= years.end],
        "supply_by_blood_group": by_mix(history, years.origin, table, "blood_group"),
        "backtest": found.backtest.assign(basis="real"),
        "weights": found.weights,
        "decomposition": decomposition(table, history.groups, years.origin),
        "cutoffs": cutoffs(forecasts, table, target),
        "outturn": outturn(forecasts, table, study.targets.year),
    }
