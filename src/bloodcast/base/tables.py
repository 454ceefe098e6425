"""What a table or file is, declared once. Writing, suppression, the workbook and the docs all follow from this."""

from dataclasses import KW_ONLY, dataclass

BANDS = ("lo80", "hi80", "lo95", "hi95")


@dataclass(frozen=True)
class InterimTable:
    """A Parquet file that one stage hands to others."""

    stage: str
    name: str

    @property
    def path(self) -> str:
        return f"data/interim/{self.stage}/{self.name}.parquet"


@dataclass(frozen=True)
class Hidden:
    """Columns that show counts which were protected at their source, or follow from one such count alone.

    They are blank in the rows whose keys are `listed_in` the table that `privacy.source.protect` made.
    """

    columns: tuple[str, ...]
    listed_in: InterimTable
    models: tuple[str, ...] = ()
    """The models whose rows are counts, in a table that has forecasts too."""


@dataclass(frozen=True)
class Estimated:
    """An estimate of a count, made from protected ones, and then the columns that follow from it.

    They are blank where it is small, and in a second row wherever a total less the rest would give it.
    """

    columns: tuple[str, ...]
    over: tuple[str, ...] = ()
    """Keys without `all` rows, whose totals another table has."""


@dataclass(frozen=True)
class Balance:
    """Columns that add up to another: in the same row, or in that of the year before."""

    total: str
    parts: tuple[str, ...]
    year_before: bool = False


@dataclass(frozen=True)
class Counted:
    """Counts that come straight from the records. The table gets blanks of its own, against all its sums together."""

    columns: tuple[str, ...]
    _: KW_ONLY
    balances: tuple[Balance, ...] = ()
    over: tuple[str, ...] = ()
    """Keys without `all` rows whose totals a reader may know: over the first, over the first two, and so on."""
    of_population: bool = False
    """The total over all of `over` is the population, which the reader knows, so hiding it protects nothing."""
    share: str = ""
    """A column that holds the first count as a share of its total over the first of `over`."""
    beside: tuple[str, ...] = ()
    """Columns that are blank wherever one of the row's counts is."""


NO_COUNTS = ()
"""For `sensitive`: the table shows no count of people or of their visits, and rests on protected counts or on none."""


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
    sensitive: tuple[Hidden | Estimated | Counted, ...] | None = None
    """What `suppress_below` leaves blank. Every table must say, if only NO_COUNTS."""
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
class OwnFile:
    """A file that a stage reads or writes by its own means. The stage is given its path."""

    path: str


@dataclass(frozen=True)
class OwnFolder(OwnFile):
    """A folder that a stage fills. Whatever else is in it stays."""


Product = ResultTable | InterimTable | OwnFile


def columns(names: str) -> tuple[str, ...]:
    """Column names from one line of text, in which `BANDS` stands for the four limits."""
    return tuple(column for name in names.split() for column in (BANDS if name == "BANDS" else [name]))
