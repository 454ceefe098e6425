from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from made_up import population

from bloodcast.base.errors import InputError
from bloodcast.blood.demand.required import Conversion
from bloodcast.blood.gap.giving import Giving
from bloodcast.blood.gap.levers import RELEASED, effort_levers, levers, plans, recruits
from bloodcast.blood.gap.need import Need
from bloodcast.blood.gap.pools import IN_PEOPLE, Pool
from bloodcast.blood.gap.prospect import Prospect
from bloodcast.blood.gap.scenarios import check_scenario
from bloodcast.blood.supply.markov import last_moves
from bloodcast.config.demand import Demand
from bloodcast.config.scenarios import Scenario
from bloodcast.population.grid import Grid

YEARS = np.arange(2010, 2015)
GRID = Grid.of(population(lambda table: 1000.0, top=99))


def baseline(use=0.0165, **demand):
    """3,000 donations a year at ages 20-49, 60% from returning donors, against 3,300 needed.

    There are 300 donors of each kind a year, and one more gives twice, then once, and then stops.
    """
    returning = np.full((2, 30), 0.6)
    returning[:, 0] = 0
    pools = dict.fromkeys(IN_PEOPLE, Pool(np.full((2, 30), 0.005), np.tile([2.0, 1.0], (2, 30, 1)), "assumed"))
    giving = Giving(YEARS, np.arange(20, 50), np.full((5, 2, 30), 0.05), returning, np.full((2, 30), 0.6), pools)
    demand = Demand(units={"files": "units.csv"}, donations_per_unit={"red_cells": {"any": 1}}, **demand)
    rates = {"red_cells": pd.DataFrame({"0+": use}, YEARS)}
    return Prospect(GRID, YEARS, giving, giving, Need(Conversion.typed(demand), rates, rates, 2009, np.ones(1)), 3000)


def men(**scenario):
    ages, donations = baseline().held.donations(Scenario.model_validate(scenario), GRID, YEARS)
    return pd.DataFrame(donations[:, 1], YEARS, ages)


def closing(prospect, covered_by):
    return levers(prospect, prospect.expected, list(RELEASED), 2014, covered_by)


def test_no_lever_changes_nothing():
    assert men().to_numpy() == pytest.approx(50)


def test_frequency_acts_at_once_on_its_ages_from_its_year():
    table = men(frequency={"ages": "20-29", "change": 0.1, "from": 2012})
    assert table[29].tolist() == pytest.approx([50, 50, 55, 55, 55])
    assert table[30].to_numpy() == pytest.approx(50)


def test_extra_recruits_come_back_as_they_age():
    """20 of 50 donors are new, so half as many again is 10. Of those, 60% return each year."""
    table = men(recruitment={"ages": "25", "change": 0.5})
    assert table.loc[2012, 24:28].tolist() == pytest.approx([50, 60, 56, 53.6, 50])


def test_better_retention_compounds_and_stops_when_everyone_returns():
    assert men(retention={"change": 0.1})[40][:2].tolist() == pytest.approx([20 + 33, 20 + 0.66 * 53])
    assert men(retention={"change": 3})[40][2010] == pytest.approx(20 + 50)


def test_a_moved_age_limit_admits_some_ages_and_bars_others():
    table = men(age_limits={"ages": [21, 51], "from": 2011, "yearly_decline": 0.2})
    assert table.loc[2010, [20, 49, 50, 51]].tolist() == [50, 50, 0, 0]
    assert table.loc[2011, [20, 49, 50, 51]].tolist() == pytest.approx([0, 50, 40, 0])  # those of 51 were barred
    assert table.loc[2012, [20, 49, 50, 51]].tolist() == pytest.approx([0, 50, 40, 32])


def test_a_lever_can_end_and_its_recruits_stay_on():
    assert men(frequency={"change": 0.1, "from": 2011, "until": 2012})[30].tolist() == pytest.approx(
        [50, 55, 55, 50, 50]
    )
    assert men(age_limits={"ages": [20, 50], "until": 2011})[50].tolist() == pytest.approx([45, 45, 0, 0, 0])
    campaign = men(first_time_donors={"extra": 100, "ages": "25", "from": 2011, "until": 2011}) - 50
    assert campaign.stack().loc[lambda more: abs(more) > 1e-6].to_dict() == pytest.approx(
        {(2011, 25): 100, (2012, 26): 50}
    )


