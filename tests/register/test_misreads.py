"""Records that would give a wrong total stop or warn, and following the advice gives the right one."""

import re

import numpy as np
import pandas as pd
import pytest
import yaml

from bloodcast.base.errors import InputError
from bloodcast.inputs import limits


def total(register):
    return register.record_counts["donations"].sum()


def undated(visits):
    return visits.assign(year=visits["donation_date"].str[:4]).drop(columns="donation_date")


EXPORTS = {
    "new ids": lambda rows: rows.assign(donor_id="N" + rows["donor_id"]),
    "zeros lost": lambda rows: rows.assign(donor_id=rows["donor_id"].str.lstrip("0")),
    "one month, new ids": lambda rows: rows[rows["donation_date"] > "2020-12"].assign(
        donor_id=lambda r: "N" + r.donor_id
    ),
}


@pytest.mark.parametrize("export", EXPORTS)
def test_visits_exported_again_under_other_ids_stop_the_run(register_of, visits, export, warnings):
    with pytest.raises(InputError, match="a.csv and b.csv seem to hold the same visits.*check_links: false"):
        register_of(visits, EXPORTS[export](visits))
    assert total(register_of(visits, EXPORTS[export](visits), check_links=False)) > len(visits)
    assert "Both are counted" in warnings()[-1]


def test_so_do_those_without_dates_and_those_within_one_file(register_of, visits, warnings):
    yearly = undated(visits.assign(birth_date=visits["birth_date"].str[:4]))
    with pytest.raises(InputError, match="same visits of 2019 twice"):
        register_of(yearly, EXPORTS["new ids"](yearly))
    for rows in (visits, yearly):
        with pytest.raises(InputError, match="Nearly every visit of 2019"):
            register_of(pd.concat([rows, EXPORTS["new ids"](rows)]))
    register_of(pd.concat([visits, EXPORTS["zeros lost"](visits)]))
    assert re.match("About (9|1.)% of the visits seem to be there twice", warnings()[0])


@pytest.mark.parametrize("births", ["dates", "years", "decades"])
@pytest.mark.parametrize("days", [3, 40, 0])
def test_lookalikes_by_chance_in_busy_centres_are_no_alarm(register_of, warnings, births, days):
    rng, size = np.random.default_rng(days), 6_000
    born = pd.Series(np.datetime64("1975-01-01") + rng.integers(9_000, size=size)).astype(str)
    rows = pd.DataFrame({"donor_id": range(size), "sex": rng.choice(["M", "F"], size), "type": "wb400"})
    rows["birth_date"] = {"dates": born, "years": born.str[:4], "decades": born.str[:3] + "5"}[births]
    rows["donation_date"] = np.datetime64("2020-06-01") + rng.integers(days or 1, size=size)
    rows = rows.astype(str) if days else undated(rows.astype(str))
    assert total(register_of(rows[::3], rows[1::3], rows[2::3], keep_incomplete_years=True)) == size
    assert not [warning for warning in warnings() if "there twice" in warning or "repeats" in warning]


def test_a_year_without_dates_in_two_files_gets_a_warning(register_of, visits, warnings):
    rows = undated(visits)
    register_of(rows.query("year == '2019'"), rows)
    assert warnings()[0].startswith("b.csv repeats the rows that a.csv has for 2019.")
    first_half = visits["donation_date"].str[5:7] < "07"
    assert total(register_of(rows[first_half], rows[~first_half], ages=(16, 70))) == len(rows) and not warnings()


def test_a_year_without_dates_pasted_twice_stops_the_run(register_of, visits):
    rows = undated(visits)
    with pytest.raises(InputError, match="a.csv: nearly every row of 2020 is there twice"):
        register_of(pd.concat([rows, rows.query("year == '2020'")]))


def test_zeros_lost_in_one_year_get_a_warning(register_of, simulated, warnings):
    register_of(simulated[2019], EXPORTS["zeros lost"](simulated[2020]))
    assert "a.csv have leading zeros, and those in b.csv seem to have lost them" in warnings()[0]


def test_a_centre_whose_records_end_early_gets_a_warning(register_of, visits, warnings):
    late = visits["donation_date"] >= "2020-08"
    register_of(visits[~(late & (visits["region"] == "Area01"))])
    assert re.match("From 2020-08 on, the records have [45].% fewer", warnings()[0])
    register_of(visits[~late], visits)
    assert not warnings()


def test_a_misspelt_where_gets_a_warning(register_of, simulated, warnings):
    without_plasma = simulated[2019].query("type != 'plasma'")
    register_of(without_plasma, simulated[2020], where={"type": ["400mL", "plasma", "platlet"]})
    assert [text[:53] for text in warnings()] == ["donations.records.where: no row has type: 'platlet'. "]


def test_a_file_of_deferrals_among_the_records_gets_a_warning(register_of, simulated, warnings):
    register_of(simulated[2020][50:], simulated[2020][:50].assign(deferral_reason="travel"))
    assert "every row of b.csv" in warnings()[0]


