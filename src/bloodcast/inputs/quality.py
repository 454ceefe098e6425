"""The rows of quality.csv: what a check found in a file, and what was done about it."""

from pathlib import Path
from typing import Any, NamedTuple

from bloodcast.base.wording import LANGUAGES, Phrases

WORDS = Path(__file__).with_name("words") / "quality"


class QualityRow(NamedTuple):
    file: str
    check: str
    rows: int
    action: str
    check_ja: str
    action_ja: str


class Outcome(NamedTuple):
    """A check and the action taken, in each language."""

    check: str
    action: str
    check_ja: str
    action_ja: str

    @classmethod
    def of(cls, check: str, action: str, /, **values: Any) -> "Outcome":
        """From their keys under `checks` and `actions` in words/quality.LANGUAGE.yaml."""
        languages = [Phrases(language, WORDS) for language in LANGUAGES]
        return cls(*(say(key, **values) for say in languages for key in (f"checks.{check}", f"actions.{action}")))

    def row(self, file: str, rows: int) -> QualityRow:
        return QualityRow(file=file, rows=int(rows), **self._asdict())


COLUMNS = list(QualityRow._fields)
READ = Outcome.of("rows_read", "read")
USED = Outcome.of("rows_used", "kept")
