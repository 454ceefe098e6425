import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from bloodcast.base.errors import InputError
from bloodcast.config.study import Study
from bloodcast.runner import fingerprint, locks
from bloodcast.runner.handover import STUDY_VARIABLE, failures


def job(folder, body, *keys):
    (folder / "logs").mkdir(exist_ok=True)
    script = f"from bloodcast.runner.job import run\ndef main(job):\n    {body}\nrun(main)"
    command = [sys.executable, "-c", script, "--log", "logs/a.log", "--output", "out.txt", "--keys", *keys]
    environment = os.environ | {STUDY_VARIABLE: Study(name="n").model_dump_json()}
    return subprocess.run(command, cwd=folder, env=environment).returncode


def test_a_script_can_read_only_the_settings_that_its_rule_declares(tmp_path):
    body = "job.path('out').write_text(job.study.name); job.study.seed"
    assert job(tmp_path, body, "name") == 1
    assert not list(tmp_path.glob("*out.txt"))
    assert "AttributeError" in (tmp_path / "logs/a.log").read_text()
    assert "Traceback" not in failures(tmp_path / "logs", 0)[0]

    assert job(tmp_path, body, "name", "seed") == 0
    assert (tmp_path / "out.txt").read_text() == "n"


def test_a_large_file_rewritten_with_its_old_size_and_time_gets_a_new_stamp(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprint, "_HASHED_BYTES", 0)
    path, stamps = tmp_path / "large", set()
    for text in "ab":
        time.sleep(0.02)  # a file system's clock ticks coarsely
        path.write_text(text)
        os.utime(path, (1, 1))
        stamps.add(fingerprint.file_stamp.__wrapped__(path))
    assert len(stamps) == 2


def test_snakemakes_lock_is_cleared_only_when_no_job_is_alive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(locks, "PATIENCE", 0)
    Path(".snakemake/locks").mkdir(parents=True)
    with locks.announce_running(), pytest.raises(InputError, match="still running"), locks.sole_command(tmp_path):
        pass
    assert Path(".snakemake/locks").exists()
    with locks.sole_command(tmp_path):
        assert not Path(".snakemake/locks").exists()
