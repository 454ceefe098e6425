"""Counts from a row for each donation, without donor ids."""

import numpy as np
import pandas as pd
import pytest

from bloodcast.inputs.schema import DONATION_COUNTS as COUNTS

ONE = {"fixed": {"donations": "1"}}


def visits(seed=0, size=600):
    random = np.random.default_rng(seed)
    days = pd.Timestamp("2021-01-01") + pd.to_timedelta(np.sort(random.integers(0, 730, size)), "D")
    return pd.DataFrame({"date": days, "sex": random.choice(["M", "F"], size), "age": random.integers(18, 66, size)})


def csv(table):
    return table.to_csv(index=False)


def by_year(table):
    return table["date"].dt.year.value_counts().to_dict()


@pytest.mark.parametrize("seed", range(3))
def test_every_row_counts_once_in_its_own_cell(read, told, seed):
    table = visits(seed).assign(
        blood_group=np.resize(["A", "A+", "O neg", "A-"], 600), region=np.resize([*"NNSWW"], 600)
    )
    table = pd.concat([table, table[:50]])  # two people may be alike
    assert told(csv(table), COUNTS, **ONE) == (by_year(table), "")
    frame = read(None, COUNTS, **ONE).frame
    assert frame.groupby("age_from")["donations"].sum().loc[lambda n: n > 0].to_dict() == dict(
        table["age"].value_counts()
    )
    assert frame.loc[frame["blood_group"] == "A", "donations"].sum() == (table["blood_group"] == "A").sum()


@pytest.mark.parametrize(
    ("header", "given", "born", "age"),
    [
        ("date,dob", "2021-06-15", "1990-06-15", 31),
        ("date,dob", "2021-06-15", "1990-06-16", 30),
        ("採血日,生年月日", "03/06/2021", "25/06/1990", 30),
        ("date,birth_year", "2021-06-15", "1990", 31),
        ("year,birth_date", "2021", "1990-12-31", 31),
        ("date,age", "2021-06-15", "30.9", 30),
    ],
)
def test_age_is_completed_years(rows, header, given, born, age):
    text = f"{header}\n" + f"{given},{born}\n" * 3
    settings = {"date_format": "%d/%m/%Y"} if "/" in given else {}
    assert rows(text, COUNTS, **ONE, **settings) == [(2021, age, age, 3)]


def test_blanks_and_impossible_ages_are_unknown_and_never_taken_from_above(rows):
    text = "year,sex,age\n2021,M,30\n2021,,30\n2021,M,999\n2021,M,\nTotal,,4\n"
    assert rows(text, COUNTS, **ONE) == [
        (2021, "male", -1, -1, 2),
        (2021, "male", 30, 30, 1),
        (2021, "unknown", 30, 30, 1),
    ]


def test_undated_rows_are_counted_and_set_aside(told):
    table = visits()
    table.loc[[5, 300], "date"] = None
    found, warning = told(csv(table), COUNTS, **ONE)
    assert sum(found.values()) == 598 and "2 row(s) have no date" in warning


def test_the_files_of_two_centres_add_up_but_two_exports_do_not(write, told, refusal):
    first, second = visits(1), visits(2)
    write(csv(first), "a.csv")
    write(csv(second), "b.csv")
    assert told(None, COUNTS, files="*.csv", **ONE) == (by_year(pd.concat([first, second])), "")
    write(csv(first[:400]), "a.csv")
    write(csv(first[200:]), "b.csv")
    assert told(None, COUNTS, files="*.csv", **ONE)[0] == by_year(first)
    write(csv(first[200:].assign(age=lambda rows: rows["age"].mask(rows.index == 300, 70))), "b.csv")
    assert "nearly the same" in refusal(None, COUNTS, files="*.csv", **ONE)


def test_numbered_rows_that_are_pasted_twice_count_once(told):
    table = visits().assign(number=range(600))
    found, warning = told(csv(pd.concat([table, table[:100]])), COUNTS, **ONE)
    assert found == by_year(table) and "100 row(s) repeat" in warning


def test_deferred_visits_are_pointed_out(told, advice):
    table = visits().assign(outcome=np.resize(["Donated"] * 9 + ["Deferred"], 600))
    _, warning = told(csv(table), COUNTS, **ONE)
    assert "10.0%" in warning
    assert told(None, COUNTS, **ONE, **advice(warning, "where")) == (by_year(table[table["outcome"] == "Donated"]), "")


def test_a_list_that_ends_early_loses_its_last_year(told):
    table = visits().query("date < '2022-10-20'")
    found, warning = told(csv(table), COUNTS, **ONE)
    assert found == {2021: by_year(table)[2021]} and "2022-11/2022-12" in warning


def test_no_birth_date_is_quoted(refusal):
    message = refusal(csv(visits().drop(columns="age").assign(dob="born 1 Foo 1971")), COUNTS, **ONE)
    assert "birth_date cannot be read" in message and "1971" not in message


def test_only_one_can_be_fixed(refusal):
    assert "only 1" in refusal("year,sex\n2021,M\n", COUNTS, fixed={"donations": "450"})


def test_a_date_is_enough(told, refusal, advice):
    table = visits()
    assert told(csv(table[["date"]]), COUNTS, **ONE) == (by_year(table), "")
    assert told(None, COUNTS, **advice(refusal(csv(table), COUNTS), "fixed")) == (by_year(table), "")
