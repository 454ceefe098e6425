import itertools

import pandas as pd
import pytest
from made_up import population

from bloodcast.base import notes
from bloodcast.base.tables import ResultTable
from bloodcast.blood.donors.donors_stage import donors
from bloodcast.config.load import load_study, parse_study
from bloodcast.register.read import read_register
from bloodcast.register.simulate import Simulation
from bloodcast.stages import stages
from bloodcast.wiring.stage import products
from bloodcast.wiring.trial import trial

PEOPLE = population(lambda table: 2000.0, years=range(2009, 2022), top=99)


def _as_written(study, folder):
    declared = stages(study, folder)
    made = [table for stage in declared if stage.name in ("donors", "rates") for table in products(stage.outputs)]
    with trial(declared, study, folder, until=["donors"]) as run:
        ours = [table for table in made if isinstance(table, ResultTable) or table.stage == "donors"]
        return {table.name: run.table(table) for table in ours}


def _as_made(study, register):
    with notes.collected() as said:
        tables = donors(study, register.donor_years, register.returns, register.cohorts, PEOPLE, None)
    return tables | {"notes": pd.DataFrame(said, columns=notes.Note._fields)}


@pytest.fixture(scope="session")
def trieste(reference):
    """What the stage makes of Trieste's register. Keywords are config keys."""
    folder = reference / "studies/trieste"
    register = read_register(load_study(folder), folder)
    return lambda **keys: _as_made(load_study(folder, keys), register)


@pytest.fixture(scope="session")
def donors_of(tmp_path_factory):
    """The same, from a frame of records among 2,000 people of each sex and age.

    With `written` or `suppress_below`, every stage up to it runs, and the tables are read back from their files.
    """
    base, numbers = tmp_path_factory.mktemp("donors"), itertools.count()
    PEOPLE.drop(columns="region").to_csv(base / "people.csv", index=False)

    def run(records, written=False, **keys):
        name = f"{next(numbers)}.csv"
        records.to_csv(base / name, index=False)
        regions = {"region": {name: name for name in records["region"].unique()}} if "region" in records else {}
        config = {
            "donations": {"records": {"files": name, "check_links": False, "values": regions}},
            "population": {"observed": {"files": "people.csv"}, "check_scale": False},
        }
        study = parse_study(config | keys)
        if written or study.suppress_below:
            return _as_written(study, base)
        return _as_made(study, read_register(study, base))

    return run


@pytest.fixture(scope="session")
def country():
    """About 7,000 visits a year from 2009 to 2018, with their year, and the year of each donor's first."""
    simulation = Simulation(people=150_000, first_year=2009, last_year=2018, first_dates=True)
    visits = pd.concat(table.to_pandas().assign(in_year=year) for year, table in simulation.records())
    return visits.assign(joined=pd.to_datetime(visits["first_donation_date"]).dt.year)


@pytest.fixture(scope="session")
def country_until_2014(donors_of, country):
    """Its tables, fitted to the years until 2014."""
    return donors_of(country, fit_until=2014)
