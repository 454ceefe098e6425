"""What a study says of all its records, and the columns of the tables that are made from them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self, get_args

import numpy as np

from bloodcast.base.terms import DEFAULT_TYPES, SEXES, TypeKind
from bloodcast.config.study import Study

COUNT_KEYS = ["year", "region", "sex", "age", "type"]
MOVE_KEYS = ["year", "region", "sex", "age", "away", "previous", "state"]
MOVE_COLUMNS = [*MOVE_KEYS, "donors", "before_birthday"]  # beside one for each type
BY_REGION = {  # the tables that have regions, and their keys
    "record_counts": COUNT_KEYS,
    "moves": MOVE_KEYS,
    "donor_years": ["year", "region", "sex", "age", "segment"],
    "blood_group_counts": ["year", "region", "type", "blood_group"],
}


@dataclass(frozen=True)
class RecordRules:
    """Linking narrows `sexes` or `types` to the one level `all` where the records lack them."""

    ages: tuple[int, int]
    start_month: int
    types: Mapping[str, TypeKind] = field(default_factory=lambda: DEFAULT_TYPES)
    sexes: tuple[str, ...] = SEXES
    one_per_day: bool = False

    @classmethod
    def of(cls, study: Study) -> Self:
        return cls(study.ages, study.year_start_month, study.donations.types)

    @property
    def kinds(self) -> np.ndarray:
        """Per type, 0 for small, 1 for standard and 2 for apheresis."""
        return np.array([get_args(TypeKind).index(kind) for kind in self.types.values()], np.int32)
