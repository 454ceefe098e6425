"""Whatever happened before, a result that is not flagged is what a clean build would give."""

import os
import random
import shutil

import pandas as pd
import pytest
from running import bloodcast as command
from running import configure, due, kill_after, snakemake, table

import bloodcast
from bloodcast.runner import job
from bloodcast.runner.plan import Plan
from bloodcast.runner.receipts import behind

# More of them take minutes each: BLOODCAST_SEQUENCES=20 pytest tests/runner/test_never_stale.py
SEEDS = range(int(os.environ.get("BLOODCAST_SEQUENCES", "1")))
FLAGS = [[], ["--rerun-triggers", "mtime"], ["--rerun-triggers", "code"], ["--keep-going"]]
TARGETS = ["rates", "apc", "demand", "gap", "ingest", "results/tables/units.csv"]


def scale(path, factor):
    """Multiply the file's last figure, and keep its time, as `cp -p` of a corrected file would."""
    status, rows = path.stat(), pd.read_csv(path)
    rows.iloc[-1, -1] = round(rows.iloc[-1, -1] * factor)
    rows.to_csv(path, index=False)
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def flagged(study):
    flag = study / "results/OUT_OF_DATE.txt"
    return flag.read_text() if flag.exists() else ""


def assert_true_or_flagged(study):
    for name, clean in bloodcast.forecast(study).items():
        if (study / f"results/tables/{name}.csv").exists() and f"tables/{name}.csv" not in flagged(study):
            pd.testing.assert_frame_equal(table(study, name), clean, check_exact=True, obj=name)


@pytest.mark.parametrize("seed", SEEDS)
def test_after_any_sequence_a_plain_run_gives_a_clean_builds_tables(tiny, seed):
    rng = random.Random(seed)

    def edit_an_input():
        scale(tiny / rng.choice(["counts.csv", "units.csv", "projected.csv"]), rng.uniform(0.9, 1.1))

    def edit_a_key():
        choices = {"draws": [200, 300], "shock_years": [[], [2018]], "fit_until": [2018, 2019], "seed": [1, 2]}
        key = rng.choice(list(choices))
        configure(tiny, lambda config: config.update({key: next(v for v in choices[key] if v != config.get(key))}))

    def remove_a_file():
        kinds = ["results/tables/*.csv", "data/interim/*/*.parquet", "data/interim/receipts/*", ".snakemake/metadata"]
        for path in rng.sample(found := sorted(tiny.glob(rng.choice(kinds))), min(len(found), 1)):
            shutil.rmtree(path) if path.is_dir() else path.unlink()

    def run_a_target():
        said = command("run", tiny, rng.choice(TARGETS), *rng.choice(FLAGS))
        assert not (flagged(tiny) and ("Donations expected" in said or "Everything is up to date" in said))
        assert_true_or_flagged(tiny)

    def fail():
        configure(tiny, lambda config: config.update(apc={"tie": [1800, 1801]}))
        command("run", tiny, "gap", ok=False)
        configure(tiny, lambda config: config.pop("apc"))

    def kill():
        kill_after(None, "run", tiny)

    def touch():
        command("run", tiny, "--touch", ok=None)

    changes, runs = [edit_an_input, edit_a_key, remove_a_file, edit_an_input], [run_a_target, fail, kill, touch]
    for change, run in zip(rng.sample(changes, 4), rng.sample(runs, 4), strict=True):
        change()
        run()

    assert "Donations expected" in command("run", tiny, *rng.choice(FLAGS))
    assert not flagged(tiny)
    assert {path.stem for path in tiny.glob("results/tables/*.csv")} == set(bloodcast.forecast(tiny))
    assert_true_or_flagged(tiny)


def test_a_target_that_a_change_does_not_reach_prints_no_old_headline(tiny):
    scale(tiny / "units.csv", 2)
    said = command("run", tiny, "rates")
    assert "expected" not in said and "Everything is up to date" not in said
    assert "headline.csv" in flagged(tiny) and "rates.csv" not in flagged(tiny)


def test_a_change_is_seen_without_snakemakes_records_and_with_its_triggers_off(tiny):
    shutil.rmtree(tiny / ".snakemake/metadata")
    configure(tiny, lambda config: config.update(draws=300))
    assert set(due(tiny, "--rerun-triggers", "mtime")) == {"backtest", "gap", "notes", "report"}


def test_a_run_that_cannot_start_flags_the_old_results(tiny):
    (tiny / "units.csv").unlink()
    command("run", tiny, ok=False)
    assert "report.html" in flagged(tiny)


def test_a_dry_run_with_other_settings_changes_nothing(tiny):
    assert "gap" in due(tiny, "--config", "draws=300")
    assert not flagged(tiny) and behind(Plan.of(bloodcast.load_study(tiny), tiny), tiny) == []


def test_a_file_that_changes_after_the_plan_was_made_stops_its_job(tiny, monkeypatch, capsys):
    monkeypatch.chdir(tiny)
    plan = Plan.of(bloodcast.load_study())
    scale(tiny / "units.csv", 2)
    assert job.attempt(plan, "ingest_units") == 1
    assert "units.csv was changed" in capsys.readouterr().out


def test_what_a_job_makes_from_tables_that_are_behind_is_behind_too(tiny, monkeypatch):
    monkeypatch.chdir(tiny)
    scale(tiny / "counts.csv", 1.1)
    plan = Plan.of(bloodcast.load_study())
    assert job.attempt(plan, "ac") == 0
    assert "ac" in behind(plan)


def test_a_cached_table_that_was_damaged_is_made_again(tiny):
    (tiny / "data/interim/rates/counts.parquet").write_bytes(b"")
    snakemake(tiny, "rates", "--rerun-triggers", "code")
    assert len(pd.read_parquet(tiny / "data/interim/rates/counts.parquet")) == 30
