import json
import os
import resource
import shutil

import pytest
from running import bloodcast, configure, kill_after, table

from bloodcast.base.errors import InputError
from bloodcast.base.hashes import sha256
from bloodcast.base.result_files import read_table
from bloodcast.cli import refresh
from bloodcast.config.load import load_study
from bloodcast.runner.editions.archive import archive
from bloodcast.runner.editions.shelf import editions, to_compare_with
from bloodcast.runner.plan import Plan


def contents(folder):
    return {path.relative_to(folder): sha256(path) for path in folder.rglob("*") if path.is_file()}


def allow_only_small_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))


def archived(study):
    return archive(study, Plan.of(load_study(study), study), (study / "config.yaml").read_bytes())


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
    assert kill_after("ingest_records", "refresh", study)
    assert "report.html" in (study / "results/OUT_OF_DATE.txt").read_text()
    assert "could not be read or written" in bloodcast("refresh", study, ok=False, preexec_fn=allow_only_small_files)
    assert kill_after("gap", "refresh", study)
    assert contents(study / "editions") == first

    assert "New edition" in bloodcast("refresh", study)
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
    assert revisions.query("item == region == sex == 'all'")[["year", "change"]].values.tolist() == [[2019, 25]]
    moved = gap.query("year == 2025").iloc[0]
    assert moved.shortfall_before == read_table(earlier.folder / "tables/headline.csv").shortfall.item()
    assert moved.shortfall_now == table(small, "headline").shortfall.item()


def test_a_failure_while_archiving_leaves_no_half_edition(study, monkeypatch):
    def full_disk(*arguments):
        raise OSError("No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        with pytest.raises(OSError, match="No space"):
            archived(study)
    assert not list((study / "editions").iterdir())
    assert [archived(study)[1] for _ in range(2)] == [True, False]


def test_an_edition_from_a_newer_release_is_refused_clearly(tmp_path):
    (tmp_path / "editions/0001_2030-01-01").mkdir(parents=True)
    (tmp_path / "editions/0001_2030-01-01/edition.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match="format 2.*Upgrade"):
        to_compare_with({}, tmp_path)


def test_an_edition_holds_our_files_and_none_of_the_users(tiny):
    (tiny / "results/tables/donors.csv").write_text("mine")
    (tiny / "results/figures/slides.pptx").write_text("mine")
    kept = set(map(str, contents(archived(tiny)[0])))
    assert {"brief.html", "report.html", "report.xlsx", "config.yaml", "tables/gap.csv"} <= kept
    assert any(name.startswith("figures/") for name in kept)
    assert not kept & {"tables/donors.csv", "figures/slides.pptx"}


def test_a_config_saved_during_a_refresh_makes_no_edition(tiny, monkeypatch):
    monkeypatch.setattr(refresh, "snakemake", lambda *_: configure(tiny, lambda config: config.update(draws=300)))
    with pytest.raises(InputError, match="no edition was made"):
        refresh.refresh(tiny, [])
    assert editions(tiny) == []
    assert "headline.csv" in (tiny / "results/OUT_OF_DATE.txt").read_text()


@pytest.mark.parametrize("name", ["tables/gap.csv", "config.yaml"])
def test_an_edition_that_was_changed_is_never_quoted(tiny, name):
    with (archived(tiny)[0] / name).open("a") as file:
        file.write("\n")
    with pytest.raises(InputError, match=f"{name} was changed or removed after it was archived"):
        Plan.of(load_study(tiny), tiny)


def test_results_are_compared_with_the_last_edition_that_is_not_their_own(tiny):
    archived(tiny)
    assert "edition" not in Plan.of(load_study(tiny), tiny).stages
    assert "edition" in Plan.of(load_study(tiny, {"name": "Renamed"}), tiny).stages
