"""Wrong units, wrong quantities and short counts, planted in the examples. Each message's advice is followed."""

import re
from functools import cache

import numpy as np
import pandas as pd
import pytest
import yaml
from running import CHECKOUT

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.companions.futures import stages as futures
from bloodcast.companions.futures.fertility.sources import checked_inputs
from bloodcast.companions.futures.projection.projection_stage import project_population
from bloodcast.companions.hepatitis import stages as hepatitis_stages
from bloodcast.companions.hepatitis.hepatitis_stage import hepatitis
from bloodcast.companions.rate_study import stages as rate_stages
from bloodcast.companions.rate_study.grid import build_grid
from bloodcast.companions.rate_study.rate_study_stage import rate_study
from bloodcast.companions.seasonal_excess import stages as seasonal_stages
from bloodcast.companions.seasonal_excess.seasonal_stage import seasonal_excess
from bloodcast.config.load import parse_study
from bloodcast.wiring.sources import Sources

pytestmark = pytest.mark.usefixtures("each_file_read_once")

# Per study, the rows of the example's files that these tests need. The others would take most of their time.
_HOME = "country == 'Simland A' and year >= 1995"
NEEDED = {
    "projection": {"population": "year == 2024", "mortality": "year == 2020", "fertility_rates": _HOME},
    "fertility": {"fertility_rates": _HOME},
    "carriers": {"first_time_donors": "virus == 'HCV' and region == 'Central'", "population": "region == 'Central'"},
}
RATE = {
    "counts": {"files": "cases.csv", "columns": {"events": "cases", "exposure": "person_years"}},
    "future": {"files": "future_population.csv", "columns": {"exposure": "person_years"}},
}
SEASONAL = {
    "counts": {"files": "monthly_deaths.csv", "columns": {"events": "deaths", "cause_events": "influenza_deaths"}},
    "epidemic_months": ["2009-01", "2009-02"],
}
BY_AGE = {
    "counts": {"files": "monthly_deaths_by_age.csv", "columns": {"events": "deaths"}},
    "population": {"files": "population_by_age.csv"},
    "standard": {"files": "standard_population.csv"},
}
CARRIERS = {"first_time_donors": {"files": "first_time_donors.csv"}, "population": {"files": "population.csv"}}
CHAIN = {
    "transitions": {"files": "transitions.csv"},
    "mortality": {"files": "mortality.csv"},
    "death_states": ["liver_death"],
    "start": "F0",
    "start_ages": [74],
    "years": 2,
    "treatment": {"moves": {"F4": "cured_F4"}, "uptake": 0.1},
    "draws": 100,
}
PROJECTION = {
    "base": {"files": "population.csv"},
    "mortality": {"files": "mortality.csv"},
    "fertility": {"files": "fertility_rates.csv", "where": {"year": 2020}},
    "migration": {"files": "migration.csv"},
    "until": 2026,
}
FERTILITY = {"rates": {"files": "fertility_rates.csv"}, "period_years": 5}
# Per name: the example's folder, the section, and its settings.
STUDIES = {
    "rate": ("rate_study", "rate_study", RATE),
    "seasonal": ("seasonal_excess", "seasonal_excess", SEASONAL),
    "by_age": ("seasonal_excess", "seasonal_excess", SEASONAL | {"by_age": BY_AGE}),
    "carriers": ("hepatitis", "hepatitis", {"carriers": CARRIERS}),
    "chain": ("hepatitis", "hepatitis", {"natural_history": CHAIN}),
    "risk": ("hepatitis", "hepatitis", {"residual_risk": {"assays": {"files": "assays.csv"}, "donations_per_year": 1}}),
    "projection": ("fertility/data/raw", "projection", PROJECTION),
    "fertility": ("fertility/data/raw", "fertility", FERTILITY),
}


