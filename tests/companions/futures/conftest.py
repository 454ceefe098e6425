import shutil

import pytest
import yaml
from running import CHECKOUT

from bloodcast.companions.futures.fertility.sources import checked_inputs
from bloodcast.companions.futures.stages import FERTILITY_SOURCES
from bloodcast.config.load import load_study, parse_study
from bloodcast.wiring.sources import Sources

EXAMPLE = CHECKOUT / "examples" / "fertility"


@pytest.fixture(scope="session")
def example_data():
    settings = load_study(EXAMPLE).fertility
    return checked_inputs(settings, Sources(EXAMPLE).read({"fertility": settings}, FERTILITY_SOURCES)).data


@pytest.fixture
def example(tmp_path):
    """A copy of the example study."""
    shutil.copytree(EXAMPLE / "data" / "raw", tmp_path / "data" / "raw")
    shutil.copy(EXAMPLE / "config.yaml", tmp_path)
    return tmp_path


@pytest.fixture(scope="session")
def benchmarked():
    """The studies of public data that the docs' figures come from, by name."""
    configs = yaml.safe_load_all((CHECKOUT / "benchmarks" / "fertility.yaml").read_text("utf-8"))
    return {config["name"]: parse_study(config) for config in configs}
