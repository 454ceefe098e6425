import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from bloodcast.base.errors import InputError
from bloodcast.config.load import load_study
from bloodcast.register import days
from bloodcast.register.ids import id_keys
from bloodcast.register.read import read_register
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study

GOOD = [f"ZX90{number:03},male,1980-05-05,2020-06-01,wb400,North" for number in range(30)]


def keys(*ids):
    return id_keys(pa.array(ids, pa.string())).tolist()


def test_ids_are_text():
    ids = ["ab1", "AB1", "0012", "12", "12E3", "12000", "12.5", "12.50", "A1.0", "A1", "1.0.0", "1.0"]
    assert len(set(keys(*ids))) == len(ids)


@pytest.mark.parametrize(
    "form",
    [
        "27085630.0",
        "27085630.00",
        " 27085630\t",
        "２７０８５６３０",
        '="27085630"',
        "\ufeff27085630",
        "27085630.0\u3000",
    ],
)
def test_what_exports_do_to_an_id_is_undone(form):
    assert keys(form, "7")[0] == keys("27085630")[0]


@given(st.lists(st.text("0123456789abAB-é漢", min_size=2, max_size=30), min_size=1, max_size=12))
def test_a_key_depends_on_its_id_alone(ids):
    together = keys(*ids)
    assert together == [keys(one)[0] for one in ids]
    assert len(set(together)) == len(set(ids))
    assert id_keys(pa.array(ids)[1:]).tolist() == together[1:]


def test_serial_ids_get_distinct_and_evenly_spread_keys():
    found = id_keys(pa.array(np.arange(10**9, 10**9 + 320_000)).cast(pa.string()))
    assert len(pd.unique(found)) == 320_000
    assert abs(np.bincount((found >> np.uint64(59)).astype(int)) - 10_000).max() < 400


@given(st.dates(), st.dates(), st.integers(1, 12))
def test_stamps_give_completed_years_and_the_fiscal_year(born, gave, start):
    stamps = days.stamps(np.array([born, gave], "datetime64[D]"), start)
    assert (stamps[1] - stamps[0]) // days.YEAR == gave.year - born.year - (
        (gave.month, gave.day) < (born.month, born.day)
    )
    assert stamps[1] // days.YEAR == gave.year - (gave.month < start)
    assert days.calendar_year(stamps, start).tolist() == [born.year, gave.year]


@pytest.mark.parametrize(
    ("row", "check"),
    [
        (",male,1980-05-05,2020-06-01,wb400,North", "donor id missing"),
        ("NULL,male,1980-05-05,2020-06-01,wb400,North", "donor id missing"),
        ("X,male,1980-05-05,2020-02-30,wb400,North", "donation date or year missing or unreadable"),
        ("X,male,,2020-06-01,wb400,North", "birth date or year missing or unreadable"),
        ("X,,1980-05-05,2020-06-01,wb400,North", "sex missing"),
        ("X,male,1980-05-05,2020-06-01,,North", "type missing"),
        ("X,male,1900-01-01,2020-06-01,wb400,North", "impossible age"),
        ("X,male,2021-01-01,2020-06-01,wb400,North", "impossible age"),
        ("X,male,2004-06-02,2020-06-01,wb400,North", "outside the age limits"),
        ("X,male,1950-06-01,2020-06-01,wb400,North", "outside the age limits"),
        ("X,male,1980-05-05", "row with too few or too many cells"),
    ],
)
def test_a_faulty_row_is_set_aside_and_counted(register_of, row, check):
    rows = [*GOOD[:10], row, *GOOD[10:]]
    register = register_of(rows, keep_incomplete_years=True)
    assert register.quality[["file", "check", "rows", "action"]].values.tolist() == [
        ["a.csv", "rows read", 31, "read"],
        ["a.csv", check, 1, "set aside"],
        ["a.csv", "rows used", 30, "kept"],
    ]
    assert register.record_counts.values.tolist() == [[2020, "North", "male", 40, "wb400", 30]]
    with pytest.raises(InputError, match=f"a.csv: 1 of 31 rows.*{check}.*max_set_aside"):
        register_of(rows, max_set_aside=0.03)


def test_too_many_rows_set_aside_name_their_rows_and_no_id(register_of):
    swapped = [f"ZX91{number:03},male,2020-06-01,1980-05-05,wb400,North" for number in range(4)]
    with pytest.raises(InputError, match=r"impossible age \(4, first in row 32, 33, 34\).*swapped") as caught:
        register_of(GOOD + swapped)
    assert "ZX9" not in str(caught.value)


