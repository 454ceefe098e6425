import numpy as np
import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.blood.gap.giving import Giving
from bloodcast.companions.futures.fertility.analysis import analyse
from bloodcast.companions.futures.fertility.sources import checked_inputs
from bloodcast.companions.futures.projection.components import checked_tables
from bloodcast.companions.futures.projection.futures import futures, step_from_official
from bloodcast.companions.futures.stages import FERTILITY_SOURCES, PROJECTION_SOURCES
from bloodcast.config.load import load_study
from bloodcast.config.scenarios import Scenario
from bloodcast.population.grid import Grid
from bloodcast.report.build import compose
from bloodcast.wiring.sources import Sources

pytestmark = pytest.mark.usefixtures("each_file_read_once")

BASE = {"base": {"files": "data/raw/population.csv"}, "base_year": 2024}
HOME = {"files": "data/raw/fertility_rates.csv", "where": {"country": "Simland A"}}
GIVEN = BASE | {"fertility": HOME}
ALONE = {"rates": HOME, "covariates": None, "countries": None, "women": None, "draws": 100, "until": 2040}


def projected(folder, settings, forecast=None, own=None):
    study = load_study(folder, {"projection": settings})
    return futures(
        study.projection,
        checked_tables(Sources(folder).read(study, PROJECTION_SOURCES), study.projection),
        study.ages,
        own,
        forecast,
    )


def analysed(folder, settings):
    fertility = load_study(folder, {"fertility": settings}).fertility
    return analyse(
        checked_inputs(fertility, Sources(folder).read({"fertility": fertility}, FERTILITY_SOURCES)), fertility
    )


def source(folder, text):
    (folder / "other.csv").write_text(text)
    return {"files": "other.csv"}


@pytest.mark.parametrize("youngest", [16, 18])
def test_a_change_in_births_moves_no_donation_until_that_cohort_reaches_the_lower_age_limit(example, youngest):
    rows = [(name, year, 15, 49, 0.04) for name in ("same", "more") for year in (2024, 2030)]
    rates = pd.DataFrame(rows, columns=["scenario", "year", "age_from", "age_to", "asfr"])
    rates.loc[3, "asfr"] = 0.08  # the births of 2030 are aged 0 in 2031
    people = projected(example, BASE, rates).population

    ages, years = np.arange(youngest, 70), np.arange(2025, 2071)
    baseline = Giving(years[:10], ages, np.full((10, 2, len(ages)), 0.05), *np.full((2, 2, len(ages)), 0.6))
    same, more = (
        baseline.donations(Scenario(), Grid.of(people[people["scenario"] == name]), years)[1].sum(axis=(1, 2))
        for name in ("fertility_same", "fertility_more")
    )
    assert (more == same)[years < 2031 + youngest].all()
    assert (more > same)[years >= 2031 + youngest].all()


def test_given_rates_need_no_fertility_section_and_the_table_balances(example):
    result = projected(example, GIVEN)
    table = result.balance
    assert set(table["scenario"]) == {"fertility_given"} and table["year"].tolist() == list(range(2024, 2071))
    flows = table["births"] - table["deaths"] + table["net_migration"]
    assert table["population"].diff()[1:].to_numpy() == pytest.approx(flows[:-1].to_numpy(), abs=1e-6)
    assert table["net_migration"][:-1].to_numpy() == pytest.approx(6000)
    given = pd.read_csv(example / "data/raw/population.csv").query("year == 2024")
    assert table["population"][0] == pytest.approx(given["population"].sum())
    assert result.population.groupby("year")["population"].sum().to_numpy() == pytest.approx(table["population"])


def test_the_studys_own_population_is_summed_over_regions_from_its_last_observed_year(example):
    cells = pd.MultiIndex.from_product([["a", "b"], [2022, 2023, 2024], ["female", "male"], range(86)])
    own = cells.to_frame(index=False, name=["region", "year", "sex", "age"]).assign(population=10.0)
    result = projected(example, {"fertility": HOME, "migration": None}, own=own.assign(projected=own["year"] > 2023))
    assert result.balance.iloc[0][["year", "population"]].tolist() == [2023, pytest.approx(3440)]
    assert result.population["age"].max() == 85


def test_migrants_keep_their_given_sex_and_ages(example):
    rows = "year,sex,age,migration\n2024,female,0-49,0\n2024,female,50+,0\n2024,male,0-49,0\n2024,male,50+,1000\n"
    with notes.collected() as said:
        closed = projected(example, GIVEN | {"migration": None}).population
    assert any("assume no migration" in text for _, text, _ in said)
    extra = (
        projected(example, GIVEN | {"migration": source(example, rows)}).population["population"] - closed["population"]
    )
    old_men = (closed["sex"] == "male") & (closed["age"] >= 50)
    assert extra[old_men & (closed["year"] == 2025)].sum() == pytest.approx(1000) and (extra[~old_men] == 0).all()


