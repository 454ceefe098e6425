import itertools

import pandas as pd
import pytest

from bloodcast.base.tables import ResultTable
from bloodcast.config.load import parse_study
from bloodcast.register.simulate import Simulation
from bloodcast.stages import stages
from bloodcast.wiring.stage import products
from bloodcast.wiring.trial import trial


def _tables(study, folder):
    declared = stages(study, folder)
    made = [table for stage in declared if stage.name in ("donors", "rates") for table in products(stage.outputs)]
    with trial(declared, study, folder, until=["donors"]) as run:
        ours = [table for table in made if isinstance(table, ResultTable) or table.stage == "donors"]
        return {table.name: run.table(table) for table in ours}


@pytest.fixture(scope="session")
def tables_of():
    """What the stage makes of a study in a folder."""
    return _tables


@pytest.fixture(scope="session")
def donors_of(tmp_path_factory):
    """The same, from a frame of records among 2,000 people of each sex and age. Keywords are config keys."""
    base, numbers = tmp_path_factory.mktemp("donors"), itertools.count()
    cells = itertools.product(range(2000, 2031), ["female", "male"], range(100), [2000])
    pd.DataFrame(cells, columns=["year", "sex", "age", "population"]).to_csv(base / "people.csv", index=False)

    def run(records, **keys):
        name = f"{next(numbers)}.csv"
        records.to_csv(base / name, index=False)
        regions = {"region": {name: name for name in records["region"].unique()}} if "region" in records else {}
        config = {
            "donations": {"records": {"files": name, "check_links": False, "values": regions}},
            "population": {"observed": {"files": "people.csv"}, "check_scale": False},
        }
        return _tables(parse_study(config | keys), base)

    return run


@pytest.fixture(scope="session")
def country():
    """About 7,000 visits a year from 2009 to 2018, with their year, and the year of each donor's first."""
    simulation = Simulation(people=150_000, first_year=2009, last_year=2018, first_dates=True)
    visits = pd.concat(table.to_pandas().assign(in_year=year) for year, table in simulation.records())
    return visits.assign(joined=pd.to_datetime(visits["first_donation_date"]).dt.year)
