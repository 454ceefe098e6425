"""What a table or file is, declared once. Writing, suppression, the workbook and the docs all follow from this."""

from dataclasses import KW_ONLY, dataclass

BANDS = ("lo80", "hi80", "lo95", "hi95")


@dataclass(frozen=True)
class ResultTable:
    """A CSV file under results/, with one row per key."""

    name: str
    keys: tuple[str, ...]
    values: tuple[str, ...]
    about: str = ""
    """What the docs say beside its columns."""
    _: KW_ONLY
    optional: tuple[str, ...] = ()
    """The values that only some studies have."""
    fractions: tuple[str, ...] = ()
    """The values that are shown as per cent."""
    sensitive: tuple[str, ...] = ()
    """A count of people or visits that `suppress_below` hides, then the values that would give it away."""
    order: tuple[str, ...] = ()
    """The first columns of the file, where those are not simply the keys."""
    repeats: bool = False
    """Whether a key may have several rows after all."""
    folder: str = "tables"

    @property
    def path(self) -> str:
        return f"results/{self.folder}/{self.name}.csv"

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys([*self.order, *self.keys, *self.values, *self.optional]))


@dataclass(frozen=True)
class InterimTable:
    """A Parquet file that one stage hands to others."""

    stage: str
    name: str

    @property
    def path(self) -> str:
        return f"data/interim/{self.stage}/{self.name}.parquet"


@dataclass(frozen=True)
class OwnFile:
    """A file or folder that a stage reads or writes by its own means. The stage is given its path."""

    path: str


Product = ResultTable | InterimTable | OwnFile


def columns(names: str) -> tuple[str, ...]:
    """Column names from one line of text, in which `BANDS` stands for the four limits."""
    return tuple(column for name in names.split() for column in (BANDS if name == "BANDS" else [name]))