def test_the_step_from_the_official_projection_is_split_by_when_people_were_born():
    official = pd.DataFrame({"year": np.repeat([2020, 2022], 5), "age": np.tile(range(5), 2), "population": 10.0})
    ours = official.assign(scenario="x", population=[10] * 5 + [7, 8, 11, 11, 12])
    row = step_from_official(ours, official, (1, 3)).query("year == 2022").set_index("age_group")
    assert row.loc["all", ["difference", "already_born", "born_later"]].tolist() == [-1, 4, -5]
    assert row.loc["1-3", ["difference", "already_born", "born_later"]].tolist() == [0, 2, -2]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"base_year": None}, "some may be projections. Set projection.base_year"),
        ({"base_year": 2030}, "no year 2030. The nearest is 2024"),
        ({"base": None}, "needs a population to start from"),
        ({"fertility": None}, "needs fertility rates"),
        ({"base": BASE["base"] | {"where": {"age": ["20-24", "25-29"]}}}, "needs both sexes from age 0"),
    ],
)
def test_a_projection_explains_bad_input(example, change, message):
    with pytest.raises(InputError, match=message):
        projected(example, GIVEN | change)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"country": "Atlantis", "rates": {"files": HOME["files"]}}, "has no country 'Atlantis'"),
        ({"period_years": 10}, "has years 5 apart"),
        ({"observed_until": 1960}, "needs 15 years of rates"),
        ({"until": 2020}, "include projections or leave nothing to forecast"),
        ({"held_out": [2010, 2030]}, "the data end in 2024"),
        ({"rates": HOME | {"unit": 0.001}}, "must be births per woman and year"),
        ({"covariates": {"files": "data/raw/covariates.csv", "unit": {"met_need": 0.01}}}, "Give it in percent"),
    ],
)
def test_a_fertility_forecast_explains_bad_input(example, change, message):
    with pytest.raises(InputError, match=message):
        analysed(example, ALONE | change)


def test_live_births_need_women_of_every_childbearing_age(example):
    women = source(example, "year,age,population\n2020,15-49,35000\n2100,15-49,35000\n")
    totals = analysed(example, ALONE | {"women": women})["fertility"].query("year >= 2020")
    assert totals["births"].to_numpy() == pytest.approx(1000 * totals["tfr"].to_numpy())
    with pytest.raises(InputError, match="must cover ages 15 to 49"):
        analysed(example, ALONE | {"women": source(example, "year,age,population\n2020,20-39,35000\n")})


def test_one_country_runs_on_its_own_rates_through_to_the_report(example):
    tables = analysed(example, ALONE | {"until": 2070})
    result = projected(example, BASE, tables.pop("country_rates"))
    last = result.balance.query("year == 2069").set_index("scenario")["tfr"]
    forecast = tables["fertility"].query("year == 2069").set_index("scenario")
    expected = [*forecast["tfr"], *forecast.loc["reference", ["lo95", "hi95"]]]
    assert last[[f"fertility_{name}" for name in ("reference", "pronatal", "low", "high")]].tolist() == pytest.approx(
        expected
    )

    study, population = load_study(example), {"projection_balance": result.balance, "projection_step": result.step}
    for given, title in (
        (tables, "Fertility"),
        (population, "Population futures"),
        (tables | population, "Population futures"),
    ):
        assert compose(study, given)["futures"][0].title == title


def test_on_the_uns_inputs_japan_is_close_to_wpp_2019(reference, benchmarked):
    study = benchmarked["Japan on the inputs of WPP 2019"]
    folder = reference / "data" / "fertility"
    people = futures(
        study.projection, checked_tables(Sources(folder).read(study, PROJECTION_SOURCES), study.projection), study.ages
    ).population
    ours = people.query("year == 2050").groupby(people["age"] // 5 * 5)["population"].sum()
    table = pd.read_csv(folder / "wpp2019_japan_population.csv").query("year == 2050")
    theirs = 1000 * table.groupby("age_start")["population_thousands"].sum()
    assert ours.sum() == pytest.approx(theirs.sum(), rel=0.005)
    assert ours.loc[15:65].to_numpy() == pytest.approx(theirs.loc[15:65].to_numpy(), rel=0.02)


def test_mortality_in_too_small_a_unit_is_refused(example):
    with pytest.raises(InputError, match="even at the oldest ages"):
        projected(example, GIVEN | {"mortality": {"files": "data/raw/mortality.csv", "unit": 0.001}})


def test_migration_of_one_sex_is_warned_of(example):
    with notes.collected() as said:
        projected(example, GIVEN | {"migration": source(example, "year,sex,migration\n2024,male,100\n")})
    assert any("only one sex" in text for _, text, _ in said)


def test_a_country_whose_rates_end_early_is_named(example):
    rates = pd.read_csv(example / HOME["files"]).query(
        "country == 'Simland B' or country == 'Simland A' and year < 1990"
    )
    settings = ALONE | {"rates": source(example, rates.to_csv(index=False))}
    fertility = load_study(example, {"fertility": settings}).fertility
    with notes.collected() as said:
        checked_inputs(fertility, Sources(example).read({"fertility": fertility}, FERTILITY_SOURCES))
    assert any("before 2024: Simland A (1989)." in text for _, text, _ in said)
