import json
import re
import tomllib

import jsonschema
import pytest
import yaml
from running import CHECKOUT

from bloodcast.base.errors import InputError
from bloodcast.cli.init import TEMPLATE, schema
from bloodcast.config.load import load_study, sources
from bloodcast.inputs.paths import source_files

STUDIES = [CHECKOUT, TEMPLATE, *sorted(path.parent for path in CHECKOUT.glob("examples/*/config.yaml"))]


def loaded(folder, text):
    (folder / "config.yaml").write_text(text, "utf-8")
    return load_study(folder)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("forcast_until: 2030", "unknown key 'forcast_until'. Did you mean 'forecast_until'"),
        ("population: {observed: {file: a.csv}}", "population.observed: unknown key 'file'. Did you mean 'files'"),
        ("population: {observed: a.csv}", r"population.observed: .*\{files: a.csv\}"),
        ("demand: {units: {files: a.csv}}", "demand.donations_per_unit is missing"),
        ("ages: [69, 16]", "ages: .* must rise"),
        ("age_groups: [16-29, 40-69]", "each age from 16 to 69 once"),
        ("targets: {covered_by: [16-34]}", "'16-34' cuts through an age group"),
        ("draws: 1000000", "draws: .*20000"),
        ("name: a\nname: b", "line 2: the key 'name' appears twice"),
        ("ages: [16, 69\nname: a", "line 2"),
        ("- a", "key: value"),
        ("donations: {counts: {files: a.csv}}", "need a population"),
        ("scenarios: {s: {clinical_use: {change: 0.1}}}", "scenarios.s.clinical_use needs a product"),
        ("scenarios: {s: {frequency: {ages: 70-79, change: 0.1}}}", "nobody aged 70-79"),
        ("ages: 16-69", r"as in \[16, 69\]"),
        ("demand: {units: {files: a}, donations_per_unit: {a: {wb400: 0,5}}}", "decimal comma"),
        ("version: 2", "version"),
    ],
)
def test_a_mistake_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        loaded(tmp_path, text)


def test_mistakes_in_several_sections_are_listed_together(tmp_path):
    with pytest.raises(InputError) as caught:
        loaded(tmp_path, "nmae: a\nlanguage: fr\napc: {ties: [1, 2]}")
    assert len(caught.value.problems) == 3


def test_codes_stay_as_typed(tmp_path):
    study = loaded(tmp_path, "population: {observed: {files: a.csv, values: {region: {01: NO, 010: 1:30}}}}")
    assert study.population.observed.values == {"region": {"01": "NO", "010": "1:30"}}


def test_age_groups_default_to_decades(tmp_path):
    assert loaded(tmp_path, "ages: [18, 50]").age_groups == ["18-19", "20-29", "30-39", "40-50"]


@pytest.mark.parametrize("folder", STUDIES, ids=lambda folder: folder.name)
def test_shipped_configs_load_find_their_files_and_meet_the_json_schema(folder):
    assert all(source_files(source, key, folder) for key, source in sources(load_study(folder)))
    raw = json.loads(json.dumps(yaml.safe_load((folder / "config.yaml").read_text("utf-8"))))
    jsonschema.validate(raw, json.loads(schema()))


def test_the_docs_name_every_key():
    docs = "\n".join(path.read_text("utf-8") for path in CHECKOUT.glob("docs/*.md"))
    whole = json.loads(schema())
    keys = {key for section in [whole, *whole["$defs"].values()] for key in section.get("properties", ())}
    assert {key for key in keys if not re.search(rf"[`. {{]{key}[`:.]", docs)} == set()


def test_environment_yml_is_in_step_with_pyproject():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
    *conda, pip = yaml.safe_load((CHECKOUT / "environment.yml").read_text())["dependencies"]
    assert {*conda, *pip["pip"]} == {*project["dependencies"], f"python{project['requires-python']}", "pip"}
