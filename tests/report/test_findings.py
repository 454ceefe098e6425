"""What the report says, against tables whose answers are worked out by hand."""

import re

import numpy as np
import pandas as pd
import pytest
from report.hand_made import blocks, both_sides, figure_names, said, study, supply_only, table_titled

from bloodcast.inputs.quality import READ, Outcome
from bloodcast.report import cells
from bloodcast.report.blocks import Appendix, Callout, Table
from bloodcast.report.build import compose
from bloodcast.report.page import _grid, parts

SHORT = {"base": (1_050_000, 0.9, 2021)}
SPARE = {"base": (800_000, 0.1, np.nan)}


def committee(tables, **settings):
    """All the sentences and cells of the committee's part."""
    texts = []
    for section, words in compose(study(**settings), tables).values():
        for block in section.for_committee().walk():
            if isinstance(block, Table):
                texts += [
                    block.title,
                    cells.caption(block, words),
                    *(text for row in _grid(block, words) for text, _ in row),
                ]
            else:
                texts += [getattr(block, "text", ""), *map(str, getattr(block, "items", []))]
    return " ".join(texts)


def without(tables, *columns):
    """The tables of a study that lacks these breakdowns."""
    return {
        name: table[(table[table.columns.intersection(columns)] == "all").all(axis=1)] for name, table in tables.items()
    }


def test_the_target_rates_are_those_of_the_effort_and_stand_beside_todays():
    rates = table_titled(both_sides(SHORT), "gap", "rates that make up the effort")
    np.testing.assert_allclose(
        rates.iloc[:, 1:], [[0.04, 0.042, 80_000], [0.06, 0.063, 120_000], [0.05, 0.0525, 200_000]]
    )
    assert "the target is to hold them" in said(both_sides(SPARE), "gap")
    assert "must be 5.00%, against 5.00% in 2020" in said(supply_only(), "gap")


def test_what_trends_and_cohorts_add_stands_beside_the_effort():
    text = said(both_sides(SHORT), "gap")
    assert "they will bring 30,000 more donations in 2025" in text
    assert "2025 will bring 40,000 fewer than today's rates" in text


def test_a_study_of_supply_alone_claims_no_shortfall():
    assert "shortfall" not in committee(supply_only()).lower()
    assert "targets" not in figure_names(supply_only())


def test_the_appendix_of_a_study_of_supply_alone_promises_no_need_or_shortfall():
    tables = supply_only()
    trend = tables["supply"].query("model == 'naive'").assign(model="trend")
    tables["supply"] = pd.concat([tables["supply"], trend], ignore_index=True)
    appendix = next(block for block in compose(study(), tables)["gap"][0].blocks if isinstance(block, Appendix))
    assert appendix.title == "Supply under every model"
    assert "a weighted mean" in said(tables, "gap") and "shortfall" not in said(tables, "gap")


def test_a_study_without_either_has_no_empty_section():
    notes = pd.DataFrame({"stage": "x", "level": ["left_out"], "text": "No donations.", "text_ja": "献血なし。"})
    assert list(compose(study(), {"notes": notes})) == ["answer", "data"]


def test_totals_alone_get_nothing_by_sex_or_age_and_are_told_the_cost():
    tables = without(supply_only(), "sex") | without({"supply": supply_only()["supply"]}, "sex", "age_group")
    text = committee(tables)
    assert "The donations have no ages" in text and "The donations have no sex" in text
    assert not re.search("Women|20–39", text)
    tables["rates"] = pd.DataFrame({"region": "all", "year": [2020], "sex": "all", "age_group": "all", "rate": 0.05})
    assert not {"supply_by_age", "rates_by_age"} & set(figure_names(tables))


def test_estimated_figures_are_marked_and_not_written_to_the_last_digit():
    tables = both_sides(SHORT)
    supply = tables["supply"]
    filled_in = (supply["year"] == 2020) & (supply["age_group"] != "all")
    supply.loc[filled_in, ["basis", "donations"]] = ["estimated", 412_345]
    text = committee(tables)
    for words in (
        "20–39 †4.00%",
        "All ages 5.00%",
        "20–39 †412,000",
        "Everyone 1,000,000",
        "† Estimated",
        "not given for 2020",
    ):
        assert words in text


def test_use_by_age_is_claimed_only_where_the_study_has_it():
    use = pd.DataFrame(
        {"method": "recommended", "product": "red_cells", "year": 2025, "age_group": ["0-59", "60+", "all"]}
    )
    assert "of each age is carried forward" in committee(both_sides(SHORT) | {"units_by_age": use})
    assert "Use is not known by age" in committee(both_sides(SHORT) | {"units_by_age": use.tail(1)})


def test_the_anchor_and_the_types_needed_as_last_given_are_named():
    tables = both_sides(SHORT)
    need = tables["demand"]
    tables["demand"] = pd.concat([need, need.assign(type="wb400"), need.assign(type="platelet")], ignore_index=True)
    tables["factors"] = pd.DataFrame({"product": ["red_cells"], "type": "wb400", "donations_per_unit": 0.5})
    tables["anchors"] = pd.DataFrame({"type": ["wb400", "platelet"], "year": 2019, "given": 1, "needed": np.nan})
    text = committee(
        tables,
        demand={"units": {"files": "u.csv"}, "donations_per_unit": {"red_cells": ["wb400"]}},
        donations={"counts": {"files": "d.csv"}},
        population={"observed": {"files": "p.csv"}},
    )
    assert "Need is anchored to 2019: each type" in text
    assert "needed as last given: Platelets." in text


