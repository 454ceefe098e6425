import itertools

import pytest

from bloodcast.config.load import parse_study
from bloodcast.register.read import read_register
from bloodcast.register.simulate import Simulation

HEADER = "donor_id,sex,birth_date,donation_date,type,region"


@pytest.fixture(scope="session")
def register_of(tmp_path_factory):
    """Read files, each given as a list of lines, as a frame or as bytes. They are called a.csv, b.csv and so on."""
    base, numbers = tmp_path_factory.mktemp("registers"), itertools.count()

    def read(*files, header=HEADER, start=1, ages=(16, 69), threads=1, **records):
        folder = base / str(next(numbers))
        folder.mkdir()
        for letter, content in zip("abcdefghijklmnop", files, strict=False):
            if isinstance(content, list):
                content = "\n".join([header, *content, ""]).encode()
            elif not isinstance(content, bytes):
                content = content.to_csv(index=False).encode()
            (folder / f"{letter}.csv").write_bytes(content)
        config = {
            "ages": ages,
            "year_start_month": start,
            "donations": {"records": {"files": "*.csv", **records}},
            "population": {"observed": {"files": "unread"}},
        }
        return read_register(parse_study(config), folder, threads)

    return read


@pytest.fixture(scope="session")
def simulated():
    """About 2,000 visits a year as text, by calendar year. Tests must not change them."""
    simulation = Simulation(people=45_000, first_year=2016, last_year=2020)
    return {year: table.to_pandas().astype(str) for year, table in simulation.records()}
