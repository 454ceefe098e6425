import numpy as np
import pandas as pd
import pytest

from bloodcast.models.nordpred import Base, choose_base, forecast

AGES, PERIODS, AHEAD = np.arange(30, 70, 5), np.arange(1970, 2000, 5), np.array([2000, 2005, 2010, 2015, 2020, 2025])


def cells(rate):
    age, period = (grid.ravel() for grid in np.meshgrid(AGES, PERIODS))
    return pd.DataFrame({"age": age, "period": period, "events": 1e6 * rate(age, period), "exposure": 1e6})


def straight(age, period):
    return (0.2 + 0.003 * age + 0.001 * (period - 1970)) ** 5


@pytest.mark.parametrize(
    ("link", "inverse", "level", "slope"), [("power5", lambda x: x**5, 0.2, 0.001), ("log", np.exp, -7, 0.02)]
)
def test_a_steady_trend_goes_on_with_its_drift_cut_by_quarters(link, inverse, level, slope):
    def rate(age, period):
        return inverse(level + 0.003 * age + slope * (period - 1970))

    years_of_drift = 5 * np.array([1, 1.75, 2.25, 2.5, 2.75, 3])
    expected = rate(AGES, 1995 + years_of_drift[:, None])
    assert forecast(cells(rate), AHEAD, Base(6, False), (30, 30), link) == pytest.approx(expected, rel=1e-6)


def test_young_ages_keep_the_mean_of_their_last_two_rates():
    rates = forecast(cells(straight), AHEAD, Base(6, False), (35, 40))
    assert rates[:, 1] == pytest.approx((straight(35, 1990) + straight(35, 1995)) / 2)


def test_a_curved_trend_takes_the_recent_slope():
    bent = cells(lambda age, period: np.exp(-7 + 0.05 * age + 0.03 * np.minimum(period - 1985, 0)))
    assert choose_base(bent, [6]).recent
    assert not choose_base(cells(lambda age, period: np.exp(-7 + 0.05 * age + 0.01 * (period - 1985)))).recent
    level = forecast(bent, AHEAD, Base(6, True), (30, 30), "log")
    assert level == pytest.approx(np.tile(np.exp(-7 + 0.05 * AGES), (len(AHEAD), 1)), rel=1e-6)


def test_early_periods_that_spoil_the_fit_are_dropped():
    table = cells(straight)
    assert choose_base(table).periods == 6
    table.loc[(table["period"] == 1970) & (table["age"] == 45), "events"] *= 1.5
    assert choose_base(table).periods == 5
