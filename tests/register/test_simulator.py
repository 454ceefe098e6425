import numpy as np
import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.terms import STATES, TYPES
from bloodcast.config.load import load_study
from bloodcast.config.records import Simulate
from bloodcast.register.behaviour import true_transitions
from bloodcast.register.ingest import ingest_file
from bloodcast.register.read import read_register
from bloodcast.register.rules import RecordRules
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study
from bloodcast.register.stand_in import SIMULATED, scaled_to, simulate_like


@pytest.fixture(scope="module")
def country(tmp_path_factory):
    simulation = Simulation(people=2_000_000, first_year=2016, last_year=2020, year_start_month=4)
    folder = write_study(tmp_path_factory.mktemp("country"), simulation)
    return folder, read_register(load_study(folder), folder)


def test_the_seed_decides_the_register():
    first, again, other = (next(Simulation(people=9_000, seed=seed).records())[1] for seed in (1, 1, 2))
    assert first.equals(again) and not first.equals(other)


def test_a_register_has_the_size_asked_for():
    rows = sum(len(table) for _, table in Simulation().with_rows(150_000).records())
    assert rows == pytest.approx(150_000, rel=0.05)


def test_simulated_records_have_no_faults_and_say_that_they_are_simulated(country):
    folder, register = country
    assert set(register.quality["check"]) == {"rows read", "rows used"}
    assert load_study(folder).simulated


def test_linking_recovers_the_true_transitions(country):
    moves = country[1].moves.query("previous != 'none' and 17 < age < 69")
    observed, expected = np.zeros((2, 6, 7))
    for (sex, age), rows in moves.groupby(["sex", "age"]):
        counts = np.zeros((7, 7))
        np.add.at(counts, (rows["previous"].map(STATES.index), rows["state"].map(STATES.index)), rows["donors"])
        observed += counts[1:]
        expected += counts[1:].sum(axis=1, keepdims=True) * true_transitions(sex, age)
    assert abs((observed - expected) / np.sqrt(expected)).max() < 4
    assert abs((observed - expected) / observed.sum(axis=1, keepdims=True)).max() < 0.015


def test_lapsed_donors_return_less_the_longer_they_are_away_and_fit_in_the_population(country):
    folder, register = country
    moves = register.moves.query("year == 2020")
    returning = moves.query("state != 'none'").groupby("away")["donors"].sum() / moves.groupby("away")["donors"].sum()
    assert returning.is_monotonic_decreasing and returning[4] > 0.03
    cell = ["year", "region", "sex", "age"]
    people = pd.read_csv(folder / "population.csv").set_index(cell)["population"]
    assert (moves.groupby(cell)["donors"].sum() / people).max() < 0.4


def counts_in(years):
    bands = [(16, 19, 0), (20, 39, 900_000), (40, 59, 1_200_000), (60, 150, 700)]
    rows = [
        (year, sex, first, last, donations * share * (1 + (year - 2016) / 50))
        for year in years
        for sex, share in (("female", 0.4), ("male", 1))
        for first, last, donations in bands
    ]
    return pd.DataFrame(rows, columns=["year", "sex", "age_from", "age_to", "donations"])


def test_a_stand_in_register_matches_the_counts_in_their_last_consecutive_years(tmp_path):
    counts, ages = counts_in([2010, 2016, 2017, 2018, 2020]), (16, 69)
    simulate_like(counts, Simulate(rows=20_000), RecordRules(ages, 4), tmp_path / "records.csv")
    ingest_file(tmp_path / "records.csv", SIMULATED, RecordRules(ages, 4), tmp_path / "visits.parquet")
    with notes.collected() as said:
        register = scaled_to(counts, tmp_path / "visits.parquet", RecordRules(ages, 4))
    assert [(level, "simulated" in text) for level, text, _ in said] == [("assumption", True)]
    assert set(register.moves["year"]) == {2016, 2017, 2018}
    for year, sex, first, last, donations in counts.query("2016 <= year <= 2018").itertuples(index=False):
        band = f"year == {year} and sex == '{sex}' and {first} <= age <= {last}"
        assert register.moves.query(band)[list(TYPES)].sum().sum() == pytest.approx(donations)
        assert register.record_counts.query(band)["donations"].sum() == pytest.approx(donations)


def test_a_stand_in_register_needs_two_consecutive_years(tmp_path):
    with pytest.raises(InputError, match="two consecutive years"):
        simulate_like(counts_in([2010, 2015]), Simulate(), RecordRules((16, 69), 1), tmp_path / "records.csv")


def test_a_stand_in_register_has_the_services_own_types_and_needs_no_sex(tmp_path):
    counts = pd.DataFrame({"year": [2019, 2020], "sex": "all", "age_from": 16, "age_to": 69, "donations": [900, 800]})
    rules = RecordRules((16, 69), 1, {"whole blood": "standard", "plasma, source": "apheresis"})
    simulate_like(counts, Simulate(rows=10_000), rules, tmp_path / "records.csv")
    ingest_file(tmp_path / "records.csv", SIMULATED, rules, tmp_path / "visits")
    register = scaled_to(counts, tmp_path / "visits", rules)
    assert register.moves.groupby("year")[list(rules.types)].sum().sum(axis=1).tolist() == pytest.approx([900, 800])
    assert set(register.record_counts["type"]) == set(rules.types) and "wb200_only" not in set(register.moves["state"])
