import json
import os
import resource

import pandas as pd
import pytest
from running import bloodcast, configure, kill_after, table

from bloodcast import forecast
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
    resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))


def archived(study):
    return archive(study, Plan.of(load_study(study), study), (study / "config.yaml").read_bytes())


def test_a_yearly_refresh_survives_kills_and_a_failing_write(tiny):
    """After the first edition, 2020 comes in with 10% more than 2019, and 2019 is corrected by 25 donations."""
    assert "New edition" in bloodcast("refresh", tiny, env={"PATH": "/usr/bin:/bin", "LANG": "C"})
    first = contents(tiny / "editions")

    counts = pd.read_csv(tiny / "counts.csv")
    latest_year = counts.query("year == 2019").assign(year=2020, donations=lambda rows: rows.donations * 11 // 10)
    counts.loc[counts.index[-1], "donations"] += 25
    pd.concat([counts, latest_year]).to_csv(tiny / "counts.csv", index=False)
    assert kill_after("ingest_counts", "refresh", tiny)
    assert "report.html" in (tiny / "results/OUT_OF_DATE.txt").read_text()
    assert "could not be read or written" in bloodcast("refresh", tiny, ok=False, preexec_fn=allow_only_small_files)
    assert kill_after("notes", "refresh", tiny)
    assert contents(tiny / "editions") == first

    assert "New edition" in bloodcast("refresh", tiny)
    for name, clean in forecast(tiny).items():
        pd.testing.assert_frame_equal(table(tiny, name), clean, check_exact=True, obj=name)
    assert not (tiny / "results/OUT_OF_DATE.txt").exists()
    again = bloodcast("refresh", tiny)
    assert "up to date" in again
    assert "Nothing has changed" in again

    earlier, latest = editions(tiny)
    assert first.items() <= contents(tiny / "editions").items()
    assert latest.manifest()["inputs"]["counts.csv"] == sha256(tiny / "counts.csv")
    assert "Since the last edition" in (latest.folder / "report.html").read_text()
    outturn, revisions, gap = (
        table(tiny, f"../since_last_edition/edition_{name}") for name in ("forecast", "revisions", "gap")
    )
    assert outturn.query("item == 'all'")[["year", "observed"]].values.tolist() == [[2020, latest_year.donations.sum()]]
    assert revisions.query("item == region == sex == 'all'")[["year", "change"]].values.tolist() == [[2019, 25]]
    before, now = read_table(earlier.folder / "tables/headline.csv"), table(tiny, "headline")
    moved = gap.set_index("year")
    assert moved.shortfall_before[before.year.item()] == before.shortfall.item()
    assert moved.shortfall_now[now.year.item()] == now.shortfall.item()


def test_a_failure_while_archiving_leaves_no_half_edition(tiny, monkeypatch):
    def full_disk(*arguments):
        raise OSError("No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        with pytest.raises(OSError, match="No space"):
            archived(tiny)
    assert not list((tiny / "editions").iterdir())
    assert [archived(tiny)[1] for _ in range(2)] == [True, False]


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
