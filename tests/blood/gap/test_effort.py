"""The effort, and its shares by region and blood group, from the files to the results."""

import pandas as pd
import pytest
from made_up import results, tiny_study

import bloodcast
from bloodcast.base.errors import InputError
from bloodcast.report.build import compose

CAUSES = ["starting_gap", "donor_population", "patient_population", "use_per_person", "plasma", "levers"]
PLASMA = {"litres": {"base": {2019: 2000, 2024: 3000}}, "litres_per_donation": 0.5}
FEWER = {"files": "fewer.csv"}
ANCHORED = {"donations_per_unit": {"red_cells": ["any"]}}


def split(path, value, column, shares):
    """Rewrite a table with one more breakdown."""
    table = pd.read_csv(path)
    pd.concat(table.assign(**{column: name, value: table[value] * share}) for name, share in shares.items()).to_csv(
        path, index=False
    )


def last_two_years(folder):
    """The tiny study with two years of counts and units, which spares the back-test."""
    tiny_study(folder)
    for name in ("counts.csv", "units.csv"):
        pd.read_csv(folder / name).query("year >= 2018").to_csv(folder / name, index=False)


def in_2024(table, **where):
    for column, value in ({"year": 2024} | where).items():
        table = table[table[column] == value]
    return table


@pytest.fixture(scope="module")
def with_fewer_people(tmp_path_factory):
    """The study, and its results where its own projection is fewer.csv."""
    folder = tiny_study(tmp_path_factory.mktemp("effort"))
    people = pd.read_csv(folder / "projected.csv")
    people.assign(population=people.population * 0.95).to_csv(folder / "fewer.csv", index=False)
    return folder, results(
        folder, "effort", "recruits", demand={"source_plasma": PLASMA}, population={"projected": FEWER}
    )


@pytest.fixture(scope="module")
def with_scenarios(with_fewer_people):
    folder, rerun = with_fewer_people
    asked_for = in_2024(rerun["recruits"], age_group="all").first_time_donors.item()
    scenarios = {
        "fewer": {"population": FEWER},
        "fewer, with recruits": {"population": FEWER, "first_time_donors": {"extra": asked_for}},
        "less plasma": {"source_plasma": {"change": -0.1}},
    }
    names = "rates", "supply", "effort", "headline"
    return folder, results(folder, *names, demand={"source_plasma": PLASMA}, scenarios=scenarios)


def test_effort_is_need_less_the_last_rates_and_its_causes_add_up(with_scenarios):
    folder, found = with_scenarios
    counts, rates = pd.read_csv(folder / "counts.csv"), found["rates"].query("year == 2019")
    people = in_2024(found["supply"], model="naive").merge(rates, on=["sex", "age_group"], suffixes=("", "_then"))
    row = in_2024(found["effort"], scenario="baseline").iloc[0]
    assert row.held == pytest.approx((people.population * people.rate_then).sum(), rel=1e-4)
    assert row.donor_population == pytest.approx(counts.query("year == 2019").donations.sum() - row.held)
    assert row.plasma == pytest.approx(2000)
    assert found["effort"][CAUSES].sum(axis=1).to_numpy() == pytest.approx(found["effort"].effort, abs=0.01)
    headline = found["headline"].iloc[0]
    assert [row.required, row.expected] == pytest.approx([headline.required, headline.supply])
    assert row.hi80 == pytest.approx(headline.required_hi80 - row.held)
    assert in_2024(found["effort"], scenario="less plasma").levers.item() == pytest.approx(-600)


def test_a_scenarios_population_does_what_it_does_in_a_rerun(with_scenarios, with_fewer_people):
    found, rerun = with_scenarios[1], with_fewer_people[1]
    columns = ["required", "held", "effort", "expected", *CAUSES]
    ours, theirs = (
        table.query(f"scenario == '{name}'")[columns]
        for table, name in [(found["effort"], "fewer"), (rerun["effort"], "baseline")]
    )
    assert ours.to_numpy() == pytest.approx(theirs.to_numpy(), abs=0.01)
    assert ours.effort.iloc[-1] > in_2024(found["effort"], scenario="baseline").effort.item() + 100


def test_the_recruits_that_are_asked_for_make_up_the_effort(with_scenarios):
    effort = in_2024(with_scenarios[1]["effort"]).set_index("scenario").effort
    assert effort["fewer"] > 1000
    assert effort["fewer, with recruits"] == pytest.approx(0, abs=0.01)


