import numpy as np
import pandas as pd
import pytest
from made_up import history, read_text
from scipy import stats

from bloodcast.base import notes
from bloodcast.base.errors import TooLittleData
from bloodcast.base.years import ordinary_spans
from bloodcast.blood.supply.forecast import rolling
from bloodcast.blood.supply.outlook import PRIOR, outlook
from bloodcast.blood.supply.rate_models import naive
from bloodcast.evaluation.backtest import accuracy, learnt_from
from bloodcast.evaluation.breaks import warn_of_breaks
from bloodcast.evaluation.combine import weights
from bloodcast.evaluation.intervals import BANDS, Prior, Sizing, bands, spread
from bloodcast.evaluation.rolling import from_each_origin
from bloodcast.notebook import forecast_supply
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study

NO_ERRORS = read_text("model origin year forecast observed").astype(
    {"origin": int, "year": int, "forecast": float, "observed": float}
)


def test_data_after_an_origin_cannot_change_its_forecasts_weights_or_intervals(tmp_path):
    """`recommended` carries the weights. The same origin, reached by fit_until, must agree too."""
    study = write_study(
        tmp_path,
        Simulation(people=60_000, first_year=2015, last_year=2019, regions=2, ages=(20, 39)),
        forecast_until=2020,
    )
    projected = study / "population_projected.csv"
    pd.read_csv(projected).query("year == 2020").to_csv(projected, index=False)  # the rest would only take time to read
    _, before = forecast_supply(study)
    cut, _ = forecast_supply(study, fit_until=2017)
    for year in (2018, 2019):
        path = study / f"records/{year}.csv"
        records = pd.read_csv(path, dtype=str).sample(frac=0.7, random_state=1)
        records.assign(sex=records.sex.mask(records.donor_id.str.endswith("7"), "female"), type="plasma").to_csv(
            path, index=False
        )
    _, after = forecast_supply(study)

    early, changed = (table[table.origin <= 2017].reset_index(drop=True) for table in (before, after))
    assert {"recommended", "markov", "markov_pooled", "apc"} <= set(early.model)
    assert (early.observed != changed.observed).any()
    pd.testing.assert_frame_equal(early.drop(columns="observed"), changed.drop(columns="observed"))
    assert not np.allclose(before.forecast, after.forecast)
    both = early.query("origin == 2017").merge(cut.query("region == sex == 'all'"), on=["model", "year", "age_group"])
    assert len(both) == len(early.query("origin == 2017"))
    assert both[["forecast", "hi95_x"]].to_numpy() == pytest.approx(both[["donations", "hi95_y"]].to_numpy())


def test_a_model_is_left_out_where_it_lacks_data_and_named_only_if_the_last_origin_lacks_it():
    def needing(years):
        def model(seen):
            if len(seen) < years:
                raise TooLittleData(f"It needs {years} years.")
            return years, seen[-1]

        return model

    years = np.array([2000, 2001])
    models = {"short": needing(1), "medium": needing(2), "long": needing(3)}
    forecasts, left_out = from_each_origin(years, lambda origin: years[years <= origin], models)
    assert forecasts == [(1, 2000), (1, 2001), (2, 2001)]
    assert left_out == {"long": "It needs 3 years."}


def test_weights_start_equal_and_move_toward_the_better_model():
    """Errors of 1% and 2% give skills of 4 to 1. After one year of errors, that counts for a quarter.

    With only three years between the first data and the last, naive keeps a quarter.
    """
    past = read_text("model origin year forecast observed\na 2000 2001 101 100\nb 2000 2001 102 100")
    forecasts = read_text("model origin\na 2000\nb 2000\na 2001\nb 2001\nother 2001\nnaive 1999")
    spans = {1999: (1997, 1999), 2000: (1997, 2000), 2001: (1997, 2001)}
    found = weights(forecasts, past, ["a", "b"], "naive", spans).set_index(["origin", "model"]).weight
    assert found[1999].to_dict() == {"naive": 1}
    assert found[2000].to_dict() == {"a": 0.375, "b": 0.375, "naive": 0.25}
    assert found[2001].to_dict() == pytest.approx({"a": 0.575, "b": 0.425}, abs=1e-4)


def test_scores_worked_by_hand():
    backtest = read_text("""
    model origin year age_group forecast observed lo80 hi80 lo95 hi95
    m     2000   2001 young     70       50       0    0    0    0
    m     2000   2001 old       40       50       0    0    0    0
    m     2000   2001 all       110      100      105  115  95   125
    """)
    scores = accuracy(backtest, "age_group").set_index("horizon").loc[1].drop("model").to_dict()
    assert scores == pytest.approx(
        {
            "forecasts": 1,
            "total_error": 0.1,
            "group_error": 0.3,
            "bias": 0.1,
            "coverage80": 0,
            "coverage95": 1,
            "interval_score": 0.6,
        }
    )