def test_unknown_codes_name_the_key_that_maps_them(register_of):
    rows = ["A,1,1980-05-05,2020-06-01,wb400,North", *(f"B{i},2,1980-05-05,2020-06-01,SANGUE,North" for i in range(10))]
    with pytest.raises(InputError) as caught:
        register_of(rows)
    sex, kind = caught.value.problems
    assert "a.csv, row 2" in sex and "values: {sex:" in sex
    assert "a.csv, row 3" in kind and "values: {type:" in kind and "SANGUE" in kind

    register = register_of(rows, values={"sex": {"1": "male", "2": "female"}, "type": {"SANGUE": "wb400"}})
    assert register.record_counts[["sex", "type"]].values.tolist() == [["female", "wb400"], ["male", "wb400"]]


def test_an_id_that_slips_into_a_column_of_codes_is_not_shown(register_of):
    with pytest.raises(InputError, match="row 32") as caught:
        register_of([*GOOD, "male,ZX91234,1980-05-05,2020-06-01,wb400,North"])
    assert "ZX9" not in str(caught.value)


def test_a_code_that_where_leaves_out_is_no_error(register_of):
    rows = [*GOOD[:3], "X,male,1980-05-05,2020-06-01,autologous,North"]
    assert register_of(rows, where={"type": "wb400"}).record_counts["donations"].sum() == 3


def test_counts_in_a_row_must_be_whole_and_zero_is_no_fault(register_of):
    rows = [
        f"D{number},male,1980,2020,wb400,{count}" for number, count in enumerate(["2", "3.0", "0", "-1", "1.5", ""])
    ]
    register = register_of(rows, header="donor_id,sex,birth_year,year,type,donations", max_set_aside=0.6)
    assert register.record_counts.values.tolist() == [[2020, "all", "male", 40, "wb400", 5]]
    assert register.quality["rows"].tolist() == [6, 1, 3, 2]


def test_a_japanese_export_gives_the_clean_result(register_of, simulated):
    def era(text):
        year, month, day = map(int, text.split("-"))
        name, zero = ("令和", 2018) if text >= "2019-05" else ("平成", 1988) if text >= "1989-01-08" else ("昭和", 1925)
        return f"{name}{year - zero if year - zero > 1 else '元'}年{month}月{day}日"

    clean = simulated[2019]
    export = clean.assign(
        sex=clean["sex"].map({"male": "男", "female": "女"}),
        birth_date=clean["birth_date"].map(era),
        donation_date=clean["donation_date"].map(era),
        type=clean["type"].map({"wb200": "200mL", "wb400": "400mL", "plasma": "血漿", "platelet": "血小板"}),
    ).set_axis(["献血者コード", "性別", "生年月日", "採血日", "献血種類", "都道府県"], axis=1)
    assert_frame_equal(register_of(export.to_csv(index=False).encode("cp932")).moves, register_of(clean).moves)


@pytest.mark.parametrize(("day", "date_format"), [("2020-04-03T", None), ("03/04/2020 ", "%d/%m/%Y %H:%M")])
def test_the_time_of_day_does_not_part_a_repeated_visit(register_of, day, date_format):
    rows = [f"A,male,1980-03-20,{day}{time},wb400,North" for time in ("9:05", "16:30")]
    counts = register_of(rows, date_format=date_format).record_counts
    assert counts[["age", "donations"]].values.tolist() == [[40, 1]]


def test_files_without_usable_rows_are_a_clear_error(register_of):
    with pytest.raises(InputError, match="no usable rows"):
        register_of([])
    assert register_of([], GOOD[:1]).record_counts["donations"].tolist() == [1]


def test_checking_lists_the_problems_of_all_files_and_writes_nothing(tmp_path):
    write_study(tmp_path, Simulation(people=5_000, first_year=2018))
    for year, (old, new) in {2018: ("plasma", "whey"), 2019: ("birth_date", "star_sign")}.items():
        path = tmp_path / "records" / f"{year}.csv"
        path.write_text(path.read_text().replace(old, new))
    before = sorted(tmp_path.rglob("*"))
    understood = []
    with pytest.raises(InputError) as caught:
        read_register(load_study(tmp_path), tmp_path, 2, understood)
    problems = caught.value.problems
    assert [line.split(":")[0] for line in understood] == ["records/2020.csv"]
    assert len(problems) == 2 and "whey" in problems[0] and "records/2019.csv" in problems[1]
    assert sorted(tmp_path.rglob("*")) == before


def test_trieste_gives_its_known_total(reference):
    folder = reference / "studies" / "trieste"
    counts = read_register(load_study(folder), folder).record_counts
    assert counts.groupby("year")["donations"].sum()[2018] == 20_349


def test_a_donors_running_total_is_not_taken_for_the_visits_count(register_of, simulated):
    records = simulated[2020].assign(献血回数=12)
    with pytest.raises(InputError, match="'献血回数' gives 12.0 donations per visit"):
        register_of(records)
    assert register_of(records, fixed={"donations": 1}).record_counts.donations.sum() == len(records)
    assert register_of(records, columns={"donations": "献血回数"}).record_counts.donations.sum() == 12 * len(records)
