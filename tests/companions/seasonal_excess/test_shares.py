import numpy as np
import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.seasonal_excess import shares
from bloodcast.companions.seasonal_excess.config import ByAge, SeasonalExcess

FILE = {"files": "unused.csv"}
AGES = pd.DataFrame(
    {
        "season": np.repeat([2000, 2001, 2002], 3),
        "age_group": ["0-64", "65+", "all"] * 3,
        "excess": [200, 1800, 2000, 30, 10, 40, 0, 0, 0],
        "standardised_rate": [1, 3, 4, 0.15, 0.01, 0.16, 0, 0, 0],
    }
)


def seasons(excess, months=12):
    table = pd.DataFrame({"season": 2000 + np.arange(len(excess)), "months": months, "excess": excess})
    return table.assign(excess_low=table["excess"] / 2, excess_high=table["excess"] * 1.5)


def test_the_young_share_is_of_the_standardised_rate_and_small_seasons_have_none():
    table = shares.with_age_shares(AGES, ByAge(counts=FILE, population=FILE, standard=FILE, least_excess=1000))
    assert table["share"].dropna().tolist() == [0.1, 0.9, 1] and table["young_share"].dropna().to_dict() == {2: 0.25}
    assert shares.with_age_shares(AGES, ByAge(counts=FILE))["young_share"].dropna().to_dict() == {2: 0.1, 5: 0.75}


def test_an_age_limit_inside_a_band_is_refused_only_if_it_was_asked_for():
    with pytest.raises(InputError, match=r"young_below is 60.*\(65\)"):
        shares.with_age_shares(AGES, ByAge(counts=FILE, young_below=60))
    with notes.collected() as told:
        table = shares.with_age_shares(AGES.replace({"0-64": "0-69", "65+": "70+"}), ByAge(counts=FILE))
    assert table["young_share"].isna().all() and [note.level for note in told] == ["assumption"]


def test_eras_are_divided_by_the_last_one_age_by_age_and_in_total_after_standardising():
    eras = pd.DataFrame({"era": ["early"] * 3 + ["late"] * 3, "age_group": ["0-64", "65+", "all"] * 2, "excess": 7.0})
    eras = eras.assign(rate=[1, 60, 5, 0, 20, 5], standardised_rate=[0.9, 6, 6.9, 0, 2, 2])
    base = SeasonalExcess(counts=FILE, eras={"early": (1, 2), "late": (3, 4)}).base_era
    assert list(shares.with_ratios(eras, base)["ratio"]) == pytest.approx([np.nan, 3, 3.45, np.nan, 1, 1], nan_ok=True)
    with pytest.raises(ValueError, match="there is no era 'Late'"):
        SeasonalExcess(counts=FILE, eras={"late": (3, 4)}, reference_era="Late")


def test_the_certified_share_takes_all_months_of_a_complete_season():
    months = pd.DataFrame({"season": np.repeat([2000, 2001, 2002], 12), "cause_events": [10.0] * 35 + [np.nan]})
    table = shares.certified(months, seasons([1200, 0, 500]))
    assert list(table["cause_events"]) == [120, 120]
    assert list(table["certified_share"]) == pytest.approx([0.1, np.nan], nan_ok=True)


def test_an_incomplete_pandemic_season_is_named_and_an_absent_one_refused():
    with notes.collected() as told:
        table = shares.pandemics(seasons([900, 300, 0, 100, 50], [12, 12, 12, 12, 8]), [2000, 2004])
    assert table[["seasons", "excess", "per_excess_season"]].to_numpy().tolist() == [[1, 900, 900], [3, 400, 200]]
    assert told[0].level == "warning" and "2004" in told[0].text
    with pytest.raises(InputError, match="there is no season 1957"):
        shares.pandemics(seasons([1, 2]), [1957])


def test_the_papers_seasons_give_its_pandemic_comparison(reference):
    excess = pd.read_csv(reference / "published" / "ohmi2011_table4_seasons.csv", index_col="season_start")["excess"]
    years = np.arange(1952, 2009)
    every = seasons(excess.reindex(years, fill_value=0).to_numpy()).assign(season=years)
    table = shares.pandemics(every, [1957, 1958, 1968, 1969, 1977, 1978])
    # Ohmi and Marui 2011, Results 2. Their totals are of unrounded figures.
    assert list(table["seasons"]) == [6, 51] and list(table["excess"]) == pytest.approx([95_904, 591_376], abs=3)
    assert list(table["per_excess_season"]) == pytest.approx([23_976, 23_655], abs=0.5)
