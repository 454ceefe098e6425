"""Real downloads, against totals that their agencies publish or that were extracted by other means."""

import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.config.source import Source
from bloodcast.inputs.read import read_source
from bloodcast.inputs.schema import POPULATION


@pytest.fixture
def layout(reference):
    def layout(files, **settings):
        return read_source(Source(files=files, **settings), POPULATION, "source", reference / "data/layouts").frame

    return layout


def by_year(frame):
    return frame.groupby("year")["population"].sum()


@pytest.mark.parametrize(
    ("file", "answer"),
    [
        ("ipss2012_table1-9.xls", "data/japan/population_ipss2012_2010_2060.csv"),
        ("ipss2017_pyramidDataPP29J.xls", "studies/japan/population_projected.csv"),
    ],
)
def test_ipss_single_ages_match_cell_by_cell(layout, reference, file, answer):
    expected = pd.read_csv(reference / answer).set_index(["year", "sex", "age"])["population"]
    frame = layout(file)
    frame["age"] = frame["age_from"].clip(upper=expected.index.get_level_values("age").max())
    found = frame.groupby(["year", "sex", "age"])["population"].sum()
    assert found[expected.index].tolist() == pytest.approx(expected.tolist(), abs=0.5)


def test_ipss_five_year_bands_match_the_single_ages(layout, reference):
    expected = by_year(pd.read_csv(reference / "studies/japan/population_projected.csv"))
    found = by_year(layout("ipss2017_table1-9a.xls", preset="ipss"))
    assert found[2015] == 127_094_745
    assert found[expected.index].tolist() == pytest.approx(expected.tolist(), abs=30)


def test_estat_gives_the_total_population_of_each_october(layout):
    frame = layout("estat_FEH_*.csv", preset="estat")
    assert list(by_year(frame).index) == [2020, 2021, 2022, 2023, 2024]
    assert by_year(frame)[2020] == pytest.approx(126_146_000, abs=5000)  # 42 figures, each rounded to a thousand


def test_estat_in_cp932_and_units_of_ten_thousand(layout):
    assert by_year(layout("estat_cp932.csv", preset="estat"))[2025] == pytest.approx(123_220_000, abs=50_000)


US_CODES = {"sex": {0: "total", 1: "male", 2: "female"}, "age": {999: "total"}}


@pytest.mark.parametrize(
    ("file", "settings", "year", "total"),
    [
        ("abs_*", {}, 2018, 24_992_747),  # its columns for persons, added up apart
        ("destatis_12411-0006.csv", {}, 2019, 83_166_711),
        ("destatis_12411-0013.csv", {"across": "region"}, 2021, 83_237_124),
        ("ons_*", {"sheet": "MYE2*", "where": {"Name": "UNITED KINGDOM"}}, 2019, 66_796_807),
        ("statcan_*", {}, 2025, 41_651_653),
        ("stats_nz_*", {"where": {"month": 6}}, 2024, 5_290_060),  # its row for 2024Q2, likewise
        ("us_census_*", {"values": US_CODES, "where": {"heading": "POPESTIMATE"}}, 2020, 331_577_720),
        ("world_bank_*", {"columns": {"sex": "Series Name", "age": "Series Name"}}, 2018, 37_058_855),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_download_gives_its_total_without_a_warning(layout, file, settings, year, total):
    with notes.collected() as found:
        assert by_year(layout(file, **settings))[year] == total
    assert not [note for note in found if note.level == "warning"]


def test_hmd_matches_its_total_column(layout, reference):
    table = pd.read_csv(reference / "data/layouts/hmd_JPN_Exposures_1x1.txt", sep=r"\s+", skiprows=2)
    found = by_year(layout("hmd_JPN_Exposures_1x1.txt", preset="hmd"))
    assert found.tolist() == pytest.approx(table.groupby("Year")["Total"].sum().tolist(), abs=1)


def test_istat_keeps_or_sums_its_territories(layout):
    apart, together = layout("istat_*.csv"), layout("istat_*.csv", sum_over=["Territorio"])
    assert by_year(apart[apart["region"] == "Trieste"])[2024] == 228_396
    assert by_year(together).equals(by_year(apart)) and "region" not in together


def test_malaysia_matches_its_total_rows(layout, reference):
    table = pd.read_csv(reference / "data/layouts/dosm_malaysia.csv")
    expected = table.query("sex == 'both' and age == 'overall' and ethnicity == 'overall'")["population"] * 1000
    assert by_year(layout("dosm_malaysia.csv", unit=1000)).tolist() == pytest.approx(expected.tolist(), abs=1000)
