"""What is rebuilt after each kind of change, and that nothing is left stale."""

import os
import shutil
import subprocess
import sys

import pytest
from running import CHECKOUT, configure, rules_behind, snakemake, table

from bloodcast.runner import locks

SUPPLY_MODELS = {"markov", "ac", "apc", "further_models"}


@pytest.fixture
def study(small, tmp_path):
    return shutil.copytree(small, tmp_path / "study")


def behind_after_editing(module, study):
    """The rules that are behind for a copy of the library with one file changed."""
    package = shutil.copytree(CHECKOUT / "src/bloodcast", study.parent / "src/bloodcast")
    with (package / module).open("a") as file:
        file.write("\n# edited\n")
    command = [sys.executable, "-c", "import pathlib, running; print(*running.rules_behind(pathlib.Path()))"]
    paths = {"PYTHONPATH": os.pathsep.join([str(package.parent), str(CHECKOUT / "tests")])}
    return set(subprocess.check_output(command, cwd=study, env=os.environ | paths, text=True).split())


def test_a_new_file_is_the_only_one_ingested_whatever_it_is_called(study):
    shutil.copy(study / "records/2020.csv", study / "records/2021 (1) {x}.CSV")
    jobs = rules_behind(study)
    assert jobs["ingest_records"] == 1
    assert "report" in jobs
    assert "ingest_population" not in jobs


def test_a_change_to_demand_refits_no_supply_model(study):
    def swap_two_values(config):
        config["demand"]["donations_per_unit"]["red_cells"] = {"wb200": 0.48, "wb400": 0.035}

    configure(study, swap_two_values)
    jobs = set(rules_behind(study))
    assert {"demand", "gap", "report"} <= jobs
    assert not jobs & {*SUPPLY_MODELS, "supply", "ingest_records"}


def test_an_edited_scenario_reruns_no_model_and_no_lever(study):
    configure(study, lambda config: config.update(scenarios={"more": {"frequency": {"change": 0.1}}}))
    assert set(rules_behind(study)) == {"scenarios", "gap", "notes", "report"}


def test_a_change_to_a_plot_rebuilds_only_the_report(study):
    assert behind_after_editing("report/charts.py", study) == {"report"}


def test_a_change_to_an_imported_module_reruns_the_rules_that_use_it(study):
    jobs = behind_after_editing("models/apc_forecast.py", study)
    assert {"ac", "apc", "gap", "report"} <= jobs
    assert not jobs & {"ingest_records", "rates"}


def test_a_changed_file_with_its_old_size_and_time_is_noticed(study):
    path = study / "population.csv"
    before = path.stat()
    path.write_text(path.read_text()[:-2] + "7\n")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert {"ingest_population", "report"} <= set(rules_behind(study))


def test_after_a_failed_job_the_old_report_is_flagged_and_never_counts_as_done(tiny):
    configure(tiny, lambda config: config.update(apc={"tie": [1800, 1801]}))
    said = snakemake(tiny, ok=False)

    assert said.count("are not two adjacent cohorts") == 1
    assert "results/report.html" in (tiny / "results/OUT_OF_DATE.txt").read_text()
    assert not list(tiny.glob("**/.partial*"))
    assert {"apc", "report"} <= set(rules_behind(tiny))


def test_what_a_removed_file_or_section_made_is_removed_with_it(study):
    (study / "records/2016.csv").unlink()
    (study / "results/tables/mine.csv").touch()
    (study / "results/.outputs.json").unlink()
    configure(study, lambda config: config.pop("demand"))
    snakemake(study, "rates")

    assert table(study, "rates").year.min() == 2017
    assert len(list(study.glob("data/interim/ingest_records/*"))) == 4
    assert not (study / "results/tables/gap.csv").exists()
    assert (study / "results/tables/mine.csv").exists()
    assert "supply.csv" in (study / "results/OUT_OF_DATE.txt").read_text()


@pytest.mark.parametrize(
    ("damage", "arguments", "message"),
    [
        (lambda study: [path.unlink() for path in study.glob("records/*")], [], "donations.records.files"),
        (lambda study: None, ["--config", "fit_untill=2018"], "Did you mean 'fit_until'"),
        (lambda study: None, ["--configfile", str(CHECKOUT / "config.yaml")], "-d STUDY"),
        (lambda study: None, ["hepatitis"], "needs a hepatitis section"),
    ],
)
def test_a_run_that_cannot_start_says_why_once(study, damage, arguments, message):
    damage(study)
    assert snakemake(study, *arguments, ok=False).count(message) == 1


def test_a_second_run_does_nothing_but_clear_the_flag_of_a_change_since_undone(study):
    (study / "results/OUT_OF_DATE.txt").touch()
    assert "Nothing to be done" in snakemake(study)
    assert not (study / "results/OUT_OF_DATE.txt").exists()


def test_a_table_edited_by_hand_stops_the_report(study):
    (study / "results/tables/rates.csv").write_text("region\n")
    assert "rates.csv was changed after bloodcast wrote it" in snakemake(study, ok=False)


def test_a_command_that_is_told_to_end_leaves_nothing_for_the_next_to_wait_for(tiny, monkeypatch):
    configure(tiny, lambda config: config.update(shock_years=[2018]))
    with subprocess.Popen([sys.executable, "-m", "bloodcast", "run", tiny], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.terminate()
    monkeypatch.setattr(locks, "PATIENCE", 60)
    with locks.sole_command(tiny):
        assert process.returncode == 143
