import json
import os
import resource
import shutil
import signal
import subprocess
import sys

import pytest
from made_up import read_text
from running import bloodcast, table

from bloodcast.base.errors import InputError
from bloodcast.base.hashes import sha256
from bloodcast.base.result_files import read_table
from bloodcast.config.load import load_study
from bloodcast.runner.editions.archive import archive
from bloodcast.runner.editions.compare import compare
from bloodcast.runner.editions.shelf import editions, to_compare_with


def contents(folder):
    return {path.relative_to(folder): sha256(path) for path in folder.rglob("*") if path.is_file()}


def kill_refresh(study, after):
    """kill -9 a refresh and its jobs once it has finished the rule `after`."""
    command = [sys.executable, "-m", "bloodcast", "refresh", study]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True) as process:
        assert any(line.split()[-1:] == [after] for line in process.stdout)
        os.killpg(process.pid, signal.SIGKILL)


def allow_only_small_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))


@pytest.fixture
def study(small, tmp_path):
    return shutil.copytree(small, tmp_path / "study")


def test_a_yearly_refresh_survives_kills_and_a_failing_write(small, study):
    """The first edition lacks the last year and a few rows. In the end the inputs are those of the clean build."""
    (study / "records/2020.csv").unlink()
    rows = (study / "records/2019.csv").read_text().splitlines(keepends=True)
    (study / "records/2019.csv").write_text("".join(rows[:-25]))
    assert "New edition" in bloodcast("refresh", study, env={"PATH": "/usr/bin:/bin", "LANG": "C"})
    first = contents(study / "editions")

    for name in ("2019.csv", "2020.csv"):
        shutil.copy2(small / "records" / name, study / "records")
    for after in ("ingest_records", "rates"):
        kill_refresh(study, after)
    assert "report.html" in (study / "results/OUT_OF_DATE.txt").read_text()
    assert "could not be read or written" in bloodcast("refresh", study, ok=False, preexec_fn=allow_only_small_files)
    kill_refresh(study, "gap")
    assert contents(study / "editions") == first

    assert "New edition" in bloodcast("refresh", study, "--cores", "1")
    assert contents(study / "results/tables") == contents(small / "results/tables")
    assert not (study / "results/OUT_OF_DATE.txt").exists()
    again = bloodcast("refresh", study)
    assert "up to date" in again
    assert "Nothing has changed" in again

    earlier, latest = editions(study)
    assert first.items() <= contents(study / "editions").items()
    assert latest.manifest()["inputs"]["records/2020.csv"] == sha256(small / "records/2020.csv")
    assert "Since the last edition" in (latest.folder / "report.html").read_text()
    forecast, revisions, gap = (
        read_table(study / f"results/since_last_edition/edition_{name}.csv")
        for name in ("forecast", "revisions", "gap")
    )
    visits = len((small / "records/2020.csv").read_text().splitlines()) - 1
    assert forecast.query("item == 'all'")[["year", "observed"]].values.tolist() == [[2020, visits]]
    assert revisions.query("item == 'all'")[["year", "change"]].values.tolist() == [[2019, 25]]
    moved = gap.query("year == 2025").iloc[0]
    assert moved.shortfall_before == read_table(earlier.folder / "tables/headline.csv").shortfall.item()
    assert moved.shortfall_now == table(small, "headline").shortfall.item()


def test_a_failure_while_archiving_leaves_no_half_edition(study, monkeypatch):
    def full_disk(*arguments):
        raise OSError("No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        with pytest.raises(OSError, match="No space"):
            archive(study, load_study(study))
    assert not list((study / "editions").iterdir())
    assert [archive(study, load_study(study))[1] for _ in range(2)] == [True, False]


def test_an_edition_from_a_newer_release_is_refused_clearly(tmp_path):
    (tmp_path / "editions/0001_2030-01-01").mkdir(parents=True)
    (tmp_path / "editions/0001_2030-01-01/edition.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match="format 2.*Upgrade"):
        to_compare_with({}, tmp_path)


def test_a_study_with_only_demand_is_compared_and_a_withdrawn_figure_counts_as_revised():
    before = read_text("method year product units\nobserved 2018 a 80\nobserved 2019 a 90\nrecommended 2020 a 110")
    now = read_text("method year product units\nobserved 2019 a 90\nobserved 2020 a 100")
    found = compare(*({"units": units.assign(lo80=0, hi80=0, lo95=0, hi95=0)} for units in (before, now)))
    assert found["edition_forecast"].error.tolist() == pytest.approx([0.1])
    assert found["edition_revisions"].year.tolist() == [2018]
    assert found["edition_gap"].empty
