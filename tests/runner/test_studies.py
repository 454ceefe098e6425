"""Whole studies, run as users run them."""

import re

import pandas as pd
import pytest
from running import table

import bloodcast
from bloodcast.base.frames import totals_of


def test_the_2020_study_gives_back_the_published_figures(built):
    papers = built("japan_2020")
    supply = totals_of(table(papers, "supply"), "sex", "age_group").set_index(["model", "year"]).sort_index().donations
    assert supply["observed", 2020].item() == 5_037_920
    assert supply["markov", 2020].item() == pytest.approx(5_037_920)
    gap = table(papers, "gap").query("model == 'tanaka_ac' and method == 'published'").set_index("variant")
    assert gap.shortfall.to_dict() == pytest.approx(
        {"low": 4_796_086 - 4_399_457, "high": 5_071_203 - 4_399_457}, abs=3
    )


def test_the_ministrys_target_is_for_ages_16_to_39(built):
    papers = built("japan_2020")
    assert table(papers, "official_targets")[["age_group", "rate"]].values.tolist() == [["16-39", 0.067]]
    young = table(papers, "supply").query(
        "model == 'recommended' and scenario == 'baseline' and year == 2025 and sex == 'all' "
        "and age_group in ['16-19', '20-29', '30-39']"
    )
    assert 0.067 - young.donations.sum() / young.population.sum() == pytest.approx(0.0125, abs=0.0005)


def test_the_bundled_study_has_japans_given_totals_up_to_fiscal_2025(bundled):
    seen = totals_of(table(bundled, "supply"), "sex", "age_group").query("model == 'observed'").set_index("year")
    assert seen.donations[[2021, 2025]].tolist() == [5_053_198, 5_001_234]
    assert table(bundled, "headline")[["origin", "year"]].values.tolist() == [[2025, 2035]]


def test_the_simulated_register_is_labelled_wherever_it_shows_and_never_weighs_in(bundled):
    for path in bundled.glob("results/**/*.csv"):
        found = pd.read_csv(path)
        markov = (
            found if path.stem == "transitions" else found[found.get("model", pd.Series(index=found.index)) == "markov"]
        )
        assert markov.empty or (markov.basis == "simulated").all(), path
    assert not table(bundled, "weights").model.str.contains("markov|tanaka|imada").any()


def test_scenarios_move_the_gap_the_way_they_should(bundled):
    gap = table(bundled, "gap").query("model == method == 'recommended' and variant == 'plan'")
    change = gap.pivot(index="year", columns="scenario", values="shortfall")
    change = change.sub(change.pop("baseline"), axis=0)
    assert change.loc[2026].to_numpy() == pytest.approx(0, abs=0.1)
    assert (change.loc[2030] < -10_000).all()


@pytest.mark.parametrize("name", ["bundled", "small", "hepatitis", "rate_study", "seasonal_excess"])
def test_no_table_of_the_report_is_headed_by_a_bare_column_name(built, name):
    headings = re.findall(r"<th[^>]*>([^<]*)</th>", (built(name) / "results/report.html").read_text("utf-8"))
    assert headings and [heading for heading in headings if re.fullmatch("[a-z][a-z0-9_]*", heading)] == []


def test_regional_gaps_add_up_to_the_nations(small):
    gap = table(small, "gap").pivot(index=["model", "method", "year"], columns="region", values="shortfall")
    assert (gap.Area01 + gap.Area02).to_numpy() == pytest.approx(gap["all"].to_numpy(), abs=1e-3)


def test_no_donor_id_reaches_results_or_logs(small):
    ids = set(pd.read_csv(small / "records/2020.csv", dtype=str).donor_id[:40])
    for path in [*small.glob("results/**/*.csv"), *small.glob("logs/*")]:
        assert not ids & set(path.read_text().replace(",", " ").split()), path


def test_a_real_study_with_its_own_codes_runs_unchanged(reference):
    tables = bloodcast.forecast(reference / "studies/korea")
    assert totals_of(tables["supply"], "region", "sex", "age_group").query("year == 2017").donations.item() == 2_714_819
    assert tables["notes"].text.str.contains("drop to zero in 2011").any()
    assert tables["headline"].chance.between(0, 1).all()
    assert tables["effort"].query("year == 2025").effort.item() == pytest.approx(419_000, abs=500)
