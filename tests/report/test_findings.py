"""What the report says, against tables whose answers are worked out by hand."""

import numpy as np
import pandas as pd
import pytest
from report.hand_made import blocks, both_sides, demand, figure_names, said, study, supply_only, table_titled

from bloodcast.inputs.quality import READ, Outcome
from bloodcast.report.blocks import Callout, Table, Tiles
from bloodcast.report.build import compose

SHORT = {"base": (1_050_000, 0.9, 2021)}
SPARE = {"base": (800_000, 0.1, np.nan)}


def boxes(tables, section="answer", **settings):
    return " ".join(item for box in blocks(tables, section, Callout, **settings) for item in box.items)


def test_the_headline_gives_supply_need_shortfall_and_the_first_likely_year():
    assert said(both_sides(SHORT), "answer") == (
        "Donations are likely to fall short of need in 2025. About 900,000 donations are expected in 2025, 10.0% fewer "
        "than in 2020. About 1.05 million are needed, a shortfall of 150,000. The chance of a shortfall first "
        "passes 50% in 2021."
    )


def test_the_japanese_headline_counts_in_man_and_names_fiscal_years():
    text = said(both_sides(SHORT), "answer", language="ja", year_start_month=4)
    assert "2025年度の献血者数（延べ）は約90万人で、2020年度より10.0%減少" in text
    assert "必要数は約105万人で、約15万人が不足します" in text


def test_a_shortfall_is_explained_and_turned_into_a_rate():
    text = boxes(both_sides(SHORT))
    assert "not a prediction of empty shelves" in text
    assert "must reach 5.3%, against a forecast of 4.5%" in boxes(both_sides({"base": (1_060_000, 0.9, 2021)}))
    assert "must reach 4.52%, against a forecast of 4.50%" in boxes(both_sides({"base": (904_000, 0.9, 2021)}))


def test_the_headline_says_how_much_recruitment_it_already_counts_on():
    weights = pd.DataFrame({"side": "supply", "model": ["trend", "steady"], "weight": [0.6, 0.4]})
    text = boxes(both_sides(SHORT) | {"weights": weights})
    assert "40% of it is a model in which the service keeps its total steady" in text
    assert "supply would be 1.00 million" in text


def test_a_surplus_is_called_one_and_asks_for_nothing():
    tables = both_sides(SPARE)
    assert "likely to meet need" in said(tables, "answer")
    assert "a surplus of 100,000. In no year up to 2026" in said(tables, "answer")
    assert "no extra recruitment" in boxes(tables)
    (tiles,) = blocks(tables, "answer", Tiles)
    assert tiles.items[2] == ("Surplus", "100,000", "80%: 50,000 to 150,000\n95%: 0 to 200,000")


@pytest.mark.parametrize(
    ("variants", "words"),
    [
        ({"base": (905_000, 0.55, 2025)}, "too close to call"),
        ({"base": (905_000, np.nan, np.nan)}, "are forecast to fall short"),
        ({"low": SPARE["base"], "high": SHORT["base"]}, "depends on how much is needed"),
        ({"low": SPARE["base"], "high": SHORT["base"]}, "passes 50% in 2021 with high demand."),
    ],
)
def test_the_verdict_claims_no_more_than_the_chance_allows(variants, words):
    assert words in said(both_sides(variants), "answer")


def test_a_study_of_supply_alone_claims_nothing_about_need():
    tables = supply_only()
    assert "cannot say whether that is enough" in said(tables, "answer")
    assert "shortfall" not in (said(tables, "answer") + said(tables, "gap") + boxes(tables)).lower()
    assert "targets" not in figure_names(tables)


def test_a_study_of_demand_alone_gives_the_need_five_years_on():
    tables = demand({"base": 1_234_567})
    assert "The donations needed in 2025 come to about 1.23 million." in said(tables, "answer")
    assert figure_names(tables) == ["headline", "units"]


def test_a_study_without_either_has_no_empty_section():
    notes = pd.DataFrame({"stage": "x", "level": ["left_out"], "text": "No donations.", "text_ja": "献血なし。"})
    assert list(compose(study(), {"notes": notes})) == ["data"]


def test_missing_intervals_a_short_history_and_simulated_data_are_owned_up_to():
    tables = supply_only()
    tables["headline"] = tables["headline"].assign(supply_lo80=np.nan, supply_lo95=np.nan, basis="simulated")
    for words in ("No interval could be given", "too short to try", "made-up data"):
        assert words in boxes(tables)
    assert "too short to try the forecast" in said(tables, "trust")


