"""The rate study, seasonal excess and hepatitis examples, as the workflow builds them."""

import pandas as pd
import pytest
from running import table

from bloodcast.config.load import load_study
from bloodcast.report.build import compose
from bloodcast.report.context import pick


def section(study, name, **overrides):
    tables = {path.stem: table(study, path.stem) for path in (study / "results" / "tables").glob("*.csv")}
    return compose(load_study(study, overrides), tables)[name][0]


def test_the_rate_study_gives_the_observed_counts_beside_its_forecast(built):
    study = built("rate_study")
    cases = pd.read_csv(study / "cases.csv").query("year == 2020 and sex == 'male'")["cases"].sum()
    row = pick(table(study, "rate_study"), model="apc_drift", year=2020, sex="male", age_group="all").iloc[0]
    assert (row["observed"], row["basis"]) == (cases, "simulated")
    assert row["lo80"] < cases < row["hi80"]
    assert set(table(study, "fit")["model"]) == {"a", "ap", "ac", "apc"}


def test_the_planted_epidemics_are_found(built):
    found = pick(table(built("seasonal_excess"), "seasonal_months"), status="counted")
    assert list(100 * found["year"] + found["month"]) == [
        200901, 200902, 201102, 201212, 201301, 201501, 201502, 201503, 201801,
    ]  # fmt: skip


def test_infectious_donations_follow_from_the_yearly_number(built):
    row = pick(table(built("hepatitis"), "hepatitis_infectious"), virus="HBV").iloc[0]
    assert row["infectious"] == pytest.approx(12.3e-5 * 59 / 365 * 400_000)


@pytest.mark.parametrize(
    ("name", "figures", "japanese"),
    [
        ("rate_study", "rate_study: forecast rates surfaces", "率の分析"),
        ("seasonal_excess", "seasonal: ages age_mix certified pandemics rates", "季節変動からの超過"),
        ("hepatitis", "hepatitis: natural_history prevalence regions classes cascade", "輸血の残存リスク"),
    ],
)
def test_each_analysis_has_its_section_in_both_languages_and_no_warning(built, name, figures, japanese):
    study, (prefix, figures) = built(name), figures.split(":")
    assert section(study, name).title in (study / "results" / "report.html").read_text("utf-8")
    for figure in figures.split():
        assert (study / "results" / "figures" / f"{prefix}_{figure}.png").exists()
    assert japanese in repr(section(study, name, language="ja"))
    assert list(pick(table(study, "notes"), level="warning")["text"]) == []


def test_the_sections_name_a_year_as_fiscal_and_a_month_by_the_calendar(built):
    assert "up to FY2005" in section(built("rate_study"), "rate_study", year_start_month=4).blocks[0].text
    finding = section(built("seasonal_excess"), "seasonal_excess", year_start_month=4).blocks[0].text
    assert "From FY2007 to FY2019" in finding and "in 9 of the months tested" in finding
    assert finding.count("FY") == 2
