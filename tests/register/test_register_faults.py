import os
import re

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.config.load import parse_study
from bloodcast.register.read import read_register


@pytest.fixture
def read(register_of):
    """The register, its years, and the English of its warnings."""

    def with_warnings(*files, **settings):
        with notes.collected() as said:
            register = register_of(*files, **settings)
        return register, sorted(set(register.moves["year"])), [text for _, text, _ in said]

    return with_warnings


def test_a_sound_register_gives_no_warning(read, simulated):
    assert read(*simulated.values())[1:] == ([2016, 2017, 2018, 2019, 2020], [])


def test_a_last_year_that_lacks_months_is_left_out(read, simulated):
    *earlier, last = simulated[2018], simulated[2019], simulated[2020]
    part = last[last["donation_date"] < "2020-11"]
    register, _, (warning,) = read(*earlier, part)
    assert "2020 is incomplete" in warning and "2020-11/2020-12" in warning
    assert_frame_equal(register.moves, read(*earlier)[0].moves)
    found = register.quality[["file", "check", "rows", "action"]].values.tolist()
    assert ["c.csv", "in an incomplete year", len(part), "left out"] in found

    _, years, (warning,) = read(*earlier, part, keep_incomplete_years=True)
    assert years[-1] == 2020 and "kept" in warning


def test_calendar_files_leave_two_fiscal_years_incomplete(read, simulated):
    _, years, warnings = read(*simulated.values(), start=4)
    assert years == [2016, 2017, 2018, 2019]
    assert "2015-04/2015-12" in warnings[0] and "2021-01/2021-03" in warnings[1]
    with pytest.raises(InputError, match="no year is complete.*year_start_month"):
        read(simulated[2020], start=4)


def test_a_month_missing_in_the_middle_leaves_its_year_out_and_unlinked(read, simulated):
    rows = pd.concat(simulated.values())
    register, years, (warning,) = read(rows[~rows["donation_date"].str.startswith("2018-07")])
    assert years == [2016, 2017, 2019, 2020] and "months 2018-07." in warning
    assert set(register.moves.query("year == 2019")["previous"]) == {"none"}


def test_a_missing_year_is_named(read, simulated):
    _, years, (warning,) = read(*(rows for year, rows in simulated.items() if year != 2018))
    assert years == [2016, 2017, 2019, 2020] and "nothing for 2018" in warning


def test_mistyped_dates_make_no_year_of_their_own(read, simulated):
    strays = [f"S{month},male,1990-01-01,2031-{month:02}-01,wb400,Area01" for month in range(1, 13)]
    _, years, (warning,) = read(*simulated.values(), strays)
    assert years == list(simulated) and "2031 is incomplete" in warning


def test_a_service_that_collects_in_one_season_has_whole_years(read, simulated):
    summers = [rows[rows["donation_date"].between(f"{year}-04", f"{year}-10")] for year, rows in simulated.items()]
    assert read(pd.concat(summers))[1:] == (list(simulated), [])
    drives = [rows.assign(donation_date=f"{year}-0{year % 5 + 1}-15") for year, rows in simulated.items()]
    assert read(pd.concat(rows.drop_duplicates("donor_id") for rows in drives))[1:] == (list(simulated), [])


def test_records_that_end_within_the_last_month_are_kept_with_a_warning(read, simulated):
    rows = pd.concat(simulated.values())
    _, years, (warning,) = read(rows[rows["donation_date"] <= "2020-12-12"])
    assert years[-1] == 2020 and "end on 2020-12-12" in warning


@pytest.mark.parametrize(
    ("first", "last", "said"),
    [
        ("2018-07-06", "2018-07-22", "from 2018-07-0. to 2018-07-2.*2018 lacks about [456]%"),
        ("2019-02-20", "2019-03-08", "from 2019-02-.. to 2019-03-"),
        ("2016-01-01", "2016-01-12", "from 2016-01-01 to 2016-01-1"),
        ("2020-12-26", "2020-12-31", "end on 2020-12-25"),
    ],
)
def test_days_without_records_in_a_whole_year_get_a_warning(read, simulated, first, last, said):
    rows = pd.concat(simulated.values())
    _, years, (warning,) = read(rows[~rows["donation_date"].between(first, last)])
    assert years == list(simulated) and re.search(said, warning)


