"""Read config.yaml and explain what is wrong with it."""

import reprlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from bloodcast.base.errors import InputError
from bloodcast.config.file import CONFIG, config_bytes
from bloodcast.config.source import Source
from bloodcast.config.study import Study
from bloodcast.config.yaml_text import parse_yaml

_MOST_PROBLEMS = 30
_BRIEF = reprlib.Repr()
_BRIEF.maxlevel, _BRIEF.maxstring = 2, 80


def load_study(folder: Path | str = ".", overrides: Mapping[str, Any] | None = None) -> Study:
    """The checked config of the study in `folder`. `overrides` replace single keys, at any depth."""
    return parse_study(_merged(parse_yaml(config_bytes(Path(folder)), CONFIG), overrides or {}))


def parse_study(raw: Mapping[str, Any]) -> Study:
    """Check a config that is already a dict. A key with nothing under it counts as left out."""
    try:
        return Study.model_validate({key: value for key, value in raw.items() if value is not None})
    except ValidationError as error:
        problems = list(dict.fromkeys(line for found in error.errors() for line in _explain(found)))
        if more := problems[_MOST_PROBLEMS:]:
            problems[_MOST_PROBLEMS:] = [f"{CONFIG} has {len(more):,} more problems."]
        raise InputError(*problems) from None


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
    where, found = f"{CONFIG}, {key}" if key else CONFIG, _BRIEF.repr(error["input"])
    if error["type"] == "value_error":
        return [f"{where}: {line}" for line in str(error["ctx"]["error"]).splitlines()]
    if error["type"] == "missing":
        return [f"{where} is missing. Add it; docs/config.md describes every key."]
    if error["type"] in ("model_type", "dict_type"):
        return [f"{where}: found {found} where keys belong. Write it as {{key: value}}, as in {{files: a.csv}}."]
    if error["type"] in ("tuple_type", "list_type"):
        return [f"{where}: found {found} where a list belongs. Write it in brackets, as in [16, 69]."]
    if error["type"] == "float_type" and error["input"] is None and str(error["loc"][-1]).isdigit():
        return [f"{where}: this cannot be a key here. If it follows a decimal comma, write a point instead."]
    return [f"{where}: {error['msg'].replace('Input should', 'this should')}, not {found}. Correct it."]
