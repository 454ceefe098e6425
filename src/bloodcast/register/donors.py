"""Sex, birth, region and traits from a list of donors, joined to their visits one range of keys at a time."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from bloodcast.base.errors import InputError
from bloodcast.config.records import DONORS_KEY, KEY
from bloodcast.inputs.quality import Outcome
from bloodcast.register import days, traits
from bloodcast.register.rules import RecordRules
from bloodcast.register.sieve import NO_DONOR, age_faults
from bloodcast.register.visits import Faults, VisitFile, Visits, bits_of, only, read_range, replaced, unpacked

NO_VISIT = Outcome.of("no_visit", "skipped")
LISTED_AGAIN = Outcome.of("listed_again", "once")
LISTED_OTHERWISE = Outcome.of("listed_otherwise", "earliest_birth")


class DonorList:
    """A file of visits keeps the columns that it has, and takes the others from here."""

    def __init__(
        self, files: Sequence[VisitFile], visit_files: Sequence[VisitFile], regions: np.ndarray, rules: RecordRules
    ) -> None:
        """`regions` is as from `renumbering`, for `files`."""
        self._files, self._regions, self._rules = files, regions, rules
        shared = {"sex", "born", "region"}
        self._wanted = np.array([bits_of(*shared.intersection(file.summary.lacks)) for file in visit_files])

    def join(self, visits: Visits, lowest: int, highest: int) -> tuple[Visits, Faults, Faults]:
        """The visits that have a donor, completed. Then the faults of visits, and those of donors."""
        faults: Faults = {}
        donors = self._each_once(read_range(self._files, lowest, highest), faults)
        partner = pd.Index(donors["donor"]).get_indexer(visits["donor"])
        lost = {NO_DONOR: visits["file"][partner < 0]}
        visits, partner = only(visits, partner >= 0), partner[partner >= 0]
        faults[NO_VISIT] = donors["file"][np.bincount(partner, minlength=len(donors["file"])) == 0]

        given = donors["fields"].take(partner)
        undated = days.is_undated(unpacked(visits["fields"], "gave")) & (given & bits_of("born") > 0)
        if undated.any():
            born = days.year_only(unpacked(given[undated], "born"), self._rules.start_month)
            given[undated] = replaced(given[undated], "born", born)
        visits["fields"] |= given & self._wanted.take(visits["file"])
        if "traits" in donors:
            visits["traits"] = traits.completed(visits.get("traits", np.int16(0)), donors["traits"].take(partner))
        usable = np.ones(len(partner), bool)
        stamps = unpacked(visits["fields"], "gave"), unpacked(visits["fields"], "born")
        for reason, fails in age_faults(*stamps, self._rules.ages).items():
            lost[reason] = visits["file"][fails & usable]
            usable &= ~fails
        return only(visits, usable), lost, faults

    def _each_once(self, donors: Visits, faults: Faults) -> Visits:
        fields, file = donors["fields"], donors["file"]
        fields = donors["fields"] = replaced(fields, "region", self._regions[file, unpacked(fields, "region")])
        rows = np.flatnonzero(pd.Index(donors["donor"]).duplicated(keep=False))
        # By content, so that the order of files and rows decides nothing.
        region, sex, born = (unpacked(fields[rows], name) for name in ("region", "sex", "born"))
        known = [-donors["traits"][rows]] if "traits" in donors else []
        order = np.lexsort((*known, -region, sex, born, donors["donor"][rows]))
        rows, person = rows[order], (born * 2 + sex)[order]
        again = donors["donor"][rows[1:]] == donors["donor"][rows[:-1]]
        differs = person[1:] != person[:-1]
        faults[LISTED_AGAIN], faults[LISTED_OTHERWISE] = (file[rows[1:][again & how]] for how in (~differs, differs))
        kept = np.ones(len(file), bool)
        kept[rows[1:][again]] = False
        return only(donors, kept)


def check_listed_once(files: Sequence[VisitFile], otherwise: np.ndarray, limit: float) -> None:
    """`otherwise` has each file's rows whose id is also listed with another sex or birth."""
    for file, rows in zip(files, otherwise, strict=True):
        if rows > limit * file.rows:
            raise InputError(
                f"{file.summary.file}: {rows:,} of {file.rows:,} rows repeat an id with another sex or birth, so the "
                f"id does not stand for one person. Name the right column under {DONORS_KEY}.columns.donor_id. If the "
                f"file is right, raise {KEY}.max_set_aside."
            )
