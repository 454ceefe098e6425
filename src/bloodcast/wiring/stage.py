"""A stage's declaration. Light enough to build each time the workflow is parsed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from graphlib import TopologicalSorter
from pathlib import Path

from bloodcast.base.tables import Hidden, InterimTable, Product, ResultTable
from bloodcast.config.load import setting, sources
from bloodcast.config.study import Study
from bloodcast.inputs.paths import source_files
from bloodcast.inputs.schema import Schema

Named = Mapping[str, Product | Sequence[Product] | None]  # None: this study has no such table


@dataclass(frozen=True)
class Stage:
    """A function from a study and named tables to named tables.

    The function takes `study`, and a keyword for each name in `needs`. It may also ask for `sources`, `threads` and
    `file`. It returns a mapping with the names in `makes`, but for an OwnFile, whose path it is given by that name.
    """

    name: str
    function: str
    """`module:function`. It is imported only when the stage runs."""
    _: KW_ONLY
    keys: Sequence[str] = ()
    """The config keys that it reads, beyond its sources'. It is shown no others."""
    sources: Mapping[str, Schema | None] = field(default_factory=dict)
    """Per config key, the table in every source under it. With None, the files count as inputs but are not read."""
    needs: Named = field(default_factory=dict)
    """Several tables under one name are stacked."""
    makes: Named = field(default_factory=dict)
    """Several tables under one name are written from the same rows."""
    has_notes: bool = True
    has_quality: bool = False
    part: str = ""
    """Tells apart the stages of one name, where there is one for each file."""
    file: Path | None = None

    @property
    def job(self) -> str:
        return f"{self.name}.{self.part}" if self.part else self.name

    @property
    def notes(self) -> InterimTable | None:
        return InterimTable(self.name, "notes") if self.has_notes else None

    @property
    def quality(self) -> InterimTable | None:
        return InterimTable(self.name, "quality") if self.has_quality else None

    @property
    def outputs(self) -> Named:
        return {**self.makes, **{table.name: table for table in (self.quality, self.notes) if table}}

    @property
    def settings(self) -> list[str]:
        """Every config key that what it makes depends on."""
        reads = ["year_start_month"] if any(self.sources.values()) else []
        shows = any(isinstance(product, ResultTable) for product in products(self.makes))
        hides = ["suppress_below"] if shows or self.has_notes else []
        return [*self.keys, *self.sources, *reads, *(["simulated"] if shows else []), *hides]

    @property
    def hidden(self) -> dict[str, InterimTable]:
        """The lists of hidden counts that writing its tables takes."""
        shown = [product for product in products(self.makes) if isinstance(product, ResultTable)]
        rules = [rule for table in shown for rule in table.sensitive or () if isinstance(rule, Hidden)]
        return {rule.listed_in.name: rule.listed_in for rule in rules}

    def suppressing(self) -> "Stage":
        """In a study with `suppress_below`, it also makes its own lists of hidden counts, and needs the others."""
        own = {name: table for name, table in self.hidden.items() if table.stage == self.name}
        others = {name: table for name, table in self.hidden.items() if name not in own}
        return replace(self, needs={**self.needs, **others}, makes={**self.makes, **own})

    def raw_files(self, study: Study, folder: Path = Path()) -> list[Path]:
        """Its input files, relative to the study's folder."""
        under = [found for key in self.sources for found in sources(setting(study, key), key)]
        files = [path for key, source in under for path in source_files(source, key, folder)]
        return [self.file, *files] if self.file else files


def named(*tables: InterimTable | ResultTable | None) -> dict[str, list[Product]]:
    """Tables under their own names, for `needs` or `makes`."""
    found: dict[str, list[Product]] = {}
    for table in tables:
        if table:
            found.setdefault(table.name, []).append(table)
    return found


def listed(entry: Product | Sequence[Product] | None) -> list[Product]:
    return [] if entry is None else [entry] if isinstance(entry, Product) else list(entry)


def products(tables: Named) -> list[Product]:
    return [product for entry in tables.values() for product in listed(entry)]


def result_tables(stages: Iterable[Stage], *folders: str) -> list[ResultTable]:
    """The result tables that these stages write into these folders of results/."""
    made = [product for stage in stages for product in products(stage.makes)]
    return [table for table in made if isinstance(table, ResultTable) and table.folder in folders]


def upstream(stages: Sequence[Stage]) -> dict[str, list[str]]:
    """For each job, the jobs that make what it needs. Every job comes after those."""
    maker = {product.path: stage.job for stage in stages for product in products(stage.outputs)}
    before = {
        stage.job: sorted({maker[product.path] for product in products(stage.needs) if product.path in maker})
        for stage in stages
    }
    return {job: before[job] for job in TopologicalSorter(before).static_order()}
