import pytest
from matplotlib.figure import Figure as Canvas
from running import CHECKOUT

import bloodcast
from bloodcast.config.load import load_study
from bloodcast.report.blocks import Figure
from bloodcast.report.build import compose

# What has no blanks to draw is left out. Protecting counts takes a while for each month or year.
LESS = {
    "rate_study": {"counts": {"where": {"sex": "female", "year": "1995..2015"}}, "future": None},
    "seasonal_excess": {"counts": {"where": {"year": "2008..2010"}}, "by_age": None, "eras": {}, "sensitivity": [1.0]},
    "hepatitis": {
        "natural_history": None,
        "carriers": {"first_time_donors": {"where": {"virus": "HCV"}}},
        "care": {"classes": {"where": {"virus": "HCV"}}},
    },
}


@pytest.mark.parametrize(
    ("example", "name", "count", "derived"),
    [
        ("rate_study", "rate_study", "observed", ["observed_rate", "observed_standardised"]),
        ("seasonal_excess", "seasonal_certified", "cause_events", ["certified_share"]),
        ("hepatitis", "hepatitis_carriers", "positive", ["prevalence", "prevalence_lo95", "prevalence_hi95"]),
    ],
)
def test_a_hidden_count_hides_its_rates_and_every_figure_is_still_drawn(example, name, count, derived):
    folder, settings = CHECKOUT / "examples" / example, {"suppress_below": 20, "language": "ja"}
    settings[example] = LESS[example]
    tables = bloodcast.forecast(folder, **settings)
    rows = tables[name]
    assert not rows[count].between(0, 20, inclusive="neither").any()
    hidden = rows[rows[count].isna() & (rows.get("stage") != "forecast")]
    assert len(hidden) and hidden[derived].isna().all(axis=None)
    for block in compose(load_study(folder, settings), tables)[example][0].blocks:
        for panel in block.panels if isinstance(block, Figure) else ():
            block.draw(Canvas().add_subplot(), panel)
