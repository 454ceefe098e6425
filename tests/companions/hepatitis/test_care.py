import numpy as np
import pytest
import yaml

import bloodcast
from bloodcast.base.errors import InputError

CLASSES = "virus,undiagnosed,in_care,not_in_care,new_infections\n"
CARRIERS = {"first_time_donors": {"files": "donors.csv"}, "population": {"files": "people.csv"}, "ages": [20, 39]}


def run(folder, part, text, carriers=None, **keys):
    (folder / "care.csv").write_text(text)
    section = {"care": {part: {"files": "care.csv"}}}
    if carriers:
        section["carriers"] = CARRIERS
        rows = "".join(f"HCV,{sex},20-39,1000,{carriers}\n" for sex in ("female", "male"))
        (folder / "donors.csv").write_text("virus,sex,age,tested,positive\n" + rows)
        rows = "".join(f"2020,{sex},{age},5000\n" for sex in ("female", "male") for age in range(80))
        (folder / "people.csv").write_text("year,sex,age,population\n" + rows)
    (folder / "config.yaml").write_text(yaml.safe_dump({"hepatitis": section, **keys}))
    return bloodcast.forecast(folder)[f"hepatitis_{part}"]


def steps(*people):
    rows = [f"HCV,{name},{order},{count}\n" for order, (name, count) in enumerate(zip("zyxwv", people, strict=False))]
    return "virus,step,order,people\n" + "".join(rows)


def same(column, values):
    return list(column) == pytest.approx(values, nan_ok=True)


def test_the_undiagnosed_are_the_estimate_unless_they_are_given(tmp_path):
    table = run(tmp_path, "classes", CLASSES + "HBV,500,300,150,50\nHCV,,1000,900,100\n", carriers=10)
    assert same(table["people"], [500, 300, 150, 50, 1000, 2000, 1000, 900, 100, 4000])  # 1% of 200,000
    assert same(table["share"], [0.5, 0.3, 0.15, 0.05, 1, 0.5, 0.25, 0.225, 0.025, 1])
    assert list(np.flatnonzero(table["estimated"])) == [5, 9] and table["lo95"][5] < 2000 < table["hi95"][5]


def test_a_class_without_a_figure_leaves_no_total(tmp_path):
    assert same(run(tmp_path, "classes", CLASSES + "HBV,500,300,150,\n")["people"], [500, 300, 150, np.nan, np.nan])


def test_a_cascade_follows_its_order_and_no_step_is_taken_for_a_total(tmp_path):
    table = run(tmp_path, "cascade", steps(1000, 500, 300, 200))
    assert list(table["step"]) == list("zyxw")
    assert same(table["share"], [1, 0.5, 0.3, 0.2]) and same(table["retained"], [np.nan, 0.5, 0.6, 2 / 3])


@pytest.mark.parametrize(
    ("part", "text", "message"),
    [
        ("classes", CLASSES + "HBV,,300,150,50\n", "no figure for the undiagnosed carriers of HBV"),
        ("cascade", steps(100, 40, 50), "more people reach 'x' than the step before it, 'y'"),
        ("cascade", steps(100, 40).replace(",1,", ",0,"), "two steps of HCV have the order 0"),
    ],
)
def test_figures_that_make_no_sense_are_explained(tmp_path, part, text, message):
    with pytest.raises(InputError, match=message):
        run(tmp_path, part, text)


@pytest.mark.parametrize(("row", "positive", "hidden"), [("HCV,500,300,150,3", 0, 3), ("HCV,,300,150,50", 2, 0)])
def test_a_small_class_or_an_estimate_from_few_cannot_be_worked_out(tmp_path, row, positive, hidden):
    table = run(tmp_path, "classes", f"{CLASSES}{row}\n", positive, suppress_below=5)
    assert list(np.flatnonzero(table["people"].isna())) == [hidden, 4]
    assert table[["share", "lo95", "hi95"]].isna().all(axis=None)


def test_a_step_that_few_reach_or_few_miss_is_hidden(tmp_path):
    table = run(tmp_path, "cascade", steps(100, 98, 60, 30, 3), suppress_below=5)
    assert same(table["people"], [100, np.nan, 60, 30, np.nan]) and same(table["share"], [1, np.nan, 0.6, 0.3, np.nan])
    assert same(table["retained"], [np.nan, np.nan, np.nan, 0.5, np.nan])
