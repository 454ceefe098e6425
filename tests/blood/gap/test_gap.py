import numpy as np
import pandas as pd
import pytest
from made_up import read_text
from running import CHECKOUT
from scipy import stats

from bloodcast.blood.gap.shortfall import gap_by_type, gap_table
from bloodcast.blood.gap.targets import targets

NATION = {"scenario": "baseline", "region": "all", "sex": "all", "basis": "real"}
NO_REGIONS = pd.DataFrame()


def extras(forecast, required, covered_by):
    supply = forecast.assign(model="m", year=2025, population=1e7, **NATION)
    gap = supply.head(1).assign(method="d", variant="v", shortfall=required - forecast.donations.sum())
    return targets(supply, gap, 2025, [covered_by]).set_index("age_group")


def tanaka(model):
    published = pd.read_csv(CHECKOUT / "data/raw/published_supply.csv").rename(columns={"age": "age_group"})
    return published[published.model == model]


def test_targets_match_a_block_of_tanakas_table_2():
    table = extras(tanaka("tanaka_markov"), 5_049_327, "16-39")
    assert table.extra.tolist() == pytest.approx([87_756, 264_824, 251_911, 0, 0, 0, 604_492], abs=1)
    assert table.target_rate["all"] == pytest.approx(5_049_327 / 6e7)


def test_targets_match_all_of_tanakas_table_2(reference):
    blocks = pd.read_csv(reference / "published/tanaka_table2_targets_2025.csv").groupby(
        ["model", "required", "covered_by"]
    )
    assert len(blocks) == 8
    for (model, required, covered_by), rows in blocks:
        assert extras(tanaka(model), required, covered_by).extra[:-1].tolist() == pytest.approx(
            rows.extra.tolist(), abs=1
        )


def test_a_surplus_asks_for_no_extra():
    assert (extras(tanaka("tanaka_ac"), 4_000_000, "16-69").extra == 0).all()


def one_gap(seed=1):
    supply = read_text("model year donations scale df\nrecommended 2025 1000 0.04 1e6").assign(
        age_group="all", beyond_test=False, **NATION
    )
    demand = read_text("method variant year type donations scale df\nrecommended base 2025 all 1050 0.03 1e6")
    demand = demand.assign(scenario="baseline", known=True, beyond_test=False)
    return gap_table(supply, demand, NO_REGIONS, 2020, 4000, seed).iloc[0]


def test_the_chance_of_a_shortfall_matches_the_formula_for_two_lognormals_that_correlate_at_a_half():
    gap = one_gap()
    assert gap.shortfall == 50
    assert gap.chance == pytest.approx(
        stats.norm.cdf(np.log(1.05) / np.sqrt(0.04**2 + 0.03**2 - 0.04 * 0.03)), abs=0.01
    )
    assert gap.hi80 - gap.lo80 == pytest.approx(2 * 1.2816 * np.sqrt(40**2 + 31.5**2 - 40 * 31.5), rel=0.04)


def test_the_seed_fixes_the_draws():
    assert one_gap().hi95 == one_gap().hi95 != one_gap(seed=2).hi95


def test_use_that_is_known_past_the_donations_stands_in_for_its_forecast():
    supply = read_text("model year donations scale df\nobserved 2020 90 nan nan\nm 2021 100 0.1 5\nm 2022 100 0.1 5")
    demand = read_text(
        "method year donations scale df\nobserved 2020 95 nan nan\nobserved 2021 110 nan nan\nd 2022 120 0.1 5"
    )
    gap = gap_table(
        supply.assign(age_group="all", beyond_test=False, **NATION),
        demand.assign(variant="base", type="all", scenario="baseline", known=True, beyond_test=False),
        NO_REGIONS,
        2020,
        100,
        1,
    )
    assert gap[["method", "year", "shortfall"]].values.tolist() == [
        ["observed", 2020, 5],
        ["d", 2021, 10],
        ["d", 2022, 20],
    ]


def test_source_plasma_counts_as_plasma_and_a_type_never_given_is_short_in_full():
    supply = read_text("model year type donations basis\nm 2025 plasma 50 real")
    demand = read_text("type donations\nplasma 20\nsource_plasma 40\nplatelet 5\nall 65")
    gap = gap_by_type(supply, demand.assign(method="d", variant="v", year=2025, scenario="baseline", known=True), 2020)
    assert gap.set_index("type").shortfall.to_dict() == {"plasma": 10, "platelet": 5}


def test_ages_that_give_nothing_share_the_shortfall_by_population():
    forecast = read_text("age_group donations\n16-19 0\n20-29 0\n30-69 900")
    assert extras(forecast, 1000, "16-29").extra.tolist() == pytest.approx([50, 50, 0, 100])
