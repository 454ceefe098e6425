import pandas as pd
import yaml
from pandas.testing import assert_frame_equal
from running import snakemake

from bloodcast.config.load import load_study
from bloodcast.register.read import read_register
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study

MOVES = "data/interim/link_records/moves.parquet"


def test_a_new_file_is_the_only_one_ingested_and_no_id_gets_out(tmp_path):
    write_study(tmp_path, Simulation(people=9_000, first_year=2019), demand=None)
    names = ["records/2019.csv", "records/令和2 {year} $(x) 'a'.csv"]
    (tmp_path / "records/2020.csv").rename(tmp_path / names[1])
    config = yaml.safe_load((tmp_path / "config.yaml").read_text())

    def run(files):
        config["donations"]["records"]["files"] = files
        (tmp_path / "config.yaml").write_text(yaml.safe_dump(config))
        printed = snakemake(tmp_path, MOVES)
        return printed, {
            path: path.stat().st_mtime_ns for path in tmp_path.glob("data/interim/ingest_records/*.parquet")
        }

    _, before = run(names[:1])
    printed, after = run(names)
    assert len(after) == 2 and before.items() < after.items()
    assert_frame_equal(pd.read_parquet(tmp_path / MOVES), read_register(load_study(tmp_path), tmp_path).moves)

    shown = printed + "".join(path.read_text() for path in tmp_path.glob("logs/*.log"))
    shown += "".join(pd.read_parquet(path).to_csv() for path in (tmp_path / MOVES).parent.iterdir())
    assert not any(donor in shown for donor in pd.read_csv(tmp_path / names[1], dtype=str)["donor_id"])
