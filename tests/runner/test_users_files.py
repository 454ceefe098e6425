"""Nothing of the user's is lost, or refused for no reason."""

import os
import shutil
import time

import pandas as pd
import pytest
from made_up import tiny_study
from running import configure, snakemake, table

import bloodcast
from bloodcast.config.source import Source
from bloodcast.inputs.paths import source_files
from bloodcast.runner.housekeeping import prepare
from bloodcast.runner.plan import Plan
from bloodcast.wiring.folders import replace_ours


def test_their_own_files_survive_a_rebuild_and_so_does_a_workbook_that_they_saved(tiny):
    mine = ["results/mine.txt", "results/tables/mine.csv", "results/figures/a.png", "results/figures/board/b.svg"]
    (tiny / "results/figures/board").mkdir()
    for name in [*mine, "results/report.xlsx"]:
        (tiny / name).write_text("mine")
    snakemake(tiny, "results/figures")

    assert [(tiny / name).read_text() for name in mine] == ["mine"] * 4
    assert [path.read_text() for path in tiny.glob("results/edited/*report.xlsx")] == ["mine"]
    assert (tiny / "results/report.xlsx").read_bytes().startswith(b"PK")


@pytest.mark.parametrize("release_0_1", [False, True])
def test_a_figure_that_is_no_longer_drawn_goes(tmp_path, release_0_1):
    def draw(*names):
        (tmp_path / "new").mkdir(exist_ok=True)
        for name in names:
            (tmp_path / "new" / name).touch()
        replace_ours(tmp_path / "new", tmp_path / "figures")

    draw("gap.png", "supply.png")
    if release_0_1:
        (tmp_path / "figures/.written.json").rename(tmp_path / "figures/.snakemake_timestamp")
    (tmp_path / "figures/mine.png").touch()
    os.utime(tmp_path / "figures/mine.png", (time.time() + 5,) * 2)
    draw("supply.png")
    assert sorted(path.name for path in tmp_path.glob("figures/*.png")) == ["mine.png", "supply.png"]


def test_a_withdrawn_files_visits_go_even_after_results_were_cleared(small, tmp_path, monkeypatch):
    monkeypatch.chdir(study := shutil.copytree(small, tmp_path / "study"))
    shutil.rmtree("results")
    (study / "records/2016.csv").unlink()
    prepare(Plan.of(bloodcast.load_study()))
    assert sorted(path.name[:4] for path in study.glob("data/interim/ingest_records/*")) == [
        "2017",
        "2018",
        "2019",
        "2020",
    ]


def test_a_file_from_the_future_with_a_foreign_name_and_a_long_map_of_codes_is_read(tmp_path):
    study = tiny_study(tmp_path)
    (study / "data").mkdir()
    path = study / "data" / os.fsdecode("献血.csv".encode("cp932"))
    path.write_text(pd.read_csv(study / "counts.csv").assign(region="Site 3999").to_csv(index=False))
    os.utime(study / "population.csv", (time.time() + 9 * 3600,) * 2)
    sites = {f"Site {number}": "The north-eastern collection area" for number in range(4000)}
    configure(study, lambda config: config["donations"].update(counts={"files": "data", "values": {"region": sites}}))

    snakemake(study, "rates", "ingest", "provenance")
    assert r"data/\x8c\xa3\x8c\x8c.csv" in {*table(study, "quality").file} & {*table(study, "provenance").name}
    assert (
        table(study, "rates").query("region == 'all'").donations.sum()
        == pd.read_csv(study / "counts.csv").donations.sum()
    )


@pytest.mark.parametrize("files", ["data", ".", "**/*"])
def test_no_folder_or_wildcard_leads_into_our_own_files(tmp_path, files):
    for name in ("data/a.csv", "data/results/b.csv", "data/interim/c.parquet", "results/d.csv", "editions/1/e.csv"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert [path.name for path in source_files(Source(files=files), "key", tmp_path)] == ["a.csv", "b.csv"]
