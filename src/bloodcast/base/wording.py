"""The one way to say something in each language: an entry of a words file, filled in with values.

A package keeps its words beside its code, in words/NAME.LANGUAGE.yaml.
"""

import string
from functools import cache
from pathlib import Path
from typing import Any

import yaml

LANGUAGES = ("en", "ja")


@cache
def catalogue(stem: Path, language: str) -> dict[str, str]:
    """The entries of the file STEM.LANGUAGE.yaml, by dotted key."""

    def flat(entries: dict[str, Any], prefix: str) -> dict[str, str]:
        found: dict[str, str] = {}
        for key, entry in entries.items():
            found |= flat(entry, f"{prefix}{key}.") if isinstance(entry, dict) else {prefix + key: entry}
        return found

    text = stem.with_name(f"{stem.name}.{language}.yaml").read_text("utf-8")
    # The base loader keeps every key and value as text, `no` and `80` included.
    return flat(yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)), "")


class Phrases(string.Formatter):
    """The entries of some words files in one language. Those of a later file stand over an earlier one's.

    `phrases("key", lost=1234)` fills an entry such as `{lost:,.0f} donations`. After the colon stands a format of
    Python's, or a list under `names` in which the value is looked up, such as `sex`.
    """

    def __init__(self, language: str, *stems: Path) -> None:
        self.language = language
        self.entries = {key: text for stem in stems for key, text in catalogue(stem, language).items()}

    def __call__(self, key: str, /, **values: Any) -> str:
        return self.vformat(self.entries[key], (), values)

    def format_field(self, value: Any, format_spec: str) -> str:
        if hasattr(value, "in_language"):  # one message within another
            return value.in_language(self.language)
        if len(format_spec) > 1 and format_spec.isidentifier():
            return self.name(format_spec, value)
        return format(value, format_spec)

    def name(self, kind: str, value: Any) -> str:
        """What the list `names.KIND` calls a value. One that it lacks, such as a user's own, stays as it is."""
        return self.entries.get(f"names.{kind}.{value}", str(value))