def test_without_errors_to_learn_from_the_stated_default_holds_and_grows_with_the_horizon():
    forecasts = pd.DataFrame({"model": "m", "origin": 2000, "year": [2001, 2004], "forecast": 1e12})
    table = bands(spread(forecasts, NO_ERRORS, ["model"], Prior(shock=0.04, trend=0.03)))
    assert np.log(table.hi95 / 1e12).tolist() == pytest.approx(
        stats.t.ppf(0.975, 4) * np.array([0.05, np.hypot(0.08, 0.12)])
    )


@pytest.mark.parametrize("shock", [0.02, 0.03, 0.05])
def test_intervals_cover_simulated_futures_whose_shocks_differ_from_the_default(shock):
    """1,000 random walks with drift, each forecast by its last value after 15 years."""
    rng, series, years = np.random.default_rng(1), 1000, 20
    truth = 1e6 * np.exp((rng.normal(0, shock, (series, years)) + rng.normal(0, 0.01, (series, 1))).cumsum(axis=1))
    rows = pd.DataFrame(
        [(one, origin, origin + h) for one in range(series) for origin in range(15) for h in range(1, 6)],
        columns=["series", "origin", "year"],
    )
    rows = rows.assign(forecast=truth[rows.series, rows.origin], observed=truth[rows.series, rows.year])
    last = bands(spread(rows.query("origin == 14"), rows[learnt_from(rows, np.arange(years))], ["series"], PRIOR))
    assert 0.70 <= last.observed.between(last.lo80, last.hi80).mean() <= 0.90
    assert last.observed.between(last.lo95, last.hi95).mean() >= 0.88


def test_a_small_part_and_a_small_total_get_wider_bands():
    rows = read_text("case region forecast\na all 1e12\na north 25e10\nb all 1e10")
    rows = rows.assign(model="m", origin=2000, year=2001)
    sized = Sizing(of_share=0.5, of_total=0.5).applied(rows, ["region"], ["case"])
    scales = spread(sized, NO_ERRORS, ["model"], Prior(40, 0)).scale
    assert scales.tolist() == pytest.approx([0.04, 0.08, 0.4])


def test_intervals_learn_from_each_year_once_as_forecast_from_the_year_of_data_before_it():
    years = np.array([2000, 2001, 2002, 2003, 2005, 2012])
    rows = pd.DataFrame([(o, y) for o in years for y in years if y > o], columns=["origin", "year"])
    assert rows[learnt_from(rows, years)].values.tolist() == [[2002, 2003], [2003, 2005]]


def test_the_back_test_starts_with_three_years_of_data_and_its_bands_are_in_order():
    past = history(lambda cells: 0.05, rng=np.random.default_rng(0))
    backtest = outlook(past, rolling(past, {"naive": naive}, 2012)).backtest
    assert sorted(set(backtest.origin)) == list(range(2002, 2009))
    assert (np.diff(backtest[["lo95", "lo80", "forecast", "hi80", "hi95"]]) > 0).all()
    assert backtest[list(BANDS)].notna().all(axis=None)


def test_horizons_count_from_the_last_year_that_was_no_shock():
    forecasts = pd.DataFrame({"model": "m", "origin": [2000, 2003], "year": 2004, "forecast": 1e12})
    spans = ordinary_spans(np.arange(1990, 2004), [2001, 2002, 2003])
    assert spread(forecasts, NO_ERRORS, ["model"], Prior(0.04, 0), spans).scale.tolist() == pytest.approx([0.08, 0.08])


def test_a_jump_is_reported_unless_it_is_noise_or_a_marked_shock():
    def warnings(total, part=(0, 0, 0), shock_years=()):
        with notes.collected() as said:
            totals, parts = (pd.DataFrame(one, [2000, 2001, 2002]) for one in ({"all": total}, {"plasma": part}))
            warn_of_breaks(totals, parts, "donations", list(shock_years))
        return [text.partition(", and")[0] for _, text, _ in said]

    assert warnings([9000, 9000, 4500]) == ["donations (all) jumps from 9,000 to 4,500 in 2002"]
    assert warnings([9000, 9000, 8500], [500, 500, 0]) == ["donations (plasma) jumps from 500 to 0 in 2002"]
    assert warnings([9000, 4500, 9000], shock_years=[2001]) == warnings([20, 10, 20]) == []
