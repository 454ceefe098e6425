import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.hepatitis.config import NaturalHistory
from bloodcast.companions.hepatitis.natural_history import natural_history
from bloodcast.report.context import pick


def table(*rows):
    return pd.DataFrame(rows, columns=["from", "to", "probability", "sex", "age_from", "age_to"][: len(rows[0])])


def run(transitions, mortality=None, start="well", years=2, **keys):
    chain = NaturalHistory(transitions={"files": "unused.csv"}, start=start, years=years, **keys)
    return pick(natural_history(transitions, chain, mortality), years=years)


def warnings(told):
    return [note.text for note in told if note.level == "warning"]


def ever(rows, state, **where):
    return pick(rows, state=state, **where)["cumulative_incidence"].item()


def test_theins_probabilities_give_16_per_cent_cirrhosis_at_20_years():
    # Thein et al. 2008: the four yearly probabilities, and the 16% reported for them.
    stages = table(("F0", "F1", 0.117), ("F1", "F2", 0.085), ("F2", "F3", 0.120), ("F3", "F4", 0.116))
    assert round(ever(run(stages, start="F0", years=20), "F4"), 2) == 0.16


def test_probabilities_follow_sex_and_the_age_reached():
    rows = run(
        table(
            ("well", "ill", 0.1, "all", 0, 40),
            ("well", "ill", 0.2, "female", 41, 150),
            ("well", "ill", 0.5, "male", 41, 150),
        )
    )
    assert (ever(rows, "ill", sex="female"), ever(rows, "ill", sex="male")) == pytest.approx((0.28, 0.55))


def test_someone_who_recovers_and_relapses_counts_once():
    rows = run(table(("well", "ill", 0.5), ("ill", "well", 1.0)), years=3)
    assert ever(rows, "ill") == pytest.approx(1 - 0.5**3)
    assert pick(rows, state="ill")["share"].item() == pytest.approx(0.375)


@pytest.mark.parametrize("mortality", [{"probability": [0.1]}, {"rate": [-np.log(0.9)]}])
def test_other_deaths_compete_with_the_disease_and_spare_the_dead(mortality):
    rows = run(table(("well", "dead", 0.5)), pd.DataFrame(mortality), death_states=["dead"])
    assert dict(zip(rows["state"], rows["share"], strict=True)) == pytest.approx(
        {"well": 0.45**2, "dead": 0.45 + 0.45**2, "other_death": 0.1 + 0.045}
    )


def test_treatment_starts_in_its_year_and_leaves_the_baseline_alone():
    treatment = {"moves": {"well": "cured"}, "uptake": 0.5, "success": 0.8, "from_year": 2}
    rows = run(table(("well", "ill", 0.1)), treatment=treatment)
    assert ever(rows, "ill", scenario="baseline") == pytest.approx(0.19)
    assert ever(rows, "ill", scenario="treatment") == pytest.approx(0.1 + 0.9 * 0.6 * 0.1)
    assert ever(rows, "cured", scenario="treatment") == pytest.approx(0.9 * 0.4)


def test_a_misspelt_state_is_pointed_out():
    with notes.collected() as told:
        run(table(("well", "ill", 0.1), ("Ill", "dead", 0.1)))
    assert "nobody ever reaches Ill, dead" in warnings(told)[0]


def test_a_state_beyond_a_short_follow_up_is_not_taken_for_misspelt():
    with notes.collected() as told:
        run(table(("well", "ill", 0.1), ("ill", "dead", 0.1)), years=1)
    assert warnings(told) == []


def test_a_move_or_a_mortality_that_stops_short_is_pointed_out():
    transitions = table(("well", "ill", 0.1, "all", 0, 40), ("well", "dead", 0.1, "all", 0, 150))
    with notes.collected() as told:
        run(transitions, pd.DataFrame({"age_from": [0], "age_to": 40, "probability": 0.1}), death_states=["dead"])
    assert "no row for well → ill" in warnings(told)[0]
    assert "ends at age 40" in warnings(told)[1]


@settings(max_examples=10)
@given(st.lists(st.floats(0, 0.5), min_size=6, max_size=6), st.floats(0, 1))
def test_nobody_is_lost_and_incidence_is_at_least_prevalence(probabilities, death):
    pairs = [(a, b) for a in ("well", "ill", "worse") for b in ("well", "ill", "worse") if a != b]
    transitions = table(*[(*pair, p) for pair, p in zip(pairs, probabilities, strict=True)])
    rows = run(transitions, pd.DataFrame({"probability": [death]}), start={"well": 0.7, "ill": 0.3}, death_states=[])
    assert rows["share"].sum() == pytest.approx(1)
    assert rows["cumulative_incidence"].between(rows["share"] - 1e-12, 1 + 1e-12).all()


@pytest.mark.parametrize(
    ("rows", "keys", "message"),
    [
        ([("well", "ill", 0.7), ("well", "dead", 0.4)], {}, r"from well at age 40 add up to 1.1: 0.7 \(ill\) \+ 0.4"),
        ([("well", "well", 0.8), ("well", "ill", 0.1)], {}, "add up to 0.9"),
        ([("well", "ill", 11.7)], {}, "probability is 11.7"),
        ([("well", "ill", 0.1, "all", 30, 40)], {}, "no row from well at age 41"),
        ([("well", "ill", 0.1, "all", 0, 150), ("well", "ill", 0.2, "male", 0, 150)], {}, "two rows give well to ill"),
        ([("well", "ill", 0.1)], {"start": "F0"}, "no state 'F0'"),
        ([("well", "ill", 0.1)], {"death_states": ["well"]}, "lead out of 'well'"),
    ],
)
def test_probabilities_that_make_no_chain_are_explained(rows, keys, message):
    with pytest.raises(InputError, match=message):
        run(table(*rows), **keys)


@pytest.mark.parametrize(("low", "high"), [(0.05, 0.3), (0, 0.12), (0.1, 0.1)])
def test_one_uncertain_move_gives_the_risks_of_its_two_limits(low, high):
    by_age = table(("well", "ill", 0.1, "all", 0, 44), ("well", "ill", 0.1, "all", 45, 150))
    rows = run(by_age.assign(low=low, high=high), years=10).set_index("state")
    assert rows.loc["ill", "cumulative_incidence"] == pytest.approx(1 - 0.9**10)
    limits = [1 - (1 - p) ** 10 for p in (low, high)]
    assert list(rows.loc["ill", ["lo95", "hi95"]]) == pytest.approx(limits, abs=0.003)
    assert list(1 - rows.loc["well", ["share_hi95", "share_lo95"]]) == pytest.approx(limits, abs=0.003)


def test_moves_that_compete_never_take_more_than_everyone():
    moves = table(("well", "ill", 0.5), ("well", "dead", 0.45)).assign(low=0.2, high=0.9)
    rows = run(moves)
    assert rows["share_lo95"].min() > -1e-12 and rows["hi95"].max() < 1 + 1e-12
    assert "lo95" not in run(moves.drop(columns=["low", "high"]))


@pytest.mark.parametrize(("low", "high"), [(0.2, 0.3), (0.05, np.nan), (5, 15)])
def test_limits_that_do_not_enclose_the_probability_are_refused(low, high):
    with pytest.raises(InputError, match="well to ill.*Give both limits"):
        run(table(("well", "ill", 0.1)).assign(low=low, high=high))
