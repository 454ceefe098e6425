import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bloodcast.base.errors import InputError
from bloodcast.base.terms import OPEN_AGE
from bloodcast.companions.futures.fertility import ages
from bloodcast.companions.futures.fertility.past import Data, smooth

YEARS = np.arange(1970, 2020)
PATTERN = np.array([0.02, 0.1, 0.14, 0.1, 0.04, 0.01, 0.001])
TRUTH = PATTERN * np.exp(0.3 * np.sin((YEARS - 1970) / 9))[:, None]


def table(rates, years=YEARS, country="A"):
    starts = np.tile(ages.STARTS, len(years))
    columns = {"year": years.repeat(7), "age_from": starts, "age_to": starts + 4, "asfr": rates.ravel()}
    return pd.DataFrame({"country": country} | columns)


def test_smoothing_removes_most_of_the_noise():
    noisy = TRUTH * np.exp(np.random.default_rng(1).normal(0, 0.08, TRUTH.shape))
    smoothed = smooth(Data(table(noisy)), 2019).rates[0]
    assert np.log(smoothed / TRUTH).std() < 0.5 * np.log(noisy / TRUTH).std()


def test_five_year_periods_give_back_the_yearly_rates():
    periods = table(TRUTH.reshape(-1, 5, 7).mean(axis=1), YEARS[::5])
    assert smooth(Data(periods, 5), 2019).rates[0] == pytest.approx(TRUTH, rel=0.03)


def test_a_country_borrows_its_missing_years_from_its_own_region():
    short = table(0.8 * TRUTH[:30], YEARS[:30], "short")
    rates = pd.concat([table(TRUTH), table(1.2 * TRUTH, country="B"), table(TRUTH[::-1], country="far"), short])
    regions = pd.DataFrame({"country": ["A", "B", "short", "far"], "region": ["x", "x", "x", "y"]})
    past = smooth(Data(rates, countries=regions), 2019)
    index = past.countries.index("short")
    assert past.rates[index, 30:] == pytest.approx(0.8 * TRUTH[30:], rel=0.08)
    assert past.covered[index].tolist() == [True] * 30 + [False] * 20


def test_rates_add_up_to_the_yearly_totals_where_given():
    totals = pd.DataFrame({"country": "A", "year": YEARS, "tfr": ages.total(TRUTH) * np.where(YEARS == 1986, 0.75, 1)})
    past = smooth(Data(table(TRUTH), tfr=totals), 2019)
    assert ages.total(past.rates[0]) == pytest.approx(totals["tfr"].to_numpy())
    with pytest.raises(InputError, match="for A it is typically 2.00 times"):
        smooth(Data(table(TRUTH), tfr=totals.assign(tfr=2 * totals["tfr"])), 2019)


def test_open_bands_count_for_the_ages_of_childbearing_only():
    rates = pd.DataFrame({"age_from": [0, 45, 55], "age_to": [19, OPEN_AGE, OPEN_AGE], "asfr": 0.01})
    assert ages.total(ages.grouped(rates)) == pytest.approx([0.05, 0.05, 0.01])


def test_a_year_with_older_mothers_than_another_keeps_them():
    rates = table(TRUTH[:2], YEARS[:2]).query("year == 1970 or age_from < 45")
    single = ages.by_single_age(rates).groupby("year")
    assert single["age"].max().tolist() == [49, 44]
    assert single["asfr"].sum().to_numpy() == pytest.approx(5 * rates.groupby("year")["asfr"].sum().to_numpy())


@settings(max_examples=10)
@given(st.lists(st.floats(0, 0.5).map(lambda rate: round(rate, 6)), min_size=7, max_size=7))
def test_splitting_into_single_ages_and_grouping_again_keeps_every_rate(rates):
    single = ages.by_single_age(table(np.array(rates), YEARS[:1]))
    assert (single["asfr"] >= 0).all()
    regrouped = ages.grouped(single.assign(age_from=single["age"], age_to=single["age"])).sum(axis=0)
    assert regrouped == pytest.approx(rates, abs=1e-12)
