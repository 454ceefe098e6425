"""What a source must hold."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Schema:
    """The columns of a table and their kinds.

    keys: `year`, `month`, `sex`, `age` (read into age_from and age_to), `type` or `text`.
    values: `count` (not negative, checked against totals), `share` (from 0 to 1) or `number`.
    optional: the columns that a file may lack.
    blank: the values that may be missing.
    complete: age bands must leave no gap, and rows for all ages or both sexes are totals. Otherwise bands may leave
        gaps or nest, and those rows are kept, as the ages 0 to OPEN_AGE and the sex `all`.
    flow: the counts accrue over time, so monthly rows add up to a year. A stock, such as a population, does not.
    """

    keys: Mapping[str, str]
    values: Mapping[str, str]
    optional: Collection[str] = ()
    blank: Collection[str] = ()
    complete: bool = True
    flow: bool = False

    def key_of(self, kind: str) -> str | None:
        return next((name for name, its_kind in self.keys.items() if its_kind == kind), None)

    @property
    def counts(self) -> list[str]:
        return [name for name, kind in self.values.items() if kind == "count"]


_PEOPLE = {"year": "year", "sex": "sex", "age": "age", "region": "text"}

DONATION_COUNTS = Schema(_PEOPLE | {"type": "type"}, {"donations": "count"}, optional={"region", "type"}, flow=True)
POPULATION = Schema(_PEOPLE, {"population": "count"}, optional={"region"})
UNITS = Schema({"year": "year", "product": "text"}, {"units": "count"}, flow=True)
AGE_SHARES = Schema({"year": "year", "age": "age", "product": "text"}, {"share": "share"}, optional={"product"})
PUBLISHED_SUPPLY = Schema({"model": "text", "year": "year", "age": "age"}, {"donations": "count"})
PUBLISHED_TARGETS = Schema({"name": "text", "year": "year", "age": "age"}, {"rate": "share"}, complete=False)
