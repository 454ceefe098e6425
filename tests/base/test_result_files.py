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
