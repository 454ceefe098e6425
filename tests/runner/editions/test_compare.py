"""What "Since the last edition" finds, on tables small enough to work by hand."""

import pandas as pd
import pytest
from made_up import read_text

from bloodcast.config.load import parse_study
from bloodcast.runner.editions.compare import forecast_against_observed, gap_then_and_now
from bloodcast.runner.editions.revisions import revisions
from bloodcast.runner.editions.settings import changed_settings

RATES = read_text("""
region year sex    age_from age_to donations population
N      2019 female 20       29     10        1000
N      2019 female 30       39     20        1000
N      2019 male   20       29     30        1000
N      2019 male   30       39     3         1000
S      2019 female 20       29     50        1000
S      2019 female 30       39     60        1000
S      2019 male   20       29     70        1000
S      2019 male   30       39     80        1000
""")


def revised(now, before=RATES, below=0):
    found = revisions({"rates": before}, {"rates": now}, below)
    return found[["item", "region", "sex", "change"]].values.tolist()


def summed(rates):
    return rates.groupby(["region", "year", "sex", "age_from", "age_to"], as_index=False).sum()


def test_donations_that_moved_between_sexes_and_regions_are_found_although_no_total_changed():
    now = RATES.assign(donations=RATES.donations + [5, 0, 0, 0, 0, 0, -5, 0])
    assert revised(now) == [["20-29", "N", "female", 5], ["20-29", "S", "male", -5]]


@pytest.mark.parametrize(
    "regrouped",
    [
        summed(RATES.assign(age_from=20, age_to=39)),
        summed(RATES.assign(region="all")),
        summed(RATES.assign(sex="all")),
        RATES.replace({"region": {"N": "North"}}),
        RATES[RATES.age_from == 30],
        RATES.replace({"age_from": {20: 18}}),
    ],
    ids=["wider bands", "no regions", "no sex", "a renamed region", "a higher age limit", "a lower age limit"],
)
def test_regrouping_is_no_revision(regrouped):
    assert revised(regrouped) == revised(RATES, regrouped) == []


def test_a_revision_is_found_through_a_regrouping():
    now = summed(RATES.assign(age_from=20, age_to=39, donations=RATES.donations + [7, 0, 0, 0, 0, 0, 0, 0]))
    assert revised(now) == [["20-39", "N", "female", 7], ["all", "all", "all", 7]]


def test_a_count_that_is_hidden_now_is_not_listed():
    assert revised(RATES.assign(donations=RATES.donations.mask(RATES.donations < 15)), below=5) == []
    assert revised(RATES.replace({"donations": {3: 9}}), below=5) == [["all", "all", "all", 6]]


def test_a_study_with_only_demand_is_compared_and_a_withdrawn_figure_counts_as_revised():
    before = read_text("method year product units\nobserved 2018 a 80\nobserved 2019 a 90\nrecommended 2020 a 110")
    now = read_text("method year product units\nobserved 2019 a 90\nobserved 2020 a 100")
    before, now = ({"units": units.assign(lo80=0, hi80=0, lo95=0, hi95=0)} for units in (before, now))
    assert forecast_against_observed(before, now).error.tolist() == pytest.approx([0.1])
    (withdrawn,) = revisions(before, now).itertuples()
    assert (withdrawn.year, withdrawn.before, pd.isna(withdrawn.now)) == (2018, 80, True)
    assert gap_then_and_now(before, now).empty


def test_changed_settings_are_listed_and_written_out_defaults_are_not():
    records = {"files": "a.csv", "where": {"donor_id": "D1234"}}
    population = {"observed": {"files": "b.csv"}}
    before = parse_study({"draws": 200, "population": population})
    now = parse_study({"seed": 1, "shock_years": [2020], "donations": {"records": records}, "population": population})
    assert changed_settings(before, now).set_index("setting").T.to_dict("list") == {
        "draws": ["200", "2000"],
        "shock_years": ["", "[2020]"],
        "donations.records.files": ["", "a.csv"],
        "donations.records.where": ["", "(see config.yaml)"],
    }