def figures(study, folder):
    """A few results of the study's one section. The two slow ones stop at their checked inputs."""

    def tables(schemas):
        return Sources(folder).read(study, schemas, study.year_start_month)

    if study.rate_study:
        sources = tables(rate_stages.SOURCES)
        grid = build_grid(sources["rate_study.counts"], sources.get("rate_study.future"), study.rate_study)
        return grid.cells[["events", "exposure"]].sum()
    if study.seasonal_excess:
        return seasonal_excess(study, tables(seasonal_stages.SOURCES))["seasonal_eras"][["excess", "rate"]].sum()
    if study.hepatitis:
        table = next(iter(hepatitis(study, tables(hepatitis_stages.SOURCES), None, None).values()))
        return table.query("state == 'other_death'")["share"] if "state" in table else table.select_dtypes(float).sum()
    if study.projection:
        balance = project_population(study, tables(futures.PROJECTION_SOURCES), None, None)["projection_balance"]
        return balance[["population", "births", "deaths", "net_migration"]].sum()
    return checked_inputs(study.fertility, tables(futures.FERTILITY_SOURCES)).data.rates["asfr"]


@cache
def needed_files(name, example):
    paths, cut = (CHECKOUT / "examples" / example).glob("*.csv"), NEEDED.get(name, {})
    return {
        path.name: pd.read_csv(path).query(cut[path.stem]).to_csv(index=False) if path.stem in cut else path.read_text()
        for path in paths
    }


class Planted:
    """A copy of an example, whose files and settings can be changed."""

    def __init__(self, name, folder):
        example, self.section, settings = STUDIES[name]
        self.folder = folder / name
        self.folder.mkdir(parents=True)
        for file, text in needed_files(name, example).items():
            (self.folder / file).write_text(text)
        self.settings = yaml.safe_load(yaml.safe_dump(settings))

    def change(self, file, how):
        how(pd.read_csv(self.folder / f"{file}.csv")).to_csv(self.folder / f"{file}.csv", index=False)

    def set(self, path, value):
        *above, last = path.split(".")
        under = self.settings
        for name in above:
            under = under.setdefault(name, {})
        under[last] = value

    def run(self):
        """The figures, or None, and what stopped it or was warned of."""
        with notes.collected() as said:
            try:
                found = figures(parse_study({self.section: self.settings}), self.folder).to_numpy()
            except InputError as error:
                return None, str(error)
        return found, "\n".join(note.text for note in said if note.level == "warning")


@pytest.fixture(scope="module")
def truth(tmp_path_factory, each_file_read_once):
    found = {name: Planted(name, tmp_path_factory.mktemp("sound")).run() for name in STUDIES}
    assert {name: said for name, (_, said) in found.items() if said} == {}
    return {name: values for name, (values, _) in found.items()}


def times(column, factor, where="index == index", header=None):
    def change(table):
        table = table.assign(**{column: table[column].mask(table.eval(where), table[column].astype(float) * factor)})
        return table.rename(columns={column: header or column})

    return lambda table: change(table.astype({column: float}))


def every_year(table):
    years = pd.concat(table.assign(year=table["year"] + ahead) for ahead in range(5))
    return years.assign(person_years=years["person_years"] / 5)


def incidence_alone(change):
    return lambda table: change(table.drop(columns="seroconverters"))


def per_band(column, header=None, rate=lambda values: values):
    def change(table):
        ages = table["age"].astype(str).str.extract(r"(\d+)-?(\d*)").replace("", np.nan).astype(float)
        width = (ages[1] - ages[0] + 1).fillna(5 if header != "life table" else 1)
        dying = -np.expm1(-rate(table[column]) * width.mask(table["age"].astype(str) == "0", 1))
        return table.assign(**{column: dying}).rename(columns={column: header or column})

    return change


def yearly(probability):
    return -np.log1p(-probability)


