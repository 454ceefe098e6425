import numpy as np
import pandas as pd
import pytest
from made_up import read_text

from bloodcast.base.frames import totals_of

SEGMENTS = ["first_time", "returned", "kept"]
BY_HAND = """
donor_id sex    birth_year year donations region first_donation_date
A        male   1986       2015 1         north  2001-05-05
A        male   1986       2016 3         south  2001-05-05
B        female 1990       2015 2         north  2015-02-01
B        female 1990       2017 1         north  2015-02-01
C        female 1946       2015 1         north  1980
D        male   1980       2016 1         south  2010-10-10
D        male   1980       2017 1         south  2010-10-10
E        male   1997       2017 2         north  1900-01-01
"""


def national(ledger):
    return totals_of(ledger, "region", "sex", "age_group").set_index("year")


def random_records(seed, donors=120):
    rng = np.random.default_rng(seed)
    people = pd.DataFrame(
        {"sex": rng.choice(["female", "male"], donors), "birth_year": rng.integers(1944, 2000, donors)}
    )
    years = [year for year in range(2012, 2018) if year != 2013 + seed % 6]
    rows = people.reset_index(names="donor_id").merge(pd.DataFrame({"year": years}), how="cross")
    rows = rows[(rng.random(len(rows)) < 0.5) & (rows["year"] - rows["birth_year"]).between(16, 69)]
    return rows.assign(region=rng.choice(["north", "south"], len(rows)), donations=rng.choice([1, 1, 2, 3], len(rows)))


def test_a_ledger_worked_by_hand(donors_of):
    tables = donors_of(read_text(BY_HAND).drop(columns="first_donation_date"), written=True)
    counts = national(tables["donors"])[["donors", *SEGMENTS, "lapsed", "donations", "twice_or_more"]]
    np.testing.assert_array_equal(counts, [[3, 3, 0, 0, np.nan, 4, 1], [2, 1, 0, 1, 2, 4, 1], [3, 1, 1, 1, 1, 4, 1]])
    rows = tables["donors"].set_index(["region", "year", "sex", "age_group"])
    moved_south = rows.loc[("south", 2016, "male", "30-39")]
    assert moved_south[["kept", "first_time", "donations_per_donor"]].tolist() == [1, 1, 2]
    assert rows.loc[("north", 2016, "female", "60-69"), "lapsed"] == 1  # who is now 70
    last = tables["donor_indicators"].query("region == 'all'").iloc[-1]
    assert last["donations_per_1000"] == pytest.approx(4 / 400) and last["retention"] == 1 / 2
    assert last["first_time_share"] == last["twice_or_more_share"] == pytest.approx(1 / 3)
    assert tables["notes"]["text"].str.contains("seen in them for the first time.*2015, 2016").any()
    assert tables["recruit_yields"].empty and (tables["notes"]["level"] == "left_out").sum() == 1


def test_a_first_donation_date_tells_the_new_from_the_newly_seen_unless_it_is_a_placeholder(donors_of):
    counts = national(donors_of(read_text(BY_HAND))["donors"])[SEGMENTS]
    assert counts.to_numpy().tolist() == [[1, 2, 0], [0, 1, 1], [1, 1, 1]]


@pytest.mark.parametrize("seed", range(6))
def test_the_ledger_balances_and_agrees_with_sets_of_ids(donors_of, seed):
    records = random_records(seed).drop(columns=["sex", "region"][: seed % 3])
    ledger = donors_of(records, fit_until=2015)["donors"]
    assert (ledger[SEGMENTS].sum(axis=1) == ledger["donors"]).all()
    assert (ledger["once"] + ledger["twice_or_more"] == ledger["donors"]).all()
    for _, rows in totals_of(ledger, "region", "age_group").groupby("sex"):
        rows = rows.set_index("year")
        np.testing.assert_array_equal(rows["kept"] + rows["lapsed"], rows["donors"].reindex(rows.index - 1))

    gave, seen = records.groupby("year")["donor_id"].agg(set), set()
    assert national(ledger).index.tolist() == gave.index.tolist()
    for year, row in national(ledger).iterrows():
        now, before = gave[year], gave.get(year - 1, set())
        assert row[SEGMENTS].tolist() == [len(now - seen), len(now & seen - before), len(now & before)]
        seen |= now


