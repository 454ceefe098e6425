"""What release 0.1 (commit 3326780) offered keeps working. Both files beside this one were written by that release."""

import inspect
import json
import pkgutil
import zipfile
from pathlib import Path

import golden_master
import pytest
from running import bloodcast, due, table
from studies import STUDIES

from bloodcast.cli.main import main
from bloodcast.config.study import Study

OFFERED = json.loads(Path(__file__).with_name("offered_0_1.json").read_text("utf-8"))


def config_keys(schema, node=None, path=""):
    """The dotted keys of a JSON schema. `*` is a name of the user's."""
    node = schema if node is None else node
    if "$ref" in node:
        return config_keys(schema, schema["$defs"][node["$ref"].rpartition("/")[2]], path)
    keys = set()
    for name, child in node.get("properties", {}).items():
        keys |= {path + name} | config_keys(schema, child, f"{path}{name}.")
    for child in [*node.get("anyOf", []), *node.get("oneOf", []), *filter(None, [node.get("items")])]:
        keys |= config_keys(schema, child, path)
    if isinstance(node.get("additionalProperties"), dict):
        keys |= config_keys(schema, node["additionalProperties"], f"{path}*.")
    return keys


def test_config_keys_are_still_accepted():
    assert set(OFFERED["config_keys"]) - config_keys(Study.model_json_schema()) == set()


@pytest.mark.parametrize("name", STUDIES)
def test_result_tables_keep_their_columns_in_order(built, name):
    tables = golden_master.results_of(built(name))
    released = {path: OFFERED["columns"][path].split() for path in tables if path in OFFERED["columns"]}
    assert released
    for path, columns in released.items():
        assert [column for column in tables[path] if column in columns] == columns, path


def test_every_released_table_is_still_made():
    assert set(OFFERED["columns"]) <= {path for name in STUDIES for path in golden_master.pinned(name)}


@pytest.mark.parametrize("command", OFFERED["commands"])
def test_commands_keep_their_flags(command, capsys):
    with pytest.raises(SystemExit) as stopped:
        main([*command.split(), "--help"])
    said = capsys.readouterr().out
    assert stopped.value.code == 0
    assert all(word in said for word in OFFERED["commands"][command])


@pytest.mark.parametrize("name", OFFERED["targets"])
def test_targets_are_still_there(built, name):
    assert due(built(name), *OFFERED["targets"][name]) == {}


@pytest.mark.parametrize("name", OFFERED["functions"])
def test_documented_functions_take_the_same_arguments(name):
    found, released = pkgutil.resolve_name(name), OFFERED["functions"][name]
    parameters = list(inspect.signature(found).parameters.values()) if released else []
    assert [parameter.name for parameter in parameters[: len(released)]] == released
    assert all(parameter.default is not parameter.empty for parameter in parameters[len(released) :])


def test_its_config_and_edition_open_and_are_left_as_they_were(tmp_path):
    """The zip is a made-up study after one refresh, less the edition's report and figures."""
    with zipfile.ZipFile(Path(__file__).with_name("study_0_1.zip")) as stored:
        stored.extractall(tmp_path)
    edition = {path: path.read_bytes() for path in tmp_path.glob("editions/**/*.*")}
    counts = tmp_path / "counts.csv"
    counts.write_text(counts.read_text().replace("2019,male,40-49,5950", "2019,male,40-49,6000"))

    assert "editions/0002_" in bloodcast("refresh", tmp_path)
    revised = table(tmp_path, "../since_last_edition/edition_revisions")
    assert set(revised["change"]) == {50}
    assert set(revised["year"]) == {2019}
    assert {path: path.read_bytes() for path in edition} == edition
