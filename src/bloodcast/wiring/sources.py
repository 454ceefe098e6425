"""A stage's sources, read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from bloodcast.base.errors import InputError, gathered
from bloodcast.config.load import setting, sources
from bloodcast.inputs.paths import source_files
from bloodcast.inputs.schema import Schema

if TYPE_CHECKING:
    import pandas as pd

    from bloodcast.inputs.read import Reading


@dataclass
class Sources:
    """Tidy tables by config key, and what was found on the way to them."""

    folder: Path = Path()
    readings: dict[str, Reading] = field(default_factory=dict)
    files: list[Path] = field(default_factory=list)
    """The files of the sources that are not read."""
    checks: list[pd.DataFrame] = field(default_factory=list)
    """Rows for quality.csv. A stage adds those of its own checks."""
    understood: dict[str, list[str]] = field(default_factory=dict)
    """Per config key, what `bloodcast check` says of each file."""

    def read(self, config: Any, schemas: Mapping[str, Schema | None], year_start_month: int = 1) -> Self:
        """Read every source under these keys of `config`. The error lists the problems of them all."""
        problems: list[str] = []
        for under, schema in schemas.items():
            for key, source in sources(setting(config, under), under):
                with gathered(problems):
                    if schema is None:
                        self.files += source_files(source, key, self.folder)
                        continue
                    # Here, since the jobs for each file of records get by without the slow import of pandas.
                    from bloodcast.inputs.read import read_source

                    reading = self.readings[key] = read_source(source, schema, key, self.folder, year_start_month)
                    self.checks.append(reading.quality)
                    self.understood[key] = reading.understood
        if problems:
            raise InputError(*problems)
        return self

    def __getitem__(self, key: str) -> pd.DataFrame:
        return self.readings[key].frame.copy(deep=False)

    def get(self, key: str) -> pd.DataFrame | None:
        return self[key] if key in self.readings else None

    def headers(self, key: str, value: str) -> list[str]:
        """What the files of a source call one of its values. Empty for a source that is not given."""
        return list(dict.fromkeys(self.readings[key].headers[value])) if key in self.readings else []

    def under(self, section: str) -> dict[str, pd.DataFrame]:
        """The tables of a config section, by the rest of their keys."""
        return {key.removeprefix(f"{section}."): self[key] for key in self.readings if key.startswith(f"{section}.")}

    @property
    def quality(self) -> pd.DataFrame:
        import pandas as pd

        return pd.concat(self.checks, ignore_index=True)
