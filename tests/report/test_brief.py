"""What the brief says, against tables whose answers are worked out by hand."""

import re
from datetime import date

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure as Canvas
from report.hand_made import (
    blocks,
    both_sides,
    brief,
    demand,
    figure_names,
    group_gaps,
    study,
    supply_only,
    table_titled,
)

from bloodcast.base import notes
from bloodcast.report.blocks import Callout, Figure, Paragraph, Section, Table, Tiles
from bloodcast.report.build import compose
from bloodcast.report.context import Context
from bloodcast.report.numbers import MINUS
from bloodcast.report.sections.answer.section import of_findings

SHORT, SPARE = (1_246_000, 0.9, 2021), (800_000, 0.1, np.nan)


def test_the_brief_leads_with_the_effort_as_a_full_number_and_sets_the_prediction_beside_it():
    tables = both_sides({"base": SHORT})
    assert brief(tables).startswith(
        "By 2025, 396,000 more donations a year are needed than today's rates will bring. If recruiting goes on as it "
        "has, expect 900,000 donations in 2025. That is 346,000 short of need (chance of a shortfall: 90%)."
    )
    (tiles,) = blocks(tables, "answer", Tiles)
    assert [value for _, value, _ in tiles.items] == ["396,000", "1,246,000", "850,000", "900,000"]
    assert compose(study(), tables)["answer"][0].title == "The outlook for 2025, from data up to 2020"


def test_the_japanese_brief_names_fiscal_years_and_the_month_in_which_the_target_ends():
    text = brief(both_sides({"base": SHORT}), language="ja", year_start_month=4)
    assert "2025年度までに、現在の献血率で得られる数より年間396,000人（延べ）多く" in text
    assert "目標年は2026年3月に終わります" in text


def test_the_causes_come_largest_first_and_add_up_to_the_effort():
    causes = table_titled(both_sides({"base": SHORT}), "answer", "causes")
    assert causes.to_numpy().tolist() == [["plasma", 246_000], ["donor_population", 150_000], ["effort", 396_000]]


def test_the_ways_are_in_people_with_their_ages_and_their_source():
    tables = both_sides({"base": SHORT})
    for words in (
        "in every year from 2021 to 2025",
        "Recruit 99,000 more first-time donors a year: on top of about 100,000 at today's rates.",
        "Of the extra ones, 70% are aged 20–39.",
        "Keep 79,200 more donors",
        "Win back 198,000 more",
        "Assumed:",
    ):
        assert words in brief(tables)
    levers = tables["effort_levers"]
    tables["effort_levers"] = levers.assign(source="register", closes=levers["lever"] != "kept_donors")
    assert "Keeping more donors cannot do it alone. Win back" in brief(tables)
    assert "Estimated from what donors in the service's own records" in brief(tables)


def test_a_negative_effort_is_a_surplus_and_asks_for_nobody():
    text = brief(both_sides({"base": SPARE}))
    assert text.startswith("Today's rates will meet need in 2025, with 50,000 donations to spare.")
    assert "asks for no extra donors" in text
    assert "Recruit" not in text


def test_an_expected_total_below_todays_rates_is_pointed_out():
    tables = both_sides({"base": SPARE})
    tables["headline"]["supply"] = 780_000
    assert "Just to hold today's takes another 70,000 donations" in brief(tables)


@pytest.mark.parametrize(
    ("needs", "words"),
    [
        (
            (950_000, 1_050_000),
            "100,000 more donations a year are needed than today's rates will bring with low demand, "
            "and 200,000 with high",
        ),
        ((950_000, 1_050_000), "Recruit 25,000 to 50,000 more"),
        ((800_000, 1_050_000), "will bring with high demand. With low demand, 50,000 are to spare."),
        ((800_000, 1_050_000), "The figures are for high demand. Recruit 50,000 more"),
        ((700_000, 800_000), "50,000 donations to spare even with high demand, and 150,000 with low"),
    ],
)
def test_of_several_variants_the_lowest_and_the_highest_are_given(needs, words):
    low, high = needs
    text = brief(
        both_sides({"high": (high, 0.5, 2025), "between": ((low + high) / 2, 0.5, 2025), "low": (low, 0.5, 2025)})
    )
    assert words in text
    assert "between" not in text


def test_without_demand_the_brief_is_on_keeping_todays_total():
    text = brief(supply_only())
    assert text.startswith("To keep the total of 2020, 150,000 more donations a year are needed by 2025")
    assert "cannot say whether that is enough" in text
    assert "shortfall" not in text


def test_the_line_of_todays_total_ends_at_the_target_year_short_of_the_efforts_label():
    (figure,), ax = blocks(supply_only(), "answer", Figure), Canvas().add_subplot()
    figure.draw(ax, None)
    assert [[2018, 1e6], [2025, 1e6]] in [line.get_xydata().tolist() for line in ax.lines]


def test_with_demand_alone_the_brief_gives_the_need_five_years_on():
    tables = demand({"base": 1_234_567})
    assert brief(tables).startswith("In 2025, 1,235,000 donations will be needed. This study has no data on donations")
    assert figure_names(tables) == ["headline", "units"]


