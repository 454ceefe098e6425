"""The workflow, `check` and the notebook run the same stages, so they agree on results and on faults."""

import pkgutil

import pandas as pd
import pytest
import yaml
from made_up import tiny_study
from running import CHECKOUT, table
from studies import STUDIES

import bloodcast
from bloodcast.base.result_files import as_declared
from bloodcast.blood.tables import WEIGHTS
from bloodcast.cli.main import main
from bloodcast.notebook import forecast_supply
from bloodcast.runner.plan import Plan
from bloodcast.stages import TABLES
from bloodcast.wiring.stage import result_tables


@pytest.mark.parametrize("name", ["small", "hepatitis", "rate_study", "seasonal_excess"])
def test_a_notebook_gets_the_workflows_tables(built, name):
    study = built(name)
    files = set(study.rglob("*"))
    tables = bloodcast.forecast(study)
    assert set(tables) == {path.stem for path in study.glob("results/tables/*.csv")}
    for table_name, found in tables.items():
        pd.testing.assert_frame_equal(found, table(study, table_name), check_exact=True)
    assert set(study.rglob("*")) == files


def example(name, folder, change):
    STUDIES[name](folder)
    config = yaml.safe_load((folder / "config.yaml").read_text("utf-8"))
    change(config[name])
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return folder


def published_as_ac(folder):
    tiny_study(folder, published={"supply": {"files": "theirs.csv"}})
    (folder / "theirs.csv").write_text("model,year,age,donations\nac,2024,20-49,30000\n")
    return folder


FAULTS = {
    "not two adjacent cohorts": lambda folder: tiny_study(folder, apc={"tie": [1983, 1985]}),
    "'ac' is one of bloodcast's own": published_as_ac,
    "targets.year: 2030 lies past": lambda folder: tiny_study(folder, targets={"year": 2030}),
    "carriers needs a population": lambda folder: example(
        "hepatitis", folder, lambda section: section["carriers"].pop("population")
    ),
    "chronic_hepatitus": lambda folder: example(
        "hepatitis", folder, lambda section: section["natural_history"].update(start="chronic_hepatitus")
    ),
    "rate_study.ages": lambda folder: example("rate_study", folder, lambda section: section.update(ages=[42, 79])),
    "periods": lambda folder: example(
        "rate_study", folder, lambda section: section.update(years=[2010], fit_until=None)
    ),
}


@pytest.mark.parametrize("message", FAULTS)
def test_check_and_the_notebook_stop_where_a_run_would(tmp_path, capsys, message):
    study = FAULTS[message](tmp_path / "study")
    with pytest.raises(bloodcast.InputError, match=message):
        bloodcast.forecast(study)
    assert main(["check", str(study)]) == 1
    assert message in capsys.readouterr().err


def test_forecast_supply_refuses_a_mistyped_tie(tmp_path):
    with pytest.raises(bloodcast.InputError, match="not two adjacent cohorts"):
        forecast_supply(tiny_study(tmp_path), apc={"tie": [1983, 1985]})


def test_a_users_file_is_never_taken_for_a_table_of_ours(tmp_path):
    """The projection starts from its own base, although that file is called population.csv."""
    study = tmp_path / "study"
    STUDIES["fertility"](study)
    rows = pd.read_csv(study / "data/raw/population.csv")
    base = rows[rows["year"] == rows["year"].max()]
    base.to_csv(study / "population.csv", index=False)
    (study / "births.csv").write_text("year,age,asfr\n2020,15-29,0.05\n2020,30-49,0.03\n")
    projection = {
        "base": {"files": "population.csv"},
        "mortality": {"files": "data/raw/mortality.csv"},
        "fertility": {"files": "births.csv"},
        "until": 2030,
    }
    (study / "config.yaml").write_text(yaml.safe_dump({"projection": projection}))
    first = bloodcast.forecast(study)["projection_balance"].iloc[0]
    assert first["population"] == pytest.approx(base["population"].sum())


def test_a_monthly_rate_study_counts_in_the_studys_years(tmp_path):
    """Each month has as many events as its number, and 100 more in 2012: nine of that year's months lie after March."""
    rows = [
        (year, month, age, month + 100 * (year == 2012), 1000)
        for year in range(2008, 2015)
        for month in range(1, 13)
        for age in range(50, 55)
    ]
    pd.DataFrame(rows, columns=["year", "month", "age", "events", "exposure"]).to_csv(tmp_path / "a.csv", index=False)
    (tmp_path / "config.yaml").write_text("year_start_month: 4\nrate_study: {counts: {files: a.csv}}")
    seen = bloodcast.forecast(tmp_path)["rate_study"].query("model == 'ac' and age_group == '50'")
    assert seen.set_index("year")["observed"].loc[2010:2013].tolist() == [78, 378, 978, 78]


@pytest.mark.parametrize("name", STUDIES)
def test_every_stage_has_its_function_and_script_and_writes_declared_tables(built, name):
    plan = Plan.of(bloodcast.load_study(built(name)), built(name))
    for stage in plan.stages.values():
        assert callable(pkgutil.resolve_name(stage.function))
        assert f'run("{stage.name}")' in (CHECKOUT / "scripts" / f"{stage.name}.py").read_text()
    assert set(result_tables(plan.stages.values(), "tables")) <= set(TABLES)


def test_a_table_with_a_repeated_key_is_never_written():
    with pytest.raises(ValueError, match="several rows"):
        as_declared(pd.DataFrame({"side": "supply", "model": ["a", "a"], "weight": 0.5}), WEIGHTS)
