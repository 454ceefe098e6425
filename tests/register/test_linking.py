from collections import Counter, defaultdict
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from bloodcast.base import notes
from bloodcast.base.terms import MEMORY, TYPES
from bloodcast.inputs import delimited
from bloodcast.register import histories, link, rules, visits
from bloodcast.register.simulate import Simulation

LENIENT = {"max_set_aside": 1, "keep_incomplete_years": True, "check_links": False}
ANCHOR = "anchor,male,1980-01-01,2012-06-01,wb400,North"  # so that one row is always usable


def counted(register, check):
    return register.quality.query("check == @check").set_index("file")["rows"].to_dict()


def test_a_hand_worked_register(register_of):
    register = register_of(
        [
            "A,male,1990-10-01,2018-04-01,wb400,North",
            "A,male,1990-10-01,2019-03-31,wb400,South",  # still fiscal 2018, and the year's last region
            "A,male,1990-10-01,2020-10-01,plasma,South",
            "B,female,1950-02-01,2020-01-31,wb200,North",  # the day before turning 70
        ],
        start=4,
    )
    assert register.record_counts.values.tolist() == [
        [2018, "North", "male", 27, "wb400", 1],
        [2018, "South", "male", 28, "wb400", 1],
        [2019, "North", "female", 69, "wb200", 1],
        [2020, "South", "male", 30, "plasma", 1],
    ]
    assert register.moves.values.tolist() == [
        [2018, "South", "male", 28, 0, "none", "wb400_repeat", 1, 0, 2, 0, 0, 1],
        [2019, "North", "female", 70, 0, "none", "wb200_only", 1, 1, 0, 0, 0, 1],
        [2019, "South", "male", 29, 1, "wb400_repeat", "none", 1, 0, 0, 0, 0, 0],
        [2020, "South", "male", 30, 2, "none", "apheresis_once", 1, 0, 0, 1, 0, 0],
    ]


def test_a_repeated_visit_counts_once_and_is_reported(register_of):
    visit = "27085638,male,1990-10-01,2020-04-01,wb400,North"
    register = register_of([visit, visit, visit.replace("wb400", "plasma")], [visit.replace("638,", "638.0,")])
    assert register.moves[["state", "donors", "wb400", "plasma"]].values.tolist() == [["mixed", 1, 1, 1]]
    assert counted(register, "visit repeated within the file") == {"a.csv": 1}
    assert counted(register, "visit repeated from another file") == {"b.csv": 1}


def test_rows_with_only_a_year_are_never_repeats(register_of):
    rows = ["A,male,1990-02-01,2020,platelet"] * 2
    register = register_of(rows, rows, header="donor_id,sex,birth_date,year,type", start=4)
    assert register.record_counts.values.tolist() == [[2020, "all", "male", 30, "platelet", 4]]


def test_the_earliest_sex_and_birth_date_stand(register_of):
    register = register_of(
        ["A,female,1970-01-01,2020-06-01,wb400,North", "B,male,1980-01-01,2020-06-01,wb400,North"],
        ["A,male,1990-01-01,2019-06-01,wb400,North", "B,male,1950-01-01,2019-06-01,wb400,North"],
    )
    assert register.record_counts.query("year == 2020")[["sex", "age"]].values.tolist() == [["male", 30]]
    assert counted(register, "sex differs from the donor's earliest record") == {"a.csv": 1}
    assert counted(register, "birth date differs from the donor's earliest record") == {"a.csv": 2}
    assert counted(register, "outside the age limits by the donor's earliest birth date") == {"a.csv": 1}


def test_a_birth_year_agrees_with_any_date_in_it(register_of):
    register = register_of(["A,male,1990,2019-06-01,wb400,North", "A,male,1990-02-01,2020-06-01,wb400,North"], start=4)
    assert register.moves["age"].tolist() == [29, 30]
    assert register.quality["check"].tolist() == ["rows read", "rows used"]


def test_spellings_of_a_region_are_one_region(register_of):
    rows = [f"D{i},male,1990-01-01,2020-06-01,wb400,{name}" for i, name in enumerate(["KANTO", " Kanto", "kanto"] * 4)]
    assert register_of(rows).record_counts[["region", "donations"]].values.tolist() == [["Kanto", 12]]


def test_blank_regions_lose_no_donation(register_of):
    rows = [f"D{i},male,1990-01-01,2020-06-01,wb400,{name}" for i, name in enumerate(["East", "West", "West", ""])]
    few = register_of(rows, max_set_aside=0.25)
    assert few.record_counts[["region", "donations"]].values.tolist() == [["East", 1], ["West", 3]]
    assert counted(few, "region missing") == {"a.csv": 1}
    with notes.collected() as said:
        many = register_of(rows)
    assert many.moves[["region", "donors"]].values.tolist() == [["all", 4]]
    assert "25% of the donations of 2020 have no region" in said[0][1]


def test_too_many_regions_give_national_results(register_of):
    rows = [f"D{i},male,1970,{2001 + i % 20},wb400,Site {i % 200}" for i in range(2000)]
    with notes.collected() as said:
        register = register_of(rows, header="donor_id,sex,birth_year,year,type,region", **LENIENT)
    assert register.record_counts.groupby("region")["donations"].sum().to_dict() == {"all": 2000}
    assert "200 regions" in said[0][1]