# The study, the file and its fault; then where the advice goes, and the advice as the message words it.
MENDED_BY_A_KEY = [
    ("rate", "future_population", times("person_years", 1e-3), "future.", "unit: 1000"),
    ("rate", "future_population", every_year, "", "period_years: 5"),
    ("rate", "cases", times("person_years", 1e-3), "counts.", "unit: {exposure: 1000}"),
    ("seasonal", "monthly_deaths", times("population", 1e-3), "counts.", "unit: {population: 1000}"),
    ("by_age", "population_by_age", times("population", 1e-3), "by_age.population.", "unit: 1000"),
    ("carriers", "population", times("population", 1e-3), "carriers.population.", "unit: 1000"),
    ("carriers", "first_time_donors", times("tested", 1e-3), "carriers.first_time_donors.", "unit: {tested: 1000}"),
    ("chain", "mortality", per_band("probability", rate=yearly), "natural_history.", "mortality_per_band: true"),
    ("risk", "assays", times("window_days", 1 / 7), "residual_risk.assays.", "unit: {window_days: 7}"),
    ("risk", "assays", times("incidence", 1e-5), "residual_risk.assays.", "unit: {incidence: 100000}"),
    ("projection", "fertility_rates", times("asfr", 5), "fertility.", "unit: 0.2"),
    ("projection", "mortality", times("mortality", 1000), "mortality.", "unit: 0.001"),
    ("projection", "mortality", per_band("mortality"), "", "mortality_per_band: true"),
    ("projection", "migration", times("migration", 1e-3), "migration.", "unit: 1000"),
    ("projection", "migration", lambda t: pd.concat([t, t + [5, 0]]) * [1, 5], "", "migration_years: 5"),
    ("projection", "population", times("population", 1e-3), "base.", "unit: 1000"),
    ("fertility", "fertility_rates", times("asfr", 5), "rates.", "unit: 0.2"),
]


@pytest.mark.parametrize(("name", "file", "fault", "under", "advice"), MENDED_BY_A_KEY)
def test_following_the_advice_gives_the_true_figures(name, file, fault, under, advice, truth, tmp_path):
    study = Planted(name, tmp_path)
    study.change(file, fault)
    assert advice in study.run()[1]
    ((key, value),) = yaml.safe_load(advice).items()
    study.set(under + key, value)
    found, said = study.run()
    assert said == ""
    assert found == pytest.approx(truth[name], rel=0.03 if "per_band" in advice else 1e-6)


@pytest.mark.parametrize(
    ("name", "file", "column", "factor", "unit"),
    [
        ("rate", "future_population", "person_years", 0.2, "5"),
        ("rate", "future_population", "person_years", 5, "0.2"),
        ("projection", "fertility_rates", "asfr", 1000, "0.001"),
        ("projection", "mortality", "mortality", 1e5, "0.00001"),
        ("projection", "mortality", "mortality", 100, "0.01"),
    ],
)
def test_the_unit_that_is_advised_undoes_the_slip(name, file, column, factor, unit, tmp_path):
    study = Planted(name, tmp_path)
    study.change(file, times(column, factor))
    assert f"`unit: {unit}`" in study.run()[1]


@pytest.mark.parametrize(
    ("name", "file", "source", "column", "factor", "header"),
    [
        ("risk", "assays", "residual_risk.assays", "incidence", 10, "incidence (per million)"),
        ("risk", "assays", "residual_risk.assays", "incidence", 0.01, "Incidence per 1,000 person-years"),
        ("risk", "assays", "residual_risk.assays", "window_days", 1 / 7, "window_weeks"),
        ("chain", "mortality", "natural_history.mortality", "probability", 1000, "probability (per 1000)"),
        ("chain", "mortality", "natural_history.mortality", "probability", None, "nqx"),
        ("projection", "mortality", "mortality", "mortality", 1e5, "死亡率（人口10万対）"),
        ("projection", "mortality", "mortality", "mortality", None, "5-year probability of dying"),
        ("projection", "fertility_rates", "fertility", "asfr", 1000, "births per 1,000 women"),
        ("projection", "migration", "migration", "migration", 1e-3, "net_migration_thousands"),
        ("projection", "migration", "migration", "migration", 5e-3, "Five-year net migration (thousands)"),
        ("fertility", "fertility_rates", "rates", "asfr", 1000, "ASFR (‰)"),
    ],
)
def test_a_header_that_says_what_it_holds_is_read_right(name, file, source, column, factor, header, truth, tmp_path):
    study = Planted(name, tmp_path)
    rate = yearly if column == "probability" else lambda values: values
    study.change(file, times(column, factor, header=header) if factor else per_band(column, header, rate))
    study.set(f"{source}.columns.{column}", header)
    found, said = study.run()
    assert said == ""
    assert found == pytest.approx(truth[name], rel=1e-6 if factor else 0.03)