def test_usual_closures_and_sparse_sessions_are_no_holes(read, simulated):
    rows = pd.concat(simulated.values())
    day = pd.to_datetime(rows["donation_date"])
    new_year = day - pd.to_datetime(
        day.dt.year.map(
            {2016: "2016-02-08", 2017: "2017-01-28", 2018: "2018-02-16", 2019: "2019-02-05", 2020: "2020-01-25"}
        )
    )
    closed = new_year.dt.days.between(0, 8) | day.dt.day_of_year.between(357, 366) | (day.dt.day_of_week > 4)
    drive_days = np.random.default_rng(1).choice(day.unique(), 400)
    for kept in (~closed, day.dt.day_of_week == 1, day.isin(drive_days), rows["donor_id"].str[-2:] < "06"):
        assert not [warning for warning in read(rows[kept])[2] if "next to nothing" in warning or "end on" in warning]


@pytest.mark.parametrize("changed", ["0123456789", "012345"])
def test_reissued_ids_stop_the_run_unless_overridden(read, simulated, changed):
    *earlier, last = simulated[2018], simulated[2019], simulated[2020]
    ids = last["donor_id"]
    reissued = last.assign(donor_id=ids.mask(ids.str[-1].isin(list(changed)), "N" + ids))
    with pytest.raises(InputError, match="link from 2019 to 2020.*check_links: false"):
        read(*earlier, reissued)
    _, years, (warning,) = read(*earlier, reissued, check_links=False)
    assert years[-1] == 2020 and "link from 2019 to 2020" in warning


def test_ids_that_are_new_every_year_stop_the_run(read, simulated):
    with pytest.raises(InputError, match="Only 0% of donors link from 2016 to 2017"):
        read(*(rows.assign(donor_id=rows["donor_id"] + f"-{year}") for year, rows in simulated.items()))


def test_ids_that_are_handed_to_other_people_stop_the_run(read, simulated):
    with pytest.raises(InputError, match="change sex or birth date"):
        read(*(rows.assign(donor_id=pd.factorize(rows["donor_id"])[0]) for rows in simulated.values()))


def test_a_service_that_halves_has_not_lost_its_links(read, simulated):
    *earlier, last = simulated.values()
    assert read(*earlier, last[last["donor_id"].str[-1] < "4"])[2] == []


def test_a_placeholder_id_gets_a_warning(read, simulated):
    rows = simulated[2020]
    (warning,) = read(rows.assign(donor_id=rows["donor_id"].mask(rows.index % 8 == 0, "99999")))[2]
    assert "several people" in warning and "99999" not in warning


@pytest.mark.parametrize(
    "spoil",
    [
        lambda rows: rows.rename(columns={"donor_id": "card"}),
        lambda rows: rows.replace({"male": "1", "female": "2"}),
        lambda rows: rows.assign(type=rows["type"].replace("plasma", "")),
        lambda rows: rows.assign(donations=rows.groupby("donor_id")["type"].transform("size") + 2),
    ],
)
def test_files_with_one_fault_get_one_message(register_of, simulated, spoil):
    with pytest.raises(InputError) as stopped:
        register_of(*(spoil(simulated[year]) for year in (2018, 2019, 2020)))
    (problem,) = stopped.value.problems
    assert all(f"{letter}.csv" in problem for letter in "abc")


def test_files_whose_names_are_not_utf8_are_read_and_told_apart(tmp_path, simulated):
    for name, year in (("献血", 2019), ("血液", 2020)):
        simulated[year].to_csv(tmp_path / os.fsdecode(f"{name}.csv".encode("cp932")), index=False)
    study = parse_study({"donations": {"records": {"files": "*.csv"}}, "population": {"observed": {"files": "unread"}}})
    used = read_register(study, tmp_path).quality.query("check == 'rows used'").set_index("file")["rows"]
    assert used.to_dict() == {r"\x8c\xa3\x8c\x8c.csv": len(simulated[2019]), r"\x8c\x8c\x89t.csv": len(simulated[2020])}
