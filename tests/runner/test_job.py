import os
import time
from pathlib import Path

import pytest

from bloodcast.base.errors import InputError
from bloodcast.base.tables import OwnFile
from bloodcast.config.study import Study
from bloodcast.runner import locks, stamps
from bloodcast.runner.job import attempt
from bloodcast.runner.plan import Plan
from bloodcast.wiring.stage import Stage


def write_name_and_read_seed(study, out):
    out.write_text(study.name)
    assert study.seed


def test_a_stage_can_read_only_the_settings_that_it_declares(tmp_path, monkeypatch, capsys):
    def status(*keys):
        function = f"{__name__}:write_name_and_read_seed"
        stage = Stage("a", function, keys=keys, makes={"out": OwnFile("out.txt")}, has_notes=False)
        return attempt(Plan(Study(name="n"), {"a": stage}, {"a": {}}, {"a": "stamp"}), "a")

    monkeypatch.chdir(tmp_path)
    assert status("name") == 1
    assert not list(tmp_path.glob("*out.txt"))
    log, _, message = capsys.readouterr().out.partition("ERROR: ")
    assert "AttributeError" in log
    assert "Traceback" not in message

    assert status("name", "seed") == 0
    assert (tmp_path / "out.txt").read_text() == "n"


def test_a_large_file_rewritten_with_its_old_size_and_time_gets_a_new_stamp(tmp_path, monkeypatch):
    monkeypatch.setattr(stamps, "HASHED_BYTES", 0)
    path, found = tmp_path / "large", set()
    for text in "ab":
        time.sleep(0.02)  # a file system's clock ticks coarsely
        path.write_text(text)
        os.utime(path, (1, 1))
        found.add(stamps.file_stamp(path))
    assert len(found) == 2


def test_snakemakes_lock_is_cleared_only_when_no_job_is_alive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(locks, "PATIENCE", 0)
    Path(".snakemake/locks").mkdir(parents=True)
    with locks.announce_running(), pytest.raises(InputError, match="still running"), locks.sole_command(tmp_path):
        pass
    assert Path(".snakemake/locks").exists()
    with locks.sole_command(tmp_path):
        assert not Path(".snakemake/locks").exists()
