"""Read config.yaml and explain what is wrong with it."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel, ValidationError

from bloodcast.base.errors import InputError
from bloodcast.config.source import Source
from bloodcast.config.study import Study

CONFIG = "config.yaml"


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, which YAML would drop in silence, and keeps codes such as 01 and NO as text."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(problem=f"the key '{key.value}' appears twice", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)

    def plain_integer(self, node: yaml.ScalarNode) -> int | str:
        digits = node.value.lstrip("+-").replace("_", "")
        return int(node.value) if digits.isdigit() and digits == str(int(digits)) else node.value

    def plain_boolean(self, node: yaml.ScalarNode) -> bool | str:
        return node.value.lower() == "true" if node.value.lower() in ("true", "false") else node.value


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.plain_integer)
_Loader.add_constructor("tag:yaml.org,2002:bool", _Loader.plain_boolean)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)


def load_study(folder: Path | str = ".", overrides: Mapping[str, Any] | None = None) -> Study:
    """The checked config of the study in `folder`. `overrides` replace single keys, at any depth."""
    path = Path(folder) / CONFIG
    try:
        raw = yaml.load(path.read_bytes(), _Loader) or {}
    except OSError:
        raise InputError(f"{path.resolve()} cannot be opened. Start a study with `bloodcast init FOLDER`.") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else "?"
        raise InputError(f"{CONFIG}, line {line}: {error.problem}. Check its keys, indentation and quotes.") from None
    except yaml.YAMLError:
        raise InputError(f"{CONFIG} is not UTF-8 text. Save it again as UTF-8.") from None
    if not isinstance(raw, dict):
        raise InputError(f"{CONFIG} must hold `key: value` lines. `bloodcast init FOLDER` writes an example.")
    return parse_study(_merged(raw, overrides or {}))


def parse_study(raw: Mapping[str, Any]) -> Study:
    """Check a config that is already a dict. A key with nothing under it counts as left out."""
    try:
        return Study.model_validate({key: value for key, value in raw.items() if value is not None})
    except ValidationError as error:
        problems = [line for found in error.errors() for line in _explain(found)]
        raise InputError(*dict.fromkeys(problems)) from None


def setting(section: Any, key: str) -> Any:
    """The value at a dotted key, or None where a section on the way is absent."""
    for name in key.split("."):
        section = section.get(name) if isinstance(section, dict) else getattr(section, name, None)
    return section


def sources(section: Any, key: str = "") -> Iterator[tuple[str, Source]]:
    """Every source under `section`, with its dotted key."""
    if isinstance(section, Source):
        yield key, section
    if isinstance(section, BaseModel | dict | list):
        children = enumerate(section) if isinstance(section, list) else dict(section).items()
        for name, child in children:
            yield from sources(child, f"{key}.{name}".lstrip("."))


def _merged(base: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in overrides.items():
        nested = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = _merged(merged[key], value) if nested else value
    return merged


def _explain(error: Any) -> list[str]:
    # Pydantic adds the names of types to the path where a key accepts several.
    key = ".".join(str(part) for part in error["loc"] if "[" not in str(part) and part not in ("str", "int", "float"))
    where = f"{CONFIG}, {key}" if key else CONFIG
    if error["type"] == "value_error":
        return [f"{where}: {line}" for line in str(error["ctx"]["error"]).splitlines()]
    if error["type"] == "missing":
        return [f"{where} is missing. Add it; docs/config.md describes every key."]
    if error["type"] in ("model_type", "dict_type"):
        return [
            f"{where}: found {error['input']!r} where keys belong. Write it as {{key: value}}, as in {{files: a.csv}}."
        ]
    if error["type"] in ("tuple_type", "list_type"):
        return [f"{where}: found {error['input']!r} where a list belongs. Write it in brackets, as in [16, 69]."]
    if error["type"] == "float_type" and error["input"] is None and str(error["loc"][-1]).isdigit():
        return [f"{where}: this cannot be a key here. If it follows a decimal comma, write a point instead."]
    return [f"{where}: {error['msg'].replace('Input should', 'this should')}, not {error['input']!r}. Correct it."]