def test_regions_are_ranked_from_who_must_bring_in_most_to_who_can_send_most():
    tables = both_sides(SHORT, regions=["east", "north", "south"])
    effort = tables["effort"]
    effort["effort"] = (
        effort["region"].map({"east": 50_000, "north": -30_000, "south": 180_000}).fillna(effort["effort"])
    )
    ranked = table_titled(tables, "why", "Regions")[["region", "brings_in", "sends"]].fillna(0)
    assert ranked.to_numpy().tolist() == [["south", 180_000, 0], ["east", 50_000, 0], ["north", 0, 30_000]]
    assert "south must bring in the most, 180,000 donations. north can send the most, 30,000." in committee(tables)


def test_the_committee_reads_no_code_and_no_key_but_is_sent_to_every_warning():
    texts = ["Units end in 2019.", "Use jumps in 2019. List it in shock_years.", "Set demand.anchor: true."]
    notes = pd.DataFrame({"stage": "demand", "level": "warning", "text": texts, "text_ja": texts})
    tables = both_sides(SHORT, published="imada_apc", scenario="low_births") | {"notes": notes}
    text = committee(tables, scenarios={"low_births": {"kept_donors": {"extra": 500, "until": 2023}}})
    assert not re.search(r"[a-z][_.][a-z]", text)
    assert re.search(r"Low births [\d, ]+ Donors kept from lapsing \+500 a year at all ages from 2021 to 2023", text)
    assert texts[0] in text
    first = parts(compose(study(), tables))[1][0]
    assert (first.number, first.section.blocks[0].items) == ("A1", texts)
    assert "Imada APC (published)" in said(tables, "gap") + str(table_titled(tables, "gap", "under each model"))


def test_a_long_table_leaves_the_committees_part():
    official = pd.DataFrame({"name": "Plan", "year": range(2010, 2030), "age_group": "all", "rate": 0.067})
    tables = both_sides(SHORT) | {"official_targets": official}
    assert "is long, and stands in the appendix" in committee(tables)
    assert "2029" not in committee(tables)
    assert len(table_titled(tables, "gap", "Official")) == 20


def test_rows_and_columns_that_were_left_out_are_named():
    outcomes = [READ, Outcome.of("unused_columns", "left_out", names="whole blood"), Outcome.of("not_data", "skipped")]
    tables = supply_only() | {"quality": pd.DataFrame([outcome.row("a.csv", 12) for outcome in outcomes])}
    assert blocks(tables, "data", Callout)[0].items == ["a.csv: figures under whole blood (rows: 12)."]
    assert "were left out" in committee(tables)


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
    assert "6.70% at ages 20 to 59 in 2025. The expected rate is 4.50%, which is 2.20 points below it." in said(
        tables, "gap"
    )
    np.testing.assert_allclose(
        table_titled(tables, "gap", "Official")[["today", "reached"]], [[np.nan] * 2, [0.04, 0.036], [0.05, 0.045]]
    )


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
    assert "the expected donations were 1,100,000 (+10.0%)" in said(tables, "gap", targets={"year": 2020})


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
    tables["effort"].loc[tables["effort"]["region"] != "all", "effort"] = np.nan
    assert said(tables, "why") == ""
    assert table_titled(tables, "why", "Regions")["before"].isna().tolist() == [True, True]


def test_a_lever_that_cannot_close_the_gap_says_so():
    tables = both_sides(SHORT)
    tables["effort_levers"] = tables["effort_levers"].assign(change=[0.25, np.nan, np.nan], closes=[True, False, True])
    shown = table_titled(tables, "gap", "each lever must do")["Change needed"]
    assert list(shown.fillna("withheld")) == [0.25, "Not enough alone", "withheld"]


def test_the_change_since_the_last_edition_leads_with_the_effort():
    edition = {"edition": ["0003_2020-05-01"]}
    before = {"effort_before": 150_400, "supply_before": 910_000, "required_before": 1e6, "shortfall_before": 90_000}
    now = {"effort_now": 200_000, "supply_now": 900_000, "required_now": 1_050_000, "shortfall_now": 150_000}
    tables = both_sides(SHORT) | {
        "edition_inputs": pd.DataFrame(edition | {"kind": "input", "name": "by_age.csv", "status": "changed"}),
        "edition_settings": pd.DataFrame(edition | {"setting": "fit_until", "before": "2019", "now": None}),
        "edition_gap": pd.DataFrame(edition | {"variant": "base", "year": 2025} | before | now),
        "edition_forecast": pd.DataFrame(columns=["error"]),
    }
    text = said(tables, "edition")
    assert "on 2020-05-01. Both the data files (1) and the settings (1) have changed since" in text
    assert "lists them. The effort for 2025 was 150,000 and is now 200,000. The donations" in text
    assert not re.search("by_age|fit_until", committee(tables))