def test_threads_and_the_size_of_pieces_change_nothing(register_of, simulated, monkeypatch):
    files = [simulated[2018], simulated[2019], simulated[2020], simulated[2018].head(50)]
    whole = register_of(*files)
    monkeypatch.setattr(link, "_ROWS_AT_ONCE", 1_000)
    monkeypatch.setattr(visits, "_FEW_ROWS", 1_000)
    monkeypatch.setattr(visits, "_BUFFERED_ROWS", 1_000)
    monkeypatch.setattr(delimited, "_FIRST_BYTES", 9_000)
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 20_000)
    pieces = register_of(*files, threads=3)
    for name in vars(whole):
        assert_frame_equal(getattr(pieces, name), getattr(whole, name))
    assert_frame_equal(register_of(pd.concat(files)).moves, whole.moves)


def test_donors_whose_keys_differ_only_in_the_highest_bit_stay_apart():
    order, donors = histories._by_donor(np.array([5, 2**63 + 5, 5, 2**63 + 5], np.uint64))
    assert order.tolist() == [0, 2, 1, 3] and donors.tolist() == [0, 0, 1, 1]


# Few donors and days, so that repeats, conflicts and both age limits come up often.
VISITS = st.lists(
    st.tuples(
        st.sampled_from(["1", "01", "a", "A-long-id-0001"]),
        st.sampled_from(["male", "female"]),
        st.sampled_from([date(1946, 7, 1), date(1980, 2, 29), date(1980, 4, 1), date(1998, 7, 1)]),
        st.builds(date, st.integers(2012, 2019), st.sampled_from([2, 7, 12]), st.just(1)),
        st.sampled_from(TYPES),
        st.sampled_from(["North", "South"]),
    ),
    min_size=8,
    max_size=40,
)
START = st.sampled_from([1, 4])


def lines(rows):
    return [ANCHOR, *(",".join(map(str, row)) for row in rows)]


@settings(max_examples=12)
@given(VISITS, START, st.randoms(use_true_random=True))
def test_any_split_over_files_gives_the_same_tables_and_accounts_for_every_row(register_of, rows, start, random):
    rows = lines(rows + [(*row[:5], "South") for row in rows[:3]])
    whole = register_of(rows, start=start, **LENIENT)
    random.shuffle(rows)
    first, second = sorted(random.randint(0, len(rows)) for _ in range(2))
    parts = [rows[:first], rows[first:second], rows[second:]]
    split = register_of(*parts, start=start, **LENIENT)
    assert_frame_equal(split.record_counts, whole.record_counts)
    assert_frame_equal(split.moves, whole.moves)

    fates = split.quality[split.quality["action"].isin(["kept", "set aside", "counted once", "left out", "skipped"])]
    assert fates.groupby("file")["rows"].sum().tolist() == [len(part) for part in parts]
    used = sum(counted(split, "rows used").values())
    assert used == split.record_counts["donations"].sum() == split.moves[list(TYPES)].sum().sum()


@settings(max_examples=12)
@given(VISITS, st.integers(2012, 2018))
def test_later_years_never_change_earlier_rows(register_of, rows, last):
    early = register_of(lines(row for row in rows if row[3].year <= last), **LENIENT)
    full = register_of(lines(rows), **LENIENT)
    as_text = {"region": str}  # a later year may bring a new category
    assert_frame_equal(early.moves.astype(as_text), full.moves[full.moves["year"] <= last].astype(as_text))
    assert_frame_equal(early.record_counts, full.record_counts[full.record_counts["year"] <= last])


def age_on(day, born):
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))


def state_of(given):
    apheresis = given["plasma"] + given["platelet"]
    if given["wb400"]:
        return "mixed" if apheresis else "wb400_once" if given["wb400"] == 1 else "wb400_repeat"
    if apheresis:
        return "apheresis_once" if apheresis == 1 else "apheresis_repeat"
    return "wb200_only" if given["wb200"] else "none"


@pytest.mark.parametrize("start", [1, 4])
def test_moves_agree_with_following_each_donor_by_hand(register_of, start):
    simulation = Simulation(people=20_000, first_year=2011, last_year=2018, year_start_month=start)
    years = {year: table for year, table in simulation.records() if year != 2014}
    people = defaultdict(lambda: defaultdict(list))
    for year, table in years.items():
        for visit in table.to_pylist():
            people[visit["donor_id"]][year].append(visit)

    expected = defaultdict(Counter)
    for history in people.values():
        for year in years:
            away = next((gap for gap in range(1, MEMORY + 1) if year - gap in history), 0)
            now, before = (Counter(visit["type"] for visit in history.get(y, [])) for y in (year, year - 1))
            if now or away:
                last = history[year if now else year - away][-1]
                age = age_on(date(year + 1, start, 1) - timedelta(1), last["birth_date"])
                early = sum(
                    age_on(visit["donation_date"], visit["birth_date"]) < age for visit in history.get(year, [])
                )
                key = (year, last["region"], last["sex"], age, away, state_of(before), state_of(now))
                if age <= 70:
                    expected[key].update(now, donors=1, before_birthday=early)

    moves = register_of(*(table.to_pandas() for table in years.values()), start=start).moves
    assert {key: Counter(row) for key, row in moves.set_index(rules.MOVE_KEYS).to_dict("index").items()} == expected
