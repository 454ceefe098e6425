import pandas as pd
import pytest
from made_up import population

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import OPEN_AGE
from bloodcast.population.timeline import check_ages, timeline


def given(observed, projected):
    table = pd.concat([observed.assign(projected=False), projected.assign(projected=True)], ignore_index=True)
    return table.assign(age_from=table.age, age_to=table.age).drop(columns="age")


def flat(people, years, **options):
    return population(lambda table: float(people), years, **options)


def at_40(table):
    return table.query("age == 40 and sex == 'male'").groupby("year").population.sum()


@pytest.mark.parametrize("start", [2010, 2011, 2015])
def test_a_projection_that_starts_off_the_census_is_reported_and_can_be_rebased(start):
    table = given(flat(100, [2009, 2010]), flat(110, [start, 2020]))
    with notes.collected() as said:
        assert at_40(timeline(table))[[2010, 2020]].tolist() == pytest.approx([100, 110])
    assert "starts +10.0% from the observed population of 2010" in said[0][1]
    assert at_40(timeline(table, rebase=True)).to_numpy() == pytest.approx(100)


def test_a_projection_without_regions_is_shared_as_last_observed():
    observed = population(lambda table: 25 + 50.0 * (table.region == "b"), [2010], regions=["a", "b"])
    table = timeline(given(observed, flat(200, [2011], top=91)))
    assert table.query("year == 2011 and age == 40 and sex == 'male'").population.tolist() == [50, 150]
    assert table.query("year == 2011").population.sum() == pytest.approx(200 * 2 * 92)


def test_sources_in_different_units_are_refused():
    with pytest.raises(InputError, match="units differ.*unit: 1000"):
        timeline(given(flat(100_000, [2010]), flat(100, [2015])))


def test_a_missing_sex_is_refused():
    with pytest.raises(InputError, match="population.projected: the male population of 2015"):
        timeline(given(flat(100, [2010]), flat(100, [2015]).query("sex == 'female'")))


def test_an_open_band_inside_the_donor_ages_is_refused():
    table = given(flat(100, [2010], top=65), flat(100, [2015], top=65))
    with pytest.raises(InputError, match="only from 0 to 64"):
        check_ages(table.assign(age_to=table.age_to.replace(65, OPEN_AGE)), (16, 69))


def test_a_projection_that_stops_short_of_the_oldest_ages_is_refused():
    with pytest.raises(InputError, match="79 or older in 2010.*lacks its oldest ages"):
        timeline(given(flat(100, [2010]), flat(100, [2015], top=79)))