def test_a_title_or_a_column_of_units_is_read_as_a_header_is(truth, tmp_path):
    study = Planted("risk", tmp_path)
    study.change("assays", times("incidence", 10))
    path = study.folder / "assays.csv"
    plain = path.read_text()
    path.write_text("Incidence per million person-years\n" + plain)
    assert study.run()[0] == pytest.approx(truth["risk"])
    path.write_text(plain)
    study.change("assays", lambda table: table.assign(unit="per million person-years"))
    assert study.run()[0] == pytest.approx(truth["risk"])


def running_totals(table):
    return table.assign(deaths=table.groupby("year")["deaths"].cumsum())


def swapped(one, other):
    return lambda table: table.rename(columns={one: other, other: one})


def in_regions(table):
    return pd.concat(table.assign(region=name) for name in ("north", "south", "west"))


ONE_CELL = "year == {} and sex == 'male' and age == '50-54'"
NAMED = [
    ("rate", "future_population", times("person_years", 1e-3, ONE_CELL.format(2025)), "future.*2025, male, 50-54"),
    ("rate", "future_population", times("person_years", 10, ONE_CELL.format(2035)), "future.*2035, male, 50-54"),
    ("rate", "future_population", times("person_years", 0.2, "year == 2035"), r"future.*\(2035, female"),
    ("rate", "future_population", times("person_years", 0.2, "sex == 'male'"), "future.*male"),
    ("rate", "cases", times("person_years", 10, ONE_CELL.format(1990)), "counts.*1990, male, 50-54"),
    ("rate", "cases", times("person_years", 0.2, "year == 1975"), "exposure is.*after.* in 1975"),
    ("rate", "cases", swapped("cases", "person_years"), "more events than exposure"),
    ("rate", "cases", times("cases", 0.5, "year == 2020"), "by -5.% from 2015 to 2020"),
    ("rate", "cases", times("cases", 0.5, "year == 1975"), "from 1975 to 1980"),
    ("rate", "cases", times("cases", 2, "year == 1995 and sex == 'male'"), "sex male.*from 1990 to 1995"),
    ("rate", "cases", times("cases", 10, ONE_CELL.format(2020)), r"events \(2020, male, 50-54\)"),
    ("seasonal", "monthly_deaths", times("deaths", 0, "year == 2012 and month == 6"), "zero events in 2012-06"),
    ("seasonal", "monthly_deaths", times("deaths", 0.5, "year == 2019 and month == 12"), "season in 2019-12,"),
    ("seasonal", "monthly_deaths", times("deaths", 10, "year == 2014 and month == 7"), "season in 2014-07,"),
    ("seasonal", "monthly_deaths", times("population", 1e-3, "year == 2014"), r"population is.*\(2014-01\)"),
    ("seasonal", "monthly_deaths", swapped("deaths", "influenza_deaths"), "cause_events are a part"),
    ("seasonal", "monthly_deaths", running_totals, "running totals"),
    ("seasonal", "monthly_deaths", in_regions, "every region has the same population"),
    ("by_age", "population_by_age", times("population", 1e-3, "year == 2012 and age == '0-64'"), r"\(2012, 0-64"),
    ("by_age", "standard_population", times("population", 1e-3, "age == '0-64'"), "standard.*age 0-64"),
    ("carriers", "population", times("population", 0.1, "sex == 'male' and age == '40-49'"), "male, 40-49"),
    ("carriers", "population", times("population", 1000, "sex == 'male'"), "the other sex"),
    ("carriers", "first_time_donors", times("positive", 0.013), "no number of people"),
    ("chain", "mortality", times("probability", 100, "age == '50-54'"), "50-54"),
    ("chain", "mortality", times("probability", 0.01), "far below"),
    ("chain", "mortality", lambda t: t.assign(probability=t["probability"].mask(t["age"] == "90+", 1)), "exactly 1"),
    ("projection", "population", times("population", 1e-3, "sex == 'male' and age == '30-34'"), "male, 30-34"),
    ("projection", "mortality", times("mortality", 1e-3, "sex == 'male' and age == '40-44'"), "male, 40-44"),
    ("projection", "fertility_rates", times("asfr", 0.3), "births in 2024, but the base"),
    ("projection", "migration", times("migration", 50), "of the base population in one year"),
    ("fertility", "fertility_rates", times("asfr", 1e-3, "year == 2000 and age == '25-29'"), "2000, 25-29"),
    ("fertility", "fertility_rates", times("asfr", 0.01, "year == 2020"), "Simland A, 2020"),
]


