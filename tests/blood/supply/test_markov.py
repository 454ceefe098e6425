from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from made_up import population, read_text

from bloodcast.base.errors import InputError, TooLittleData
from bloodcast.base.terms import ALL, STATES, TYPES
from bloodcast.blood.supply.history import History
from bloodcast.blood.supply.markov import pooled, published_chain
from bloodcast.blood.supply.markov_tables import markov_tables
from bloodcast.blood.supply.transitions import probabilities
from bloodcast.config.load import load_study
from bloodcast.config.study import Markov
from bloodcast.notebook import read_history
from bloodcast.register.behaviour import true_transitions
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study

# Men only, 1,000 at each age, who may give at 20 and 21.
MOVES = """
year age away previous     state        donors wb400
2000 20  0    none         wb400_once   50     50
2000 21  0    none         wb400_once   40     40
2001 20  0    none         wb400_once   100    100
2001 21  0    none         wb400_once   95     95
2001 21  1    wb400_once   wb400_once   10     10
2001 21  1    wb400_once   wb400_repeat 20     60
2001 21  1    wb400_once   none         20     0
2001 22  1    wb400_once   none         40     0
"""


def by_hand(people=1000.0):
    moves = read_text(MOVES).assign(region=ALL, sex="male", wb200=0, plasma=0, platelet=0, before_birthday=0)
    counts = moves.query("age < 22").assign(age_from=moves.age, age_to=moves.age, donations=moves.wb400)
    return History.of(counts, population(lambda table: people), ["20-21"], moves=moves)


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    simulation = Simulation(people=1_500_000, first_year=2012, last_year=2020, regions=2, year_start_month=4)
    folder = write_study(tmp_path_factory.mktemp("register"), simulation)
    return read_history(load_study(folder), folder)[0]


def test_a_case_worked_by_hand():
    """In 2002, 1,000 x 10% start at 20. At 21, 900 x 10% start, and of 100 donors 20% give once and 40% three times."""
    men = published_chain(by_hand()).donations(np.array([2001, 2002, 2003]))[0, :, 1].sum(axis=-1)
    assert men == pytest.approx(np.array([[100, 165], [100, 90 + 20 + 120], [100, 230]]))


def test_the_same_case_without_sex_and_in_a_services_own_type():
    moves = read_text(MOVES).rename(columns={"wb400": "whole"}).assign(region=ALL, sex=ALL, before_birthday=0)
    counts = moves.query("age < 22").assign(age_from=moves.age, age_to=moves.age, donations=moves.whole)
    people = population(lambda table: 500.0)
    for known in (moves, moves.assign(sex="male")):
        history = History.of(counts, people, ["20-21"], moves=known)
        _, by_type, transitions = markov_tables(history, Markov(), 2002)
        assert by_type[["year", "type", "donations"]].round().values.tolist() == [
            [2001, "whole", 265],
            [2002, "whole", 330],
        ]
        assert set(transitions["sex"]) == {ALL}
    with pytest.raises(TooLittleData, match="The counts are by sex"):
        published_chain(History.of(counts.assign(sex="male"), people, ["20-21"], moves=moves))


def test_tanakas_base_year_starts_from_the_first_of_the_pair():
    chain = published_chain(by_hand(), base_year="first")
    assert chain.donations(np.array([2000])).sum() == pytest.approx(90)


def test_more_donors_than_people_is_refused():
    with pytest.raises(InputError, match="more donors than people: 145 male donors aged 21"):
        published_chain(by_hand(people=140.0))


def test_a_pair_of_years_without_records_is_refused():
    with pytest.raises(InputError, match=r"markov.years.*\[2000, 2001\]"):
        published_chain(by_hand(), (2004, 2005))


def test_known_transition_probabilities_are_recovered(simulated):
    table = published_chain(simulated).transitions().query("region == 'all' and 20 <= age < 65 and `from` != 'none'")
    truth = [true_transitions(r.sex, r.age + 1)[STATES.index(r[4]) - 1, STATES.index(r.to)] for r in table.itertuples()]
    table = table.assign(truth=truth, n=table.groupby(["sex", "age", "from"]).donors.transform("sum"))
    table = table.query("n * truth > 10 and truth < 0.95")
    z = (table.probability - table.truth) / np.sqrt(table.truth * (1 - table.truth) / table.n)
    assert len(z) > 300
    assert abs(z.mean()) < 0.2
    assert 0.8 < z.std() < 1.2


def test_the_base_year_comes_back_exactly_at_every_age_though_birthdays_fall_within_it(simulated):
    given = published_chain(simulated).donations(np.array([2020]))
    assert given.sum(axis=(0, 1, -1)) == pytest.approx(simulated.donations[-1], abs=1e-6)
    assert given.sum(axis=(0, 1, 2, 3)) == pytest.approx(
        simulated.moves.query("year == 2020")[list(TYPES)].sum().to_numpy()
    )


def test_the_pooled_chain_forecasts_a_register_with_lapsed_donors(simulated):
    forecast = pooled(simulated.until(2017), np.arange(2018, 2021)).sum(axis=(1, 2))
    assert forecast == pytest.approx(simulated.donations[-3:].sum(axis=(1, 2)), rel=0.03)


def test_a_shock_year_does_not_reach_the_pooled_chain(simulated):
    years = np.arange(2021, 2024)
    assert pooled(replace(simulated, shock_years=[2020]), years) == pytest.approx(pooled(simulated.until(2019), years))


@given(arrays(float, (2, 2, 5, 3, 3), elements=st.sampled_from([0.0, 1.0, 40.0]), fill=st.just(0.0)))
def test_every_row_is_a_distribution_however_thin(counts):
    matrices = probabilities(counts)
    assert matrices.min() >= 0
    assert matrices.sum(axis=-1) == pytest.approx(1)


def test_an_empty_row_borrows_from_neighbouring_ages_before_the_nation():
    counts = np.zeros((3, 1, 5, 2, 2))
    counts[0, 0, 1, 1] = [10, 30]
    counts[1, 0, 2, 1] = [90, 10]
    assert probabilities(counts)[[0, 2], 0, 2, 1] == pytest.approx(np.array([[0.25, 0.75], [0.9, 0.1]]))


def test_trieste_agrees_with_an_independent_implementation(reference):
    folder = reference / "studies/trieste"
    chain = published_chain(read_history(load_study(folder), folder)[0])
    totals = chain.donations(np.array([2018, 2019, 2023])).sum(axis=(0, 2, 3, 4))
    assert totals[0] == pytest.approx(20_349, abs=1e-6)
    assert totals[1:] == pytest.approx([20_565, 20_611], rel=0.03)