def test_a_change_in_people_is_a_share_of_todays():
    more = 2 * men(kept_donors={"change": 0.1}).sum(axis=1) - 3000
    assert more.tolist() == pytest.approx([60, 90, 90, 90, 90])


def test_the_effort_is_told_in_people():
    found = effort_levers(baseline(), 2014, ["20-49"]).set_index("lever").loc["first_time_donors"]
    assert found[["people", "today", "change"]].tolist() == pytest.approx([100, 300, 1 / 3])
    by_age = recruits(baseline(), 2014, ["20-29", "30-49"]).query("year == 2012").set_index("age_group")
    assert by_age.first_time_donors.to_dict() == pytest.approx({"20-29": 100 / 3, "30-49": 200 / 3, "all": 100})


def test_the_steps_of_a_plan_add_up_to_the_plan():
    plasma = {"litres": {"v": {2010: 1000}}, "recovered_litres": {"any": 0.28}, "litres_per_donation": 0.5}
    prospect = baseline(source_plasma=plasma)
    steps = plans(prospect, 2014).query("year == 2014")
    chosen = steps.query("kept_donors == 20 or frequency == 0.05 or (clinical_use == -0.04 and source_plasma == -0.2)")
    plan = {"frequency": {"change": 0.05}, "clinical_use": {"change": -0.04}, "source_plasma": {"change": -0.2}}
    plan = Scenario.model_validate(plan | {"kept_donors": {"extra": 20}})
    assert len(chosen) == 3
    assert chosen.more_supply.sum() == pytest.approx(prospect.held.total(plan, GRID, YEARS)[-1] - 3000) == 60 + 150
    assert chosen.more_need.sum() == pytest.approx(-132 - 152)  # the fewer litres all come with other donations


def test_clinical_use_moves_what_is_required():
    scenario = Scenario.model_validate({"clinical_use": {"product": "red_cells", "change": -0.1, "from": 2014}})
    assert baseline().need.total(scenario, GRID, YEARS)[0, -2:] == pytest.approx([3300, 2970])


def test_each_lever_is_sized_to_close_the_gap_exactly():
    table = closing(baseline(), ["20-49", "20-29", "49"]).set_index(["lever", "age_group"])
    assert table.change["frequency"][:2].tolist() == pytest.approx([0.1, 0.3], abs=1e-5)
    assert table.change["clinical_use", "all"] == pytest.approx(-1 / 11, abs=1e-5)
    for lever in ("recruitment", "retention"):
        closed = men(**{lever: {"ages": "20-29", "change": table.change[lever, "20-29"]}})
        assert 2 * closed.loc[2014].sum() == pytest.approx(3300)
    assert not table.closes["recruitment", "49"]
    assert np.isnan(table.change["recruitment", "49"])


def test_a_surplus_needs_no_lever():
    assert (closing(baseline(use=0.01), ["20-49"]).change == 0).all()


def test_use_that_is_already_observed_is_not_changed():
    scenario = Scenario.model_validate({"clinical_use": {"change": -0.1}})
    found = replace(baseline().need, known_until=2011).total(scenario, GRID, YEARS)[0, :3]
    assert found == pytest.approx([3300, 3300, 2970])


def test_an_age_limit_inside_the_populations_open_band_is_refused():
    scenario, grid = Scenario.model_validate({"age_limits": {"ages": [20, 54]}}), Grid.of(population(top=50))
    with pytest.raises(InputError, match="scenarios.older.age_limits.*only from 0 to 49"):
        check_scenario("older", scenario, replace(baseline(), grid=grid))


def test_retention_comes_from_neither_later_years_nor_shocks():
    moves = pd.DataFrame({"year": range(2015, 2021), "away": [0, 1, 1, 1, 1, 1]})
    moves = moves.assign(sex="male", age=30, state="none", donors=1)
    assert last_moves(moves, 2019, []).year.item() == 2019
    assert last_moves(moves, 2019, [2018]).year.item() == 2017
    assert last_moves(moves, 2015, []).empty
