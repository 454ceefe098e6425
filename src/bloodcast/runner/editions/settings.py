"""The settings that differ between two configs."""

import json
from collections.abc import Iterator
from typing import Any

import pandas as pd

from bloodcast.config.study import Study

_LONGEST = 120
_UNQUOTED = "(see config.yaml)"


def changed_settings(before: Study, now: Study) -> pd.DataFrame:
    """setting, before, now. Writing out a default, or changing a comment or the order of keys, is no change."""
    was, has = (dict(_flat(study.model_dump(mode="json", by_alias=True))) for study in (before, now))
    written = {key for study in (before, now) for key, _ in _flat(_without_defaults(study))}
    changed = [key for key in {**was, **has} if was.get(key) != has.get(key) and key in written]
    rows = [(key, _shown(key, was.get(key)), _shown(key, has.get(key))) for key in changed]
    return pd.DataFrame(rows, columns=["setting", "before", "now"])


def _without_defaults(study: Study) -> dict[str, Any]:
    return study.model_dump(mode="json", by_alias=True, exclude_defaults=True)


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    """Dotted keys and their values. A source's map of codes counts as one setting."""
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        value = value[0] if len(value) == 1 else dict(enumerate(value, 1))
    if isinstance(value, dict) and not key.endswith((".values", ".where")):
        for name, inner in value.items():
            yield from _flat(inner, f"{key}.{name}" if key else name)
    elif value not in (None, [], {}):
        yield key, value


def _shown(key: str, value: Any) -> str:
    """The codes that pick or translate a register's rows may be donors' own."""
    if value is None:
        return ""
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    personal = key.startswith("donations.") and key.endswith((".values", ".where"))
    return _UNQUOTED if personal or len(text) > _LONGEST else text
