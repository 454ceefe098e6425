import itertools

import pandas as pd
import pytest

from bloodcast.base import notes
from bloodcast.config.load import parse_study
from bloodcast.register.read import read_register
from bloodcast.register.simulate import Simulation

HEADER = "donor_id,sex,birth_date,donation_date,type,region"
REGIONS = ("North", "South", "East", "West")


@pytest.fixture(scope="session")
def register_of(tmp_path_factory):
    """Read files, each given as a list of lines, as a frame or as bytes. They are called a.csv, b.csv and so on."""
    base, numbers = tmp_path_factory.mktemp("registers"), itertools.count()

    def read(*files, header=HEADER, start=1, ages=(16, 69), threads=1, types=None, donors=None, **records):
        folder = base / str(next(numbers))
        folder.mkdir()
        # A region that few donors share is shown only if the config names it.
        records["values"] = {"region": {name: name for name in REGIONS}} | records.get("values", {})
        if isinstance(donors, dict):
            records["donors"] = donors
        elif donors is not None:
            (folder / "donors.txt").write_text(donors.to_csv(index=False))
            records["donors"] = {"files": "donors.txt"}
        for letter, content in zip("abcdefghijklmnop", files, strict=False):
            if isinstance(content, list):
                content = "\n".join([header, *content, ""]).encode()
            elif not isinstance(content, bytes):
                content = content.to_csv(index=False).encode()
            (folder / f"{letter}.csv").write_bytes(content)
        config = {
            "ages": ages,
            "year_start_month": start,
            "donations": {"records": {"files": "*.csv", **records}} | ({"types": types} if types else {}),
            "population": {"observed": {"files": "unread"}},
        }
        return read_register(parse_study(config), folder, threads)

    return read


@pytest.fixture(scope="session")
def simulated():
    """About 2,000 visits a year as text, by calendar year. Tests must not change them."""
    simulation = Simulation(people=45_000, first_year=2016, last_year=2020)
    return {year: table.to_pandas().astype(str) for year, table in simulation.records()}


@pytest.fixture(scope="session")
def visits(simulated):
    """Two of those years in one table."""
    return pd.concat([simulated[2019], simulated[2020]], ignore_index=True)


@pytest.fixture
def warnings():
    """Gives the English of the warnings since it was last asked."""
    with notes.collected() as said:

        def since():
            texts = [note.text for note in said if note.level == "warning"]
            said.clear()
            return texts

        yield since
