import pytest
from matplotlib.figure import Figure as Canvas
from running import CHECKOUT

import bloodcast
from bloodcast.config.load import load_study
from bloodcast.report.blocks import Figure
from bloodcast.report.build import compose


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
    if example == "seasonal_excess":  # its ages have no blanks to draw, and protecting them takes most of the time
        settings[example] = {"by_age": None, "sensitivity": [1.0]}
    tables = bloodcast.forecast(folder, **settings)
    rows = tables[name]
    assert not rows[count].between(0, 20, inclusive="neither").any()
    hidden = rows[rows[count].isna() & (rows.get("stage") != "forecast")]
    assert len(hidden) and hidden[derived].isna().all(axis=None)
    for block in compose(load_study(folder, settings), tables)[example][0].blocks:
        for panel in block.panels if isinstance(block, Figure) else ():
            block.draw(Canvas().add_subplot(), panel)