def test_a_group_runs_short_and_a_region_brings_blood_in_under_a_balanced_total(tmp_path):
    last_two_years(tmp_path)
    split(tmp_path / "counts.csv", "donations", "blood_group", {"O neg": 0.12, "O pos": 0.38, "A+": 0.5})
    split(tmp_path / "units.csv", "units", "blood_group", {"RH(-)O": 0.17, "O+": 0.33, "A+": 0.5})
    split(tmp_path / "counts.csv", "donations", "region", {"east": 0.25, "north": 0.3, "west": 0.45})
    split(tmp_path / "units.csv", "units", "region", {"east": 0.25, "north": 0.45, "west": 0.3})
    found = results(tmp_path, "gap", "gap_by_blood_group", "effort", demand=ANCHORED)

    gap = found["gap"].query("model == 'observed' and year == 2019").set_index("region")
    total = gap.supply["all"]
    assert (gap.shortfall / total).to_dict() == pytest.approx(
        {"all": 0, "east": 0, "north": 0.15, "west": -0.15}, abs=1e-6
    )
    groups = found["gap_by_blood_group"].query("model == 'observed' and year == 2019").set_index("blood_group")
    assert (groups.shortfall / total).to_dict() == pytest.approx({"O-": 0.05, "O+": -0.05, "A+": 0}, abs=1e-6)
    effort = in_2024(found["effort"]).set_index("region")
    assert effort.drop("all")[["effort", *CAUSES]].sum().tolist() == pytest.approx(
        effort.loc["all", ["effort", *CAUSES]].tolist(), abs=0.01
    )
    assert in_2024(found["gap_by_blood_group"], model="naive").shortfall.sum() == pytest.approx(effort.effort["all"])


def test_regions_must_match(tmp_path):
    last_two_years(tmp_path)
    split(tmp_path / "counts.csv", "donations", "region", {"east": 0.5, "west": 0.5})
    split(tmp_path / "units.csv", "units", "region", {"east": 0.5, "Western": 0.5})
    with pytest.raises(InputError, match="has the regions Western, which the donations lack, and they have west"):
        results(tmp_path, "demand")


@pytest.fixture(scope="module")
def in_regions(tmp_path_factory):
    """Half the people are in the east, and they give a quarter. Only red cells are counted by region."""
    folder = tmp_path_factory.mktemp("regions")
    last_two_years(folder)
    split(folder / "counts.csv", "donations", "region", {"east": 0.25, "west": 0.75})
    for name in ("population.csv", "projected.csv"):
        split(folder / name, "population", "region", {"east": 0.5, "west": 0.5})
    split(folder / "counts.csv", "donations", "blood_group", {"O-": 0.1, "O+": 0.3, "A+": 0.6})
    split(folder / "units.csv", "units", "blood_group", {"O型": 0.5, "A型": 0.5})
    pd.read_csv(folder / "units.csv").assign(product="platelets").to_csv(folder / "platelets.csv", index=False)
    split(folder / "units.csv", "units", "region", {"east": 0.25, "west": 0.75})
    demand = {
        "units": [{"files": "units.csv"}, {"files": "platelets.csv"}],
        "donations_per_unit": {"red_cells": {"any": 0.4}, "platelets": {"any": 0.1}},
        "anchor": True,
    }
    return results(folder, "effort", "gap_by_blood_group", demand=demand)


def test_groups_are_compared_by_abo_where_one_side_lacks_rhd(in_regions):
    groups = in_regions["gap_by_blood_group"].query("year == 2019").set_index("blood_group")
    assert (groups.shortfall / groups.supply.sum()).to_dict() == pytest.approx({"O": 0.1, "A": -0.1})


def test_regions_with_people_need_by_their_own_units_or_else_by_their_people(in_regions):
    need = in_2024(in_regions["effort"]).set_index("region").required
    assert need["east"] / need["all"] == pytest.approx(0.8 * 0.25 + 0.2 * 0.5)


def test_japans_anchored_need_is_what_it_gave(bundled):
    by_type = bloodcast.read_table(bundled / "results/tables/gap_by_type.csv").query(
        "model == 'observed' and year == 2023"
    )
    assert by_type.shortfall.tolist() == pytest.approx([0] * 4, abs=0.01)
    need = bloodcast.read_table(bundled / "results/tables/demand.csv").query(
        "method == 'recommended' and type == 'all'"
    )
    assert need.query("year == 2025").donations.item() == pytest.approx(5_001_234, rel=0.03)


def test_more_first_time_donors_add_what_a_replay_of_triestes_register_does(reference):
    """Replayed from the records, 10% more from 2014 give 3.3% more in 2018. `recruitment` has always said 7.4%."""
    levers = {name: {name: {"change": 0.1}} for name in ("first_time_donors", "recruitment")}
    effort = results(reference / "studies/trieste", "effort", fit_until=2013, scenarios=levers)["effort"]
    expected = effort.query("year == 2018").set_index("scenario").expected
    assert expected["first_time_donors"] / expected["baseline"] - 1 == pytest.approx(0.033, abs=0.01)
    assert expected["recruitment"] / expected["baseline"] - 1 == pytest.approx(0.074, abs=0.001)


def test_units_that_already_cover_the_target_year_give_a_brief(tmp_path):
    folder = tiny_study(tmp_path, targets={"year": 2019})
    pd.read_csv(folder / "counts.csv").query("year in [2016, 2017]").to_csv(folder / "counts.csv", index=False)
    split(folder / "counts.csv", "donations", "region", {"east": 0.5, "west": 0.5})
    split(folder / "units.csv", "units", "region", {"east": 0.25, "west": 0.75})
    tables, needed = bloodcast.forecast(folder), (61_000 + 2019 * 53 % 700) / 2
    required = in_2024(tables["effort"], year=2019).set_index("region").required
    assert required.to_dict() == pytest.approx({"all": needed, "east": needed / 4, "west": needed * 3 / 4})
    brief, _ = compose(bloodcast.load_study(folder), tables)["answer"]
    assert "Use in 2019 is already known" in str(brief.blocks)