def test_a_row_per_component_is_one_donation(register_of, visits):
    whole = visits[visits["type"].isin(["wb400", "platelet"])]
    rows = pd.concat([whole.assign(type="plasma"), visits, whole[::2].assign(type="platelet")])
    with pytest.raises(InputError, match="same day.*row per component.*one_per_day: true"):
        register_of(rows)
    once = register_of(rows, one_per_day=True)
    assert once.record_counts.groupby("type")["donations"].sum().to_dict() == visits["type"].value_counts().to_dict()
    assert once.quality.query("check == 'rows used'")["rows"].item() == len(visits)
    assert total(register_of(rows, one_per_day=False)) == len(rows.drop_duplicates())


@pytest.mark.parametrize(
    ("keys", "how"),
    [(["year", "type"], "size"), (["year"], "size"), ([], "size"), (["year"], "cumcount")],
    ids=["by type", "yearly", "lifetime", "running"],
)
def test_a_donors_total_on_every_row_stops_the_run(register_of, visits, keys, how):
    rows = undated(visits)
    rows["n"] = rows.groupby(["donor_id", *keys])["sex"].transform(how) + (how == "cumcount")
    settings = {"columns": {"donations": "n"}, "ages": (16, 70)}
    with pytest.raises(InputError, match="'n' seems to repeat each donor's total.*fixed: {donations: 1}"):
        register_of(rows, **settings)
    assert total(register_of(rows, fixed={"donations": 1}, **settings)) == len(rows)


def test_so_does_a_total_that_takes_in_earlier_years(register_of, visits):
    rows = undated(visits)
    rows["donations"] = rows.groupby("donor_id")["sex"].transform("size") + rows["donor_id"].str[-1].astype(int)
    with pytest.raises(InputError, match="seems to repeat each donor's total"):
        register_of(rows)


def test_true_counts_by_half_year_add_up(register_of, visits):
    rows = undated(visits.assign(half=visits["donation_date"].str[5:7] < "07"))
    assert total(register_of(rows.value_counts().rename("donations").reset_index(), ages=(16, 70))) == len(rows)


@pytest.mark.parametrize(
    ("header", "gave", "did_not"),
    [
        ("donor_status", ["Accepted"], ["Deferred", "Rejected"]),
        ("判定", ["適"], ["不適"]),
        ("esito", ["IDONEO"], ["NON IDONEO", "SOSPESO"]),
        ("채혈결과", ["적격"], ["부적격"]),
        ("c7", ["Spende", "Erstspende"], ["Rückstellung"]),
        ("deferred", ["0"], ["1"]),
        ("deferral reason", [""], ["low Hb", "travel, recent"]),
        ("Volume (mL)", ["450", "470 ml", "0,45"], ["0", ""]),
        ("採血量", ["400", "200"], ["0"]),
        ("outcome", ["A"], ["D"]),
        ("donated", ["yes"], ["no"]),
    ],
)
def test_visits_without_a_donation_are_pointed_out(register_of, simulated, warnings, header, gave, did_not):
    rows, rng = simulated[2020].copy(), np.random.default_rng(1)
    deferred = rng.random(len(rows)) < 0.1
    rows[header] = np.where(deferred, rng.choice(did_not, len(rows)), rng.choice(gave, len(rows)))
    register_of(rows)
    (warning,) = warnings()
    advice = yaml.safe_load(warning[warning.index("where: ") :])
    assert total(register_of(rows, **advice)) == sum(~deferred) and not warnings()


def test_columns_that_mark_no_deferral_are_no_alarm(register_of, simulated, warnings):
    odd = simulated[2020].index % 2 == 0
    pairs = {
        "donor_status": ("new", "regular"),
        "marital_status": ("S", "M"),
        "volume": ("450", "200"),
        "previous_deferrals": ("0", "2"),
        "hb_result": ("13.1", "14.0"),
        "status": ("A", "A"),
    }
    register_of(simulated[2020].assign(**{name: np.where(odd, *pair) for name, pair in pairs.items()}))
    assert not warnings()


def test_a_short_or_undecodable_status_costs_no_row(register_of):
    rows = b"donor_id,sex,birth_year,year,type,status\nA,M,1980,2020,PC\nB,M,1980,2020,PC,\x81\nC,M,1980,2020,PC,ok\n"
    assert total(register_of(rows)) == 3


def test_a_file_that_ends_at_a_spreadsheets_last_row_gets_a_warning(register_of, visits, warnings, monkeypatch):
    monkeypatch.setattr(limits, "SPREADSHEET_ROWS", (2048,))
    rows = visits.sort_values("donor_id").assign(note="two\nlines")
    register_of(rows[:2047])
    assert "a.csv ends at row 2,048" in warnings()[0]
    register_of(rows[:2060])
    assert not warnings()


@pytest.mark.parametrize("apart", [1, 100])
def test_rows_between_ditto_marks_are_not_swallowed(register_of, visits, apart):
    lines = [f"{line}," + '"' * (i in (900, 900 + apart)) for i, line in enumerate(visits.to_csv(index=False).split())]
    with pytest.raises(InputError, match="row 901: a quotation mark"):
        register_of("\n".join(lines).encode())


def test_an_inch_mark_among_notes_of_several_lines_is_text(register_of, visits):
    header, *lines = visits.to_csv(index=False).split()
    remarks = ['5ft 10"' if i == 50 else '"a\nb, c"' * (i % 3 == 0) for i in range(len(lines))]
    rows = [f"{line},{remark}" for line, remark in zip(lines, remarks, strict=True)]
    assert total(register_of(rows, header=f"{header},note")) == len(visits)
