"""Several tables that break the same counts down in different ways."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from curious_reader import covering, given_away

from bloodcast.base.frames import with_totals
from bloodcast.base.terms import ALL, SEXES, UNKNOWN, UNKNOWN_AGE, band_label
from bloodcast.privacy.source import protect_margins

KEYS = ["region", "sex", "age_group", "type", "blood_group"]
LAYOUTS = [
    [(["sex"], 1), (["region"], 0), (["type"], 0), ([], 0)],
    [(["sex"], 1), (["region"], 2), (["sex", "type"], 0)],
    [(["sex", "region"], 0), (["sex", "blood_group"], 0), ([], 2), (["type"], 4)],
]
"""Each table's breakdowns, and the width of its age bands."""


def margin(finest, by, width):
    if width:
        first = finest["age"] // width * width
        finest, by = finest.assign(age_from=first, age_to=first + width - 1), [*by, "age_from", "age_to"]
    return finest.groupby(["year", *by], as_index=False)["donations"].sum()


def as_published(table, hidden):
    if "age_from" in table:
        table = table.assign(age_group=list(map(band_label, table["age_from"], table["age_to"])))
    cells = with_totals(table.reindex(columns=[*KEYS, "donations"], fill_value=ALL), KEYS, ["donations"])
    blank = cells.merge(hidden.reindex(columns=[*KEYS, "year"], fill_value=ALL), how="left")["year"].notna()
    return cells.assign(donations=cells["donations"].mask(blank))


@pytest.mark.parametrize("seed", range(6))
def test_no_small_count_follows_from_all_the_tables_together(seed):
    rng = np.random.default_rng(seed)
    levels = product(["north", "south"], SEXES, range(20, 24), ["wb400", "plasma"], ["A", "O"])
    finest = pd.DataFrame(levels, columns=["region", "sex", "age", "type", "blood_group"]).assign(year=2020)
    finest["donations"] = rng.poisson(rng.choice([0.15, 0.3, 0.5]) * np.where(finest["sex"] == "male", 1, 0.25))
    tables = [margin(finest, *layout) for layout in LAYOUTS[seed % 3]]
    safe, hidden = protect_margins(tables, "donations", 5, groups=["20-23"])
    cells = pd.concat([as_published(table, hidden) for table in safe])
    assert cells["donations"].hasnans
    shown, truth = cells["donations"].to_numpy(), finest["donations"].to_numpy()
    assert given_away(covering(cells, finest, KEYS), shown, truth, 5) == []


def test_a_total_that_one_table_shows_protects_nothing_in_another():
    by_sex = pd.DataFrame({"year": 2020, "sex": SEXES, "donations": [3, 95]})
    by_both = pd.DataFrame(product([2020], SEXES, "ab"), columns=["year", "sex", "region"])
    (first, second), _ = protect_margins([by_sex, by_both.assign(donations=[3, 0, 42, 53])], "donations", 5)
    assert list(first["donations"]) == list(second.groupby("sex")["donations"].sum()) == [2.5, 95.5]


def test_tables_may_differ_in_their_years_their_totals_and_their_unknowns():
    totals = pd.DataFrame({"year": [2019, 2020], "donations": [90, 101]})
    ages = pd.DataFrame({"year": 2020, "age_from": [UNKNOWN_AGE, 20, 30], "age_to": [UNKNOWN_AGE, 29, 39]})
    types = pd.DataFrame({"year": 2020, "type": ["plasma", UNKNOWN, "wb400"], "donations": [25, 2, 73]})
    tables = [totals, ages.assign(donations=[3, 44, 53]), types]
    safe, hidden = protect_margins(tables, "donations", 5, groups=["20-29", "30-39"])
    assert [table["donations"].sum() for table in safe] == pytest.approx([191, 100, 100])
    assert set(hidden["age_group"]) == {"-1", "20-29", ALL} and set(hidden["type"]) == {UNKNOWN, "plasma", ALL}
