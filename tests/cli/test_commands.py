import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from made_up import small_study
from running import bloodcast, table

from bloodcast.cli.accounts import by_file, contents
from bloodcast.cli.main import main
from bloodcast.config.source import Source
from bloodcast.inputs.read import read_source
from bloodcast.inputs.schema import DONATION_COUNTS
from bloodcast.runner.locks import sole_command


def said(capsys, *arguments, status=0):
    assert main([*map(str, arguments)]) == status
    return "".join(capsys.readouterr())


def test_init_writes_a_study_and_overwrites_nothing(tmp_path, capsys):
    (tmp_path / ".gitignore").write_text("mine")
    assert "bloodcast check" in said(capsys, "init", tmp_path)
    assert (tmp_path / "data/raw/records/records.csv").read_text().startswith("donor_id,sex")
    assert (tmp_path / ".gitignore").read_text() == "mine"
    assert "already exists" in said(capsys, "init", tmp_path, "--example", status=1)
    assert "donations.csv" in said(capsys, "check", tmp_path, status=1)


def test_init_says_where_the_manual_is(tmp_path, capsys):
    folder = said(capsys, "init", tmp_path).partition("The manual is in ")[2].splitlines()[0]
    assert Path(folder, "config.md").is_file()


def test_output_that_nobody_reads_on_is_no_fault_of_the_disk(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([sys.executable, "-m", "bloodcast", "init", tmp_path], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_check_says_what_it_understood_and_writes_nothing(tmp_path, capsys):
    files = set(small_study(tmp_path).rglob("*"))
    visits = len(pd.read_csv(tmp_path / "records/2020.csv"))
    output = said(capsys, "check", tmp_path)
    assert f"donations in 2020: {visits:,}" in output
    assert "No problems found" in output
    assert set(tmp_path.rglob("*")) == files


def test_check_gives_each_file_s_total_and_what_it_left_out(tmp_path):
    (tmp_path / "a.csv").write_text("year,sex,donations\n2019,M,700\n2019,F,500\n2019,total,1200\n")
    months = [f"{2020 + i // 12}-{i % 12 + 1:02},{sex},{n}\n" for i in range(14) for sex, n in [("M", 60), ("F", 45)]]
    (tmp_path / "b.csv").write_text("month,sex,donations\n" + "".join(months))
    reading = read_source(Source(files="*.csv"), DONATION_COUNTS, "counts", tmp_path)
    first, second = "\n".join(by_file(reading)).split("b.csv")
    assert "1,200 donations used for 2019" in first and "total or subtotal: 1 row(s), checked" in first
    assert "1,260 donations used for 2020" in second and "4 row(s) (210 donations), left out" in second
    assert contents(reading.frame)[1:] == [
        "  by year  2019: 1,200; 2020: 1,260",
        "  2020 by sex  female: 540; male: 720",
    ]


def test_check_lists_all_problems_at_once(tmp_path, capsys):
    small_study(tmp_path)
    for name, old, new in [
        ("records/2017.csv", "donor_id", "who"),
        ("records/2018.csv", "platelet", "granulocytes"),
        ("units.csv", "plasma", "cryo"),
    ]:
        (tmp_path / name).write_text((tmp_path / name).read_text().replace(old, new))
    (tmp_path / "population.csv").unlink()

    problems = said(capsys, "check", tmp_path, status=1).partition("bloodcast stopped")[2]
    for part in ("donor_id", "granulocytes", "population.csv", "cryo", "\n4. "):
        assert part in problems


def test_run_ends_with_the_headline_and_the_report(small, tmp_path):
    study = shutil.copytree(small, tmp_path / "献血 study")
    output = bloodcast("run", study)
    supply = round(table(study, "headline").supply.item(), -1)
    assert f"expected in 2025 [simulated data]: {supply:,.0f}" in output
    assert output.index("Effort in 2025 [simulated data]") < output.index("Donations expected")
    assert output.rstrip().endswith(str(study / "results/report.html"))


def test_run_passes_a_target_and_flags_on_and_shows_progress(tiny):
    assert "[1/1] apc" in bloodcast("run", tiny, "apc", "--force", "--cores", "1")


def test_run_shows_only_the_cause_of_a_failure(tiny):
    (tiny / "units.csv").write_text("year,product\n2020,plasma\n")
    output = bloodcast("run", tiny, "demand", ok=False)
    assert "units.csv" in output
    assert "CalledProcessError" not in output


@pytest.mark.parametrize("command", ["run", "refresh"])
def test_a_second_command_on_the_same_study_is_refused(tmp_path, capsys, command):
    with sole_command(small_study(tmp_path)):
        assert "Another bloodcast command" in said(capsys, command, tmp_path, status=1)


def test_check_finds_what_only_the_models_would(tmp_path, capsys):
    small_study(tmp_path)
    units = pd.read_csv(tmp_path / "units.csv")
    units.assign(units=units.units * 1000).to_csv(tmp_path / "units.csv", index=False)
    with (tmp_path / "config.yaml").open("a") as config:
        config.write("apc: {tie: [1900, 1901]}\nmarkov: {years: [2001, 2002]}\n")
    output = said(capsys, "check", tmp_path, status=1)
    for part in ("tie: [1900, 1901]", "markov.years", "the units of 2020 took"):
        assert part in output
