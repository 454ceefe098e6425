import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bloodcast.base.terms import OPEN_AGE
from bloodcast.population.split import every_year, single_ages


def banded(starts, people, year=2000):
    ends = [*(start - 1 for start in starts[1:]), OPEN_AGE]
    return pd.DataFrame({"year": year, "sex": "male", "age_from": starts, "age_to": ends, "population": people})


@settings(max_examples=30)
@given(st.lists(st.tuples(st.integers(1, 10), st.floats(0, 1e7)), min_size=2, max_size=12))
def test_splitting_keeps_every_band_total_and_is_never_negative(bands):
    widths, people = zip(*bands, strict=True)
    starts = list(np.cumsum([0, *widths[:-1]]))
    split = single_ages(banded(starts, people))
    assert (split.population >= 0).all()
    assert split.groupby(np.digitize(split.age, starts)).population.sum().tolist() == pytest.approx(people, abs=1e-6)


def test_a_steady_decline_with_age_is_recovered_from_bands():
    truth = 1000.0 - 8 * np.arange(80)
    split = single_ages(banded(list(range(0, 85, 5)), [*truth.reshape(-1, 5).sum(axis=1), 9000]))
    assert split.population[:80].to_numpy() == pytest.approx(truth, rel=0.003)
    assert split.iloc[-1][["age", "population"]].tolist() == [80, 9000]


def test_years_with_different_open_bands_take_the_lowest():
    split = single_ages(pd.concat([banded([0, 5, 10], [5, 5, 30]), banded([0, 5, 10, 15], [5, 5, 20, 7], 2001)]))
    assert split[split.age >= 10].population.tolist() == pytest.approx([30, 27])


def test_a_large_cohort_moves_up_one_age_a_year_and_given_years_stand():
    given = pd.DataFrame(
        [(year, "male", age) for year in (2000, 2005) for age in range(41)], columns=["year", "sex", "age"]
    )
    given["population"] = np.where(given.year - given.age == 1980, np.where(given.year == 2000, 500, 450), 100.0)
    filled = every_year(given).set_index(["year", "age"]).population

    assert [filled[2000 + k, 20 + k] for k in range(6)] == pytest.approx([500, 490, 480, 470, 460, 450])
    assert (filled != 100).sum() == 6
