"""The rate study, seasonal excess and hepatitis examples, through the workflow as one study."""

import shutil

import pandas as pd
import pytest
import yaml
from running import CHECKOUT, snakemake, table

from bloodcast.config.load import load_study
from bloodcast.report.build import compose
from bloodcast.report.context import pick

NAMES = ("rate_study", "seasonal_excess", "hepatitis")


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder, config = tmp_path_factory.mktemp("companions"), {}
    for name in NAMES:
        for path in (CHECKOUT / "examples" / name).glob("*.csv"):
            shutil.copy(path, folder)
        config |= yaml.safe_load((CHECKOUT / "examples" / name / "config.yaml").read_text("utf-8"))
    (folder / "config.yaml").write_text(yaml.safe_dump(config | {"language": "ja"}, sort_keys=False), "utf-8")
    snakemake(folder)
    return folder


def test_the_rate_study_gives_the_observed_counts_beside_its_forecast(study):
    cases = pd.read_csv(study / "cases.csv").query("year == 2020 and sex == 'male'")["cases"].sum()
    row = pick(table(study, "rate_study"), model="apc_drift", year=2020, sex="male", age_group="all").iloc[0]
    assert (row["observed"], row["basis"]) == (cases, "simulated")
    assert row["lo80"] < cases < row["hi80"]
    assert set(table(study, "fit")["model"]) == {"a", "ap", "ac", "apc"}


def test_the_planted_epidemics_are_found(study):
    found = pick(table(study, "seasonal_months"), status="counted")
    assert list(100 * found["year"] + found["month"]) == [
        200901, 200902, 201102, 201212, 201301, 201501, 201502, 201503, 201801,
    ]  # fmt: skip


def test_infectious_donations_follow_from_the_yearly_number(study):
    row = pick(table(study, "hepatitis_infectious"), virus="HBV").iloc[0]
    assert row["infectious"] == pytest.approx(12.3e-5 * 59 / 365 * 400_000)


def test_each_analysis_has_its_section_in_both_languages(study):
    page = (study / "results" / "report.html").read_text("utf-8")
    assert all(title in page for title in ("率の分析", "季節変動からの超過", "輸血の残存リスク"))
    figures = {path.stem for path in (study / "results" / "figures").glob("*.png")}
    assert {"rate_study_forecast", "seasonal_ages", "hepatitis_natural_history"} <= figures
    tables = {path.stem: table(study, path.stem) for path in (study / "results" / "tables").glob("*.csv")}
    english = compose(load_study(study, {"language": "en"}), tables)
    assert "in 9 of the months tested" in english["seasonal_excess"][0].blocks[0].text
    assert set(NAMES) <= set(english)
