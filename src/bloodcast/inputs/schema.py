"""What a source must hold."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from bloodcast.base.terms import DEFAULT_TYPES


@dataclass(frozen=True)
class Schema:
    """The columns of a table and their kinds.

    keys: `year`, `month`, `sex`, `age` (read into age_from and age_to), `type`, `blood_group` or `text`.
    values: `count` (not negative, checked against totals), `share` (from 0 to 1) or `number`.
    optional: the columns that a file may lack.
    sought: the optional keys that are looked for in titles and across the columns, as the required ones are.
    blank: the values that may be missing.
    complete: age bands must leave no gap, and rows for all ages or both sexes are totals. Otherwise bands may leave
        gaps or nest, and those rows are kept, as the ages 0 to OPEN_AGE and the sex `all`.
    measures: per value that is no count, what it is read in, so that a header which states another unit is followed:
        `per_person`, `per_100000`, `days`, or `count` for one that may be negative.
    flow: the counts accrue over time, so monthly rows add up to a year. A stock, such as a population, does not.
    periods: a flow's year may be a span such as 1990-1994, which is named after its start.
    keeps_unknown: rows marked unknown stay, as terms.UNKNOWN or UNKNOWN_AGE, since they belong to the year's total.
    types: the study's donation types, each `small`, `standard` or `apheresis`.
    """

    keys: Mapping[str, str]
    values: Mapping[str, str]
    optional: Collection[str] = ()
    blank: Collection[str] = ()
    measures: Mapping[str, str] = field(default_factory=dict)
    complete: bool = True
    flow: bool = False
    sought: Collection[str] = ()
    periods: bool = False
    keeps_unknown: bool = False
    types: Mapping[str, str] = field(default_factory=lambda: DEFAULT_TYPES)

    def key_of(self, kind: str) -> str | None:
        return next((name for name, its_kind in self.keys.items() if its_kind == kind), None)

    @property
    def counts(self) -> list[str]:
        return [name for name, kind in self.values.items() if kind == "count"]

    @property
    def stocks(self) -> list[str]:
        """The counts of people, which several rows may repeat, as opposed to events."""
        return [name for name in self.counts if name in ("population", "exposure")]


_PEOPLE = {"year": "year", "sex": "sex", "age": "age", "region": "text"}

DONATION_COUNTS = Schema(
    _PEOPLE | {"type": "type", "blood_group": "blood_group"},
    {"donations": "count"},
    optional={"sex", "age", "region", "type", "blood_group"},
    sought={"sex", "age"},
    flow=True,
    keeps_unknown=True,
)
POPULATION_BY_SEX = Schema(_PEOPLE, {"population": "count"}, optional={"region"})
POPULATION = replace(POPULATION_BY_SEX, optional={"sex", "age", "region"}, sought={"sex", "age"})
PUBLISHED_UNITS = Schema({"year": "year", "product": "text"}, {"units": "count"}, flow=True)
UNITS = replace(
    PUBLISHED_UNITS,
    keys={**PUBLISHED_UNITS.keys, "region": "text", "blood_group": "blood_group"},
    optional={"region", "blood_group"},
    keeps_unknown=True,
)
AGE_SHARES = Schema({"year": "year", "age": "age", "product": "text"}, {"share": "share"}, optional={"product"})
PUBLISHED_SUPPLY = Schema({"model": "text", "year": "year", "age": "age"}, {"donations": "count"})
PUBLISHED_TARGETS = Schema({"name": "text", "year": "year", "age": "age"}, {"rate": "share"}, complete=False)
