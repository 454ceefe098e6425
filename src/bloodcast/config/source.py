"""A source: files, and how to read them."""

import codecs
from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Discriminator, Field, PositiveFloat, PositiveInt, Tag, field_validator

from bloodcast.config.base import Settings


def _as_text(value: Any) -> Any:
    """YAML reads the codes true, false and null as something other than text."""
    return "" if value is None else str(value).lower() if isinstance(value, bool) else value


Code = Annotated[str, BeforeValidator(_as_text)]


class Source(Settings):
    """One or more files that hold the same table."""

    files: str | list[str]
    """A path, a folder, a glob or a list of them, relative to the study's folder."""
    preset: Literal["estat", "ipss", "hmd", "wpp"] | None = None
    """The agency that the files come from, for what they leave unsaid."""
    columns: dict[str, str | list[str]] = Field(default_factory=dict)
    """Our column name: their header, a position such as `column 3`, or a list of columns to be added up."""
    headers: list[Code] = Field(default_factory=list)
    """Names for the columns of files without a header row, from left to right."""
    header_rows: list[PositiveInt] = Field(default_factory=list)
    """The number of the row that holds the headers, or of several. Default: detected."""
    ignore: list[Code] = Field(default_factory=list)
    """Columns of figures that stand beside those of a cross table and do not belong to it."""
    values: dict[str, dict[Code, Code]] = Field(default_factory=dict)
    """Per column, their code: ours."""
    where: dict[str, Code | list[Code]] = Field(default_factory=dict)
    """Per column, the value or values of the rows to keep."""
    fixed: dict[str, str] = Field(default_factory=dict)
    """The value of a column that the files lack, such as {sex: female}."""
    across: str | None = None
    """Our column whose values are the headers of the remaining columns, such as region."""
    sum_over: list[str] = Field(default_factory=list)
    """Columns whose rows are to be added up."""
    unit: PositiveFloat | dict[str, PositiveFloat] | None = None
    """What the numbers are multiplied by: 1000 for thousands. Default: what the file states, else 1."""
    sheet: str | list[str] | None = None
    """The sheets of a workbook, or the files in a zip, to read. Default: all that hold the table."""
    encoding: str | None = None
    """The encoding of text files, such as cp932. Default: detected."""
    separator: str | None = None
    """The character between cells, or `tab` or `space`. Default: detected."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark. Default: detected."""
    date_format: str | None = None
    """How dates are written, such as "%d/%m/%Y". Default: detected."""
    check_totals: bool = True
    """Stop when a total in the file differs from the sum of its parts by more than rounding."""
    fill_missing: bool = False
    """Count an age band that has no row as zero."""
    keep_incomplete_years: bool = False
    """Keep years that lack whole months, for a service that really did not collect in them."""

    @field_validator("files")
    @classmethod
    def _names_a_file(cls, files: str | list[str]) -> str | list[str]:
        if not files or not all(name.strip() for name in ([files] if isinstance(files, str) else files)):
            raise ValueError("this is empty. Give a path, such as data/raw/population.csv.")
        return files

    def columns_for(self, name: str) -> list[str]:
        """What `columns` names for a column of ours: nothing, one of theirs, or several to be added up."""
        given = self.columns.get(name, [])
        return [given] if isinstance(given, str) else given

    @field_validator("sum_over", "header_rows", "ignore", mode="before")
    @classmethod
    def _one_or_several(cls, names: Any) -> Any:
        return [names] if isinstance(names, str | int) else names

    @field_validator("columns")
    @classmethod
    def _each_column_once(cls, columns: dict[str, str | list[str]]) -> dict[str, str | list[str]]:
        for name, theirs in columns.items():
            if isinstance(theirs, list) and (not theirs or len(set(theirs)) < len(theirs)):
                raise ValueError(f"the list for {name} is empty or repeats a column. Name each column once.")
        return columns

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        if name is None:
            return None
        try:
            "a".encode(name)
        except (LookupError, ValueError):
            raise ValueError(f"'{name}' is not an encoding. Try utf-8, utf-16, cp932, cp949 or cp1252.") from None
        # Files said to be in these standards are nearly always in Windows' extensions of them.
        usual = codecs.lookup(name).name
        return {"shift_jis": "cp932", "euc_kr": "cp949", "utf-8-sig": "utf-8"}.get(usual, usual)

    @field_validator("separator")
    @classmethod
    def _one_character(cls, separator: str | None) -> str | None:
        if separator is None:
            return None
        character = {"tab": "\t", "\\t": "\t", "space": " "}.get(separator.lower(), separator)
        if len(character) != 1 or not character.isascii() or character in '"\r\n\0':
            raise ValueError(
                f"'{separator}' cannot separate cells. Give one character, such as \";\", or tab or space."
            )
        return character

    @field_validator("date_format")
    @classmethod
    def _reads_dates(cls, pattern: str | None) -> str | None:
        if pattern is None:
            return None
        for spelled, code in (("YYYY", "%Y"), ("YY", "%y"), ("MM", "%m"), ("DD", "%d")):
            pattern = pattern.replace(spelled, code).replace(spelled.lower(), code)
        try:
            if datetime.strptime(datetime(2001, 2, 3).strftime(pattern), pattern).year == 2001:
                return pattern
        except Exception:  # a repeated field is a re.error, the rest are ValueErrors
            pass
        raise ValueError(f'\'{pattern}\' does not describe a date. Write it as "%d/%m/%Y" or "%m/%d/%Y".')


# Tables of the same thing, each with its own years and breakdowns. Messages leave out a tag that is in brackets.
Pieces = Annotated[
    Annotated[Source, Tag("[one]")] | Annotated[list[Source], Field(min_length=1), Tag("[several]")],
    Discriminator(lambda given: "[several]" if isinstance(given, list) else "[one]"),
]