def test_without_blood_the_brief_has_the_finding_of_each_analysis():
    words = compose(study(), {})["answer"][1]
    others = [Section("Deaths", [Paragraph("They fell.", lead=True), Paragraph("Method.")]), Section("Data", [])]
    assert [block.text for block in of_findings(Context(study(), {}, words), others).blocks] == ["Deaths", "They fell."]


@pytest.mark.parametrize(
    ("need", "words"),
    [
        (1_000_000, "range 100,000 to 200,000. So some effort is very likely"),
        (860_000, f"range {MINUS}33,000 to 53,000. Below zero none is needed"),
        (700_000, "unlikely that any is needed"),
    ],
)
def test_the_brief_is_no_surer_than_the_band_of_the_effort(need, words):
    assert words in brief(both_sides({"base": (need, 0.5, 2025)}))


@pytest.mark.parametrize(
    ("furthest", "words"),
    [
        (7, "Tried 5 years ahead on past data, the expected donations missed by 5.0% (3 tests)."),
        (2, "untested 5 years ahead; 2 years ahead they missed by 2.0% (3 tests)."),
        (0, "too short to test the expected donations"),
    ],
)
def test_the_error_is_that_of_the_targets_own_horizon(furthest, words):
    horizons = np.arange(furthest + 1)
    scores = {"side": "supply", "model": "recommended", "forecasts": 3, "coverage80": 0.8, "coverage95": 1}
    accuracy = pd.DataFrame({"horizon": horizons, "total_error": horizons / 100, "group_error": 0.1, **scores})
    assert words in brief(supply_only() | {"accuracy": accuracy})


def test_a_target_year_that_the_data_has_overtaken_is_flagged():
    assert brief(supply_only(), targets={"year": 2020}).startswith("The target year 2020 is over. The data already")
    tables = supply_only()
    later = tables["supply"].query("model == 'observed' and year == 2020").assign(year=2025)
    tables["supply"] = pd.concat([tables["supply"], later], ignore_index=True)
    assert (
        "2025 is over. This is the forecast as it stood with data up to 2020. In fact the year brought 1,000,000"
        in brief(tables, fit_until=2020)
    )


@pytest.mark.parametrize("month", [1, 4])
def test_a_notice_waits_for_the_day_after_the_target_year(month):
    (notice,) = blocks(supply_only(), "answer", Callout, year_start_month=month)
    assert notice.shown_from == date(2026, month, 1)


def test_simulated_figures_are_flagged_before_the_first_of_them():
    tables = supply_only()
    tables["headline"]["basis"] = "simulated"
    assert brief(tables).startswith("Simulated data These figures rest on made-up data.")


@pytest.mark.parametrize(
    ("supply", "words"),
    [
        (
            {"A+": (1100, 500), "B+": (990, 990), "O-": (700, 700)},
            "O-negative runs short first: in 2021, by 300 donations, or 30%",
        ),
        ({"A+": (1100, 1100), "O-": (1000, 1000)}, "No blood group runs short up to 2025."),
        ({"A+": (900, 900), "AB-": (np.nan, np.nan)}, "of its need. Some small groups are withheld, and may be short."),
        ({"A+": (1100, 1100), "AB-": (np.nan, np.nan)}, "Of the blood groups that can be shown, none runs short"),
    ],
)
def test_the_group_that_runs_short_first_is_named_even_under_a_surplus(supply, words):
    assert words in brief(both_sides({"base": SPARE}) | group_gaps(supply))


def test_without_groups_in_the_units_the_brief_has_the_mix_alone():
    mix = pd.DataFrame({"model": "observed", "year": 2020, "blood_group": ["O", "A"], "donations": [4e5, 6e5]})
    text = brief(both_sides({"base": SHORT}) | {"supply_by_blood_group": mix})
    assert "Group A (60.0%) and Group O (40.0%). Use is not known by group" in text


def test_a_withheld_effort_leads_to_no_claim():
    tables = both_sides({"base": SHORT})
    tables["effort"][["held", "effort", "lo80", "hi80", "donor_population"]] = np.nan
    assert brief(tables).startswith("The figures for 2025 are small, and are withheld.")
    assert "Recruit" not in brief(tables)


@pytest.mark.parametrize(("language", "words"), [("en", "donor[- ]age"), ("ja", "献血可能年齢の人口")])
@pytest.mark.parametrize("tables", [supply_only(), both_sides({"base": SHORT})], ids=["supply", "both"])
def test_a_population_without_ages_is_not_said_to_be_of_donor_age(tables, language, words):
    def speaks_of_it(tables):
        causes = [table.frame.to_string() for table in blocks(tables, "answer", Table)]
        return bool(re.search(f"{words}|donor_population", " ".join([brief(tables, language=language), *causes])))

    warning = notes.worded("warning", "supply.population_without_ages")
    assert speaks_of_it(tables)
    assert not speaks_of_it(tables | {"notes": pd.DataFrame([warning]).assign(stage="supply")})
