"""The gap's own back-test, and the years beyond any test."""

import pandas as pd
import pytest
from made_up import results, tiny_study

MARKED = ["supply", "units", "demand", "gap", "effort"]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return tiny_study(tmp_path_factory.mktemp("gap"))


@pytest.fixture(scope="module")
def found(study):
    return results(study, *MARKED, "backtest_gap", "accuracy", "headline")


def test_the_shortfall_that_came_is_half_the_units_less_the_donations(study, found):
    given = pd.read_csv(study / "counts.csv").groupby("year").donations.sum()
    needed = pd.read_csv(study / "units.csv").set_index("year").units / 2
    rows = found["backtest_gap"]
    assert rows[["origin", "year"]].values.tolist() == [[2017, 2018], [2017, 2019], [2018, 2019]]
    assert rows.observed.tolist() == pytest.approx((needed - given)[rows.year].tolist())
    errors = abs(rows.forecast - rows.observed) / needed[rows.year].to_numpy()
    scores = found["accuracy"].query("side == 'gap' and horizon == 0").iloc[0]
    assert scores.total_error == pytest.approx(errors.mean())
    assert scores.coverage80 == pytest.approx(rows.observed.between(rows.lo80, rows.hi80).mean())


def test_an_origin_of_the_gaps_back_test_is_what_a_run_would_then_have_said(study, found):
    then = results(study, "gap", fit_until=2018)["gap"].query("model == method == 'recommended' and year == 2019")
    tested = found["backtest_gap"].query("origin == 2018").rename(columns={"forecast": "shortfall"})
    columns = ["supply", "required", "shortfall", "lo80", "hi95", "chance"]
    assert tested[columns].to_numpy() == pytest.approx(then[columns].to_numpy())


@pytest.mark.parametrize("name", MARKED)
def test_years_further_ahead_than_the_longest_test_are_marked(found, name):
    """With data for 2015-2019, the longest forecast that is scored is from 2017 to 2019."""
    assert found[name].beyond_test.tolist() == (found[name].year > 2021).tolist()
    assert found["headline"].beyond_test.all()