@pytest.mark.parametrize(("name", "file", "fault", "message"), NAMED)
def test_a_fault_is_named_with_its_cell(name, file, fault, message, tmp_path):
    study = Planted(name, tmp_path)
    study.change(file, fault)
    said = study.run()[1]
    assert re.search(message, said) and f"{study.section}.check_scale: false" in said


@pytest.mark.parametrize(("name", "file", "fault"), {case[0]: case[:3] for case in NAMED}.values())
def test_figures_that_are_vouched_for_are_used(name, file, fault, tmp_path):
    study = Planted(name, tmp_path)
    study.change(file, fault)
    study.set("check_scale", False)
    found, said = study.run()
    assert found is not None and "check_scale" not in said


def test_a_month_of_zeros_changes_no_other_months_limits(tmp_path):
    blank, zero = Planted("seasonal", tmp_path / "blank"), Planted("seasonal", tmp_path / "zero")
    blank.change("monthly_deaths", times("deaths", np.nan, "year == 2012 and month == 1"))
    zero.change("monthly_deaths", times("deaths", 0, "year == 2012 and month == 1"))
    assert zero.run()[0] == pytest.approx(blank.run()[0])


@pytest.mark.parametrize(("month", "warned"), [(12, True), (6, False)])
def test_a_search_for_shortfalls_doubts_only_a_low_month_at_the_end(month, warned, tmp_path):
    study = Planted("seasonal", tmp_path)
    study.set("direction", "down")
    study.change("monthly_deaths", times("deaths", 0.5, f"year == 2019 and month == {month}"))
    assert ("may be incomplete" in study.run()[1]) == warned


def test_a_column_that_is_headed_as_another_quantity_is_refused(tmp_path):
    study = Planted("chain", tmp_path)
    study.change("transitions", times("probability", 1, header="probability (5 years)"))
    assert "over 5 years" in study.run()[1]
    study = Planted("rate", tmp_path)
    study.change("cases", times("cases", 1, header="cases per 100,000"))
    study.set("counts.columns.events", "cases per 100,000")
    config = parse_study({"rate_study": study.settings})
    with pytest.raises(InputError, match="which is a rate"):
        rate_study(config, Sources(study.folder).read(config, rate_stages.SOURCES))


def test_one_unit_for_all_columns_of_the_assays_is_refused(tmp_path):
    study = Planted("risk", tmp_path)
    study.set("residual_risk.assays.unit", 0.1)
    assert "unit: {incidence: 0.1}" in study.run()[1]


def test_a_registry_that_grows_or_ends_in_a_short_period_raises_no_alarm(tmp_path):
    study = Planted("rate", tmp_path)
    for column in ("cases", "person_years"):
        study.change("cases", times(column, 0.2, "year < 1990 or year == 2020"))
    assert study.run()[1] == ""


@pytest.mark.parametrize("events", [0.5, 5, 50, 5000])
def test_chance_raises_no_alarm(events):
    rng, settings = np.random.default_rng(1), parse_study({"rate_study": RATE}).rate_study
    cells = pd.DataFrame({"year": np.arange(2000, 2020).repeat(30), "age_from": np.tile(np.arange(50, 80), 20)})
    with notes.collected() as said:
        for _ in range(2):
            drawn = rng.poisson(events * 1.03 ** (cells["year"] - 2000))
            build_grid(cells.assign(age_to=cells["age_from"], events=drawn, exposure=1e5), None, settings)
    assert [note.text for note in said if note.level == "warning"] == []