@pytest.mark.parametrize(("naive", "words"), [(0.05, "better than simply holding"), (0.01, "last rates did better")])
def test_the_back_test_reports_a_loss_to_naive_as_readily_as_a_win(naive, words):
    scores = {"side": "supply", "forecasts": 4, "group_error": 0.1, "bias": 0.0, "coverage80": 0.75, "coverage95": 1.0}
    rows = [
        scores | {"model": model, "horizon": horizon, "total_error": error}
        for model, error in (("recommended", 0.02), ("naive", naive))
        for horizon in (0, 1, 2)
    ]
    text = said(supply_only() | {"accuracy": pd.DataFrame(rows)}, "trust")
    for expected in (words, "up to 2 years ahead", "by 2.0% on average", "in 75% of cases", "only 4"):
        assert expected in text


def test_official_targets_are_compared_only_where_whole_age_groups_match():
    official = pd.DataFrame({"name": "Plan", "year": 2025, "age_group": ["all", "20-39", "20-29"], "rate": 0.067})
    tables = both_sides(SHORT) | {"official_targets": official}
    assert "is 6.7% for 2025. The rate comes to 4.5%, which is below it." in said(tables, "gap")
    np.testing.assert_allclose(table_titled(tables, "gap", "Official")["expected"], [0.045, 0.036, np.nan])


def test_cut_offs_are_compared_as_in_imadas_table_1():
    rows = [(2018, 4_399_457, 0.057), (2020, 4_490_460, 0.058)]
    cutoffs = pd.DataFrame(rows, columns=["fit_until", "donations", "rate"])
    tables = supply_only() | {"cutoffs": cutoffs.assign(model="recommended", year=2025, age_group="all")}
    row = table_titled(tables, "gap", "each cut-off: Recommended").iloc[0]
    assert (row["change"], row["difference"]) == (91_003, pytest.approx(0.1))


def test_a_target_year_that_has_passed_is_compared_with_what_happened():
    row = {
        "year": 2020,
        "age_group": "all",
        "fit_until": 2018,
        "forecast": 1.1e6,
        "observed": 1e6,
        "observed_rate": 0.05,
    }
    tables = supply_only() | {"outturn": pd.DataFrame([row])}
    assert "the recommended forecast was 1.10 million (+10.0%)" in said(tables, "gap", targets={"year": 2020})
    assert "2020, has already been observed" in boxes(tables, targets={"year": 2020})


@pytest.mark.parametrize(
    ("language", "checks", "actions"),
    [
        ("en", ["impossible age", "blank deaths"], ["set aside", "counted as zero"]),
        ("ja", ["ありえない年齢", "deaths が空欄の行"], ["除外", "0として計上"]),
    ],
)
def test_data_quality_checks_are_in_the_language_of_the_report(language, checks, actions):
    outcomes = [READ, Outcome.of("impossible_age", "set_aside"), Outcome.of("blank", "zero", column="deaths")]
    quality = pd.DataFrame([outcome.row("a.csv", 1) for outcome in outcomes])
    found = blocks({"quality": quality}, "data", Table, language=language)[0].frame
    assert (list(found["check"]), list(found["action"])) == (checks, actions)


def test_a_quality_table_without_japanese_is_shown_in_english():
    quality = pd.DataFrame({"file": ["a.csv"], "check": "impossible age", "rows": 1, "action": "set aside"})
    assert list(blocks({"quality": quality}, "data", Table, language="ja")[0].frame["check"]) == ["impossible age"]


def test_suppressed_counts_stay_blank_and_lead_to_no_claim():
    tables = supply_only(regions=["north", "south"])
    tables["supply"].loc[tables["supply"]["donations"] < 700_000, ["donations", "rate"]] = np.nan
    assert said(tables, "why") == ""
    assert table_titled(tables, "why", "Regions")["before"].isna().tolist() == [True, True, False]


def test_a_lever_that_cannot_close_the_gap_says_so():
    levers = pd.DataFrame({"variant": "base", "lever": ["frequency", "retention"], "age_group": "20-59"})
    tables = both_sides(SHORT) | {"levers": levers.assign(change=[0.25, np.nan])}
    assert list(table_titled(tables, "gap", "closes the gap")["Change needed"]) == [0.25, "Not enough alone"]
