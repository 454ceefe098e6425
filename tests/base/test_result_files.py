import csv

import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from bloodcast.base.result_files import read_table, write_table

NAMES = st.text(st.sampled_from("=+-@'\",\t 01eNA<b>東\n"), min_size=1, max_size=6)


@given(st.lists(NAMES, min_size=1, max_size=4))
def test_any_name_comes_back_as_it_was_and_is_no_formula_in_the_file(tmp_path_factory, names):
    path = tmp_path_factory.getbasetemp() / "names.csv"
    write_table(pd.DataFrame({"region": names, "shortfall": -1.5}), path)

    assert read_table(path).values.tolist() == [[name, -1.5] for name in names]
    with path.open(newline="", encoding="utf-8") as file:
        assert not any(row["region"][0] in "=+-@\t" for row in csv.DictReader(file))


HALVES = st.builds(lambda digits, power: (digits + 0.5) / 10**power, st.integers(10**9, 10**10), st.integers(0, 14))
NEAR_POWERS = st.builds(lambda power, off: 10.0**power * (1 + off), st.integers(-6, 11), st.floats(-1e-9, 1e-9))


@given(st.lists(st.floats() | st.floats(-1e6, 1e6) | HALVES | NEAR_POWERS, max_size=30))
def test_figures_have_ten_digits_as_python_writes_them(tmp_path_factory, figures):
    path = tmp_path_factory.getbasetemp() / "figures.csv"
    write_table(pd.DataFrame({"year": 2020, "rate": pd.Series(figures, dtype=float)}), path)

    expected = ["2020," + ("" if figure != figure else f"{figure + 0:.10g}") for figure in figures]
    assert path.read_text().splitlines() == ["year,rate", *expected]
