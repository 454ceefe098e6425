"""A source: files, and how to read them."""

from pydantic import Field

from bloodcast.config.base import Section


class Source(Section):
    files: str | list[str]
    """A path, a glob or a list of them, relative to the study's folder."""
    columns: dict[str, str] = Field(default_factory=dict)
    """Our column name: theirs."""
    values: dict[str, dict[str, str]] = Field(default_factory=dict)
    """Per column, their code: ours."""
    encoding: str | None = None
    sheet: str | None = None
    where: dict[str, str | list[str]] = Field(default_factory=dict)
    unit: float | None = None
    date_format: str | None = None
