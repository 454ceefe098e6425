from itertools import product

import numpy as np
import pandas as pd
import pytest
from curious_reader import covering, given_away

from bloodcast.base.terms import ALL, SEXES
from bloodcast.privacy.source import protect

GROUPS, KEYS = ["20-22", "23-25"], ["region", "sex", "age_group", "type"]


def counts_of(values, regions=("north", "south"), ages=range(20, 26), types=("wb400", "plasma")):
    rows = pd.DataFrame(product(regions, SEXES, ages, types), columns=["region", "sex", "age_from", "type"])
    return rows.assign(year=2020, age_to=rows["age_from"], donations=values(len(rows)))


@pytest.mark.parametrize("seed", range(12))
def test_no_small_count_follows_from_those_shown_and_these_stay_true(seed):
    rng = np.random.default_rng(seed)
    below, mean = rng.choice([3, 5, 10]), rng.choice([0.2, 1, 4, 12])
    counts = counts_of(lambda size: rng.poisson(mean * rng.lognormal(0, 1, size)))
    safe, hidden = protect(counts, "donations", below, groups=GROUPS)

    ages = [*map(str, range(20, 26)), *GROUPS, ALL]
    by_region = product(["north", "south", ALL], [*SEXES, ALL], ages, [ALL])
    by_type = product([ALL], [*SEXES, ALL], [*GROUPS, ALL], ["wb400", "plasma"])
    cells = pd.DataFrame([*by_region, *by_type], columns=KEYS)
    shown = covering(cells, safe.assign(age=safe["age_from"]), KEYS) @ safe["donations"].to_numpy()
    shown[cells.merge(hidden, how="left")["year"].notna()] = np.nan
    sums = covering(cells, counts.assign(age=counts["age_from"]), KEYS)
    assert given_away(sums, shown, counts["donations"].to_numpy(), below) == []


def one_line(values, below=5):
    rows = pd.DataFrame({"year": 2020, "region": list("abcd")[: len(values)], "events": values})
    safe, hidden = protect(rows, "events", below)
    return list(safe["events"]), sorted(hidden["region"])


def test_one_small_count_costs_the_smallest_other_and_not_the_total():
    assert one_line([3, 0, 44, 900]) == ([2.5, 0, 44.5, 900], ["a", "c"])


def test_two_small_counts_protect_each_other_unless_their_sum_tells():
    assert one_line([2, 3, 44])[1] == ["a", "b"]
    assert one_line([1, 1, 44])[1] == one_line([4, 4, 44])[1] == ["a", "b", "c"]


def test_a_count_with_only_zeros_beside_it_takes_its_total_along():
    assert one_line([3, 0]) == ([2.5, 0], ["a", ALL])


def test_under_a_threshold_of_two_a_blank_need_not_be_one():
    assert one_line([1, 45], below=2) == ([2, 44], ["a", "b"])


def test_fractions_and_missing_counts_are_no_obstacle():
    values, hidden = one_line([0.4, np.nan, 44.3])
    assert hidden == ["a", "c"]
    assert np.isnan(values[1]) and np.nansum(values) == pytest.approx(44.7)


def test_another_year_changes_no_blank_so_that_editions_cannot_be_set_against_each_other():
    rng = np.random.default_rng(1)
    first, second = (counts_of(lambda size: rng.poisson(4, size)).assign(year=year) for year in (2020, 2019))
    alone, both = (protect(rows, "donations", 5, groups=GROUPS) for rows in (first, pd.concat([second, first])))
    for before, after in zip(alone, both, strict=True):
        pd.testing.assert_frame_equal(before, after.query("year == 2020").reset_index(drop=True), check_dtype=False)


def test_a_group_that_shares_a_hidden_band_is_hidden_too():
    rows = pd.DataFrame({"year": 2020, "age_from": [20, 25, 35], "age_to": [24, 34, 39], "donations": [50, 3, 900]})
    hidden = protect(rows, "donations", 5, groups=["20-29", "30-39"]).hidden
    assert {"25-34", "20-24", "20-29", "30-39"} <= set(hidden["age_group"]) and ALL not in set(hidden["age_group"])
