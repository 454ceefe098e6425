"""Blood groups and first donation dates."""

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from bloodcast.register.simulate import Simulation

HEADER = "donor_id,birth_year,year,blood_type,Rh"
SHARES = {"O-": 0.12, "A+": 0.6, "AB": 0.28}


@pytest.fixture(scope="module")
def typed():
    simulation = Simulation(people=45_000, first_year=2016, last_year=2020, blood_groups=SHARES, first_dates=True)
    return pd.concat([table.to_pandas().astype(str) for _, table in simulation.records()], ignore_index=True)


def test_the_simulator_adds_both_and_changes_no_other_draw(typed, simulated):
    assert_frame_equal(typed.iloc[:, :-2], pd.concat(simulated.values(), ignore_index=True))
    donors = typed.groupby("donor_id")
    assert (donors[["blood_group", "first_donation_date"]].nunique() == 1).all(axis=None)
    assert donors["blood_group"].first().value_counts(normalize=True).to_dict() == pytest.approx(SHARES, abs=0.01)
    first, seen = donors["first_donation_date"].first(), donors["donation_date"].min()
    assert ((first == seen) | (first < "2016")).all() and 0.2 < (first < "2016").mean() < 0.8


def test_donations_by_group_whether_the_visits_or_a_list_of_donors_give_it(register_of, typed, warnings):
    register = register_of(typed)
    keys = ["year", "region", "type", "blood_group"]
    expected = typed.assign(year=typed["donation_date"].str[:4].astype(int)).value_counts(keys)
    assert register.blood_group_counts.set_index(keys)["donations"].to_dict() == expected.to_dict()
    own = ["blood_group", "first_donation_date"]
    joined = register_of(typed.drop(columns=own), donors=typed[["donor_id", *own]].drop_duplicates())
    for name in ("blood_group_counts", "donor_years", "cohorts"):
        assert_frame_equal(getattr(joined, name), getattr(register, name))
    assert warnings() == []


def test_spellings_a_column_for_rh_and_a_file_without_either(register_of, warnings):
    cells = ["O neg,", "RH(-)O,", "O型,陰性", "AB,+", "A,", "A+,negative", "Made Up,+", ","]
    lines = [f"D{number},1990,2020,{cell}" for number, cell in enumerate(cells)]
    register = register_of(lines, b"donor_id,birth_year,year\nD9,1990,2020\n", header=HEADER)
    counts = register.blood_group_counts.set_index("blood_group")["donations"]
    assert counts.to_dict() == {"O-": 3, "AB+": 1, "A": 1, "unknown": 4}
    rows = register.quality.groupby("check")["rows"].sum()
    assert rows["blood group missing or unreadable"] == 4 and rows["rows used"] == 9
    (warning,) = warnings()
    assert "44% of the donations of 2020" in warning and "Made" not in warning


def test_codes_for_groups_get_advice_that_works(register_of, warnings):
    lines = ["D1,1990,2020,1,", "D2,1990,2020,2,"]
    assert register_of(lines, header=HEADER).blood_group_counts.empty
    assert "none of its values" in warnings()[0]
    register = register_of(lines, header=HEADER, values={"blood_group": {"1": "O+", "2": "B-"}})
    assert register.blood_group_counts["blood_group"].tolist() == ["O+", "B-"] and warnings() == []


def test_the_order_of_repeated_rows_decides_no_group(register_of):
    lines, header = ["D1,1990,2020-05-05,", "D1,1990,2020-05-05,B+"], "donor_id,birth_year,donation_date,blood_group"
    for rows in (lines, lines[::-1]):
        assert register_of(rows, header=header).blood_group_counts["blood_group"].tolist() == ["B+"]