def test_first_time_donors_are_those_whom_the_simulator_recruited(country_until_2014, country):
    tables = country_until_2014
    truth = country.query("joined == in_year").groupby("in_year")["donor_id"].nunique()
    assert national(tables["donors"])["first_time"].tolist() == truth.tolist()
    assert not tables["donor_yield"]["early"].any()
    assert not tables["notes"]["text"].str.contains("for the first time").any()


def test_trieste_in_2018_and_its_recruits_of_2013(trieste):
    tables = trieste()
    assert national(tables["donors"]).loc[2018, ["donors", *SEGMENTS]].tolist() == [10_881, 1_974, 1_922, 6_985]
    cohorts = totals_of(tables["donor_yield"], "sex", "age_group").set_index(["cohort", "years_since"])
    assert cohorts.loc[2013, "donations_per_recruit"][:5].round(2).tolist() == [1.34, 0.68, 0.56, 0.49, 0.40]
    assert cohorts.loc[(2017, 1), "retention"] == pytest.approx(0.42, abs=0.005)


def test_small_counts_are_blank_and_no_sum_or_other_table_gives_one_back(donors_of):
    records = random_records(5, 400).query("year < 2015")
    keys = {"age_groups": ["16-19", "20-44", "45-69"]}
    true, shown = donors_of(records, written=True, **keys), donors_of(records, suppress_below=5, **keys)
    counts = ["donors", *SEGMENTS, "lapsed", "once", "twice_or_more", "donations"]
    for name, columns in {"donors": counts, "donor_yield": ["recruits", "donors", "donations"]}.items():
        small = true[name][columns].isin(range(1, 5))
        assert small.any(axis=None) and shown[name][columns][small].isna().all(axis=None)
        assert shown[name][columns].fillna(true[name]).equals(true[name][columns].astype(shown[name][columns].dtypes))

    def lone_blank(table, truth, column, lines):
        """Whether some sum over one key lacks only a small count."""
        marks = table.assign(blank=table[column].isna(), small=truth[column].between(1, 4))
        return any(marks.groupby(line)[["blank", "small"]].sum().eq(1).all(axis=1).any() for line in lines)

    ledger, cohorts = shown["donors"], shown["donor_yield"]
    lines = [["year", "sex", "age_group"], ["year", "region", "sex"], ["year", "region", "age_group"]]
    assert not any(lone_blank(ledger, true["donors"], column, lines) for column in counts)
    assert not (ledger[["donors", *SEGMENTS]].isna().sum(axis=1) == 1).any()
    assert ledger.loc[ledger[["donors", "donations"]].isna().any(axis=1), "donations_per_donor"].isna().all()
    lines = [["cohort", "years_since", "sex"], ["cohort", "years_since", "age_group"]]
    assert not any(lone_blank(cohorts, true["donor_yield"], column, lines) for column in ("recruits", "donors"))
    sizes = cohorts.merge(
        ledger.query("region == 'all'").rename(columns={"year": "cohort"}), on=lines[0][::2] + ["age_group"]
    )
    assert sizes.loc[sizes["first_time"].isna(), ["recruits", "retention"]].isna().all(axis=None)
    assert national(ledger)["donors"].notna().all()
    assert not shown["segment_yields"]["donors"].isin(range(1, 5)).any()


def test_a_thin_region_and_the_next_smallest_show_only_their_totals(donors_of):
    sizes = {("a", 25): 2, ("a", 45): 20, ("b", 25): 15, ("b", 45): 15, ("c", 25): 30, ("c", 45): 30}
    rows = [
        (f"{place} {age} {n}", 2020 - age, 2020, place) for (place, age), size in sizes.items() for n in range(size)
    ]
    records = pd.DataFrame(rows, columns=["donor_id", "birth_year", "year", "region"])
    ledger = donors_of(records, suppress_below=5, age_groups=["16-39", "40-69"])["donors"]
    shown = ledger.pivot(index="region", columns="age_group", values="donors").loc[["a", "b", "c", "all"]]
    np.testing.assert_array_equal(shown, [[np.nan, np.nan, 22], [np.nan, np.nan, 30], [30, 30, 60], [47, 65, 112]])
