"""Link the visits of all files by donor, and tabulate them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from threading import Lock

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.progress import Progress
from bloodcast.config.records import KEY, Records
from bloodcast.inputs.quality import COLUMNS, USED, Outcome
from bloodcast.register import days, histories
from bloodcast.register.careers import Careers
from bloodcast.register.contents import narrowed, tell_of_files, warn_of_unknown_groups
from bloodcast.register.coverage import covered_years
from bloodcast.register.deferrals import warn_of_deferrals
from bloodcast.register.donors import LISTED_OTHERWISE, DonorList, check_listed_once
from bloodcast.register.doubles import Lookalikes, check_counts
from bloodcast.register.holes import warn_of_holes
from bloodcast.register.link_checks import check_ages_rise, check_links, check_one_per_day
from bloodcast.register.regions import region_names, renumbering, without_blanks
from bloodcast.register.rules import RecordRules
from bloodcast.register.sieve import IMPOSSIBLE_AGE, NO_DONOR, OUTSIDE, past_the_limit
from bloodcast.register.tally import Tally
from bloodcast.register.visits import SHARD_BITS, Faults, VisitFile, only, read_range, unpacked

_ROWS_AT_ONCE = 250_000  # small enough to stay in the processor's cache
_MOST_A_YEAR = 110  # twice a week, the most that any country allows, and a margin
_MANY_DONORS = 100
_INCOMPLETE = Outcome.of("incomplete", "left_out")
_JOINING = (NO_DONOR, IMPOSSIBLE_AGE, OUTSIDE)
_REPEATED = (histories.REPEATED_WITHIN, histories.REPEATED_ACROSS, histories.SAME_DAY_ONCE)
_STILL_USED = (histories.SAME_DAY, histories.OTHER_SEX, histories.OTHER_BIRTH)
_FAULTS = (*_JOINING, _INCOMPLETE, *_REPEATED, *_STILL_USED, histories.OTHER_AGE)
_LACKS = {"blood_group": histories.NO_GROUP, "first_donation_date": histories.NO_FIRST_DATE}
_NO_ROWS = f"config.yaml, {KEY}: the files have no usable rows. Check files, where and ages."


@dataclass(frozen=True)
class Register:
    """The tables of docs/records.md. None of them holds an id."""

    record_counts: pd.DataFrame
    moves: pd.DataFrame
    donor_years: pd.DataFrame
    returns: pd.DataFrame
    cohorts: pd.DataFrame
    blood_group_counts: pd.DataFrame
    quality: pd.DataFrame


def link(
    paths: Sequence[Path], source: Records, rules: RecordRules, threads: int = 1, donors: Sequence[Path] = ()
) -> Register:
    """The register in the files from `ingest_file`, with the `donors` from `ingest_donor_file`.

    Neither `threads` nor how rows are split over files matters.
    """
    files, donor_files = (sorted(map(VisitFile, some), key=lambda file: file.summary.file) for some in (paths, donors))
    summaries, donor_summaries = ([file.summary for file in some] for some in (files, donor_files))
    tell_of_files(summaries, donor_summaries)
    warn_of_deferrals(summaries)
    by_day = pd.DataFrame([day for summary in summaries for day in summary.days], columns=["stamp", "donations"])
    if by_day.empty:
        raise InputError(_NO_ROWS)
    rules = replace(narrowed(rules, summaries, donor_summaries), one_per_day=bool(source.one_per_day))
    check_counts(files)
    by_stamp = by_day.groupby("stamp")["donations"].sum()
    years, dated = covered_years(by_stamp, rules.start_month, source.keep_incomplete_years)
    regions = region_names(summaries + donor_summaries, source, Tally.most_regions(years, rules))
    linker = _Linker(files, donor_files, years, regions, rules)

    parts = 2 ** min((sum(file.rows for file in files + donor_files) // _ROWS_AT_ONCE).bit_length(), SHARD_BITS)
    width, progress = 2**64 // parts, Progress()
    with ThreadPoolExecutor(threads) as pool:
        added = pool.map(lambda lowest: linker.add(lowest, lowest + width - 1), range(0, 2**64, width))
        for done, _ in enumerate(added, 1):
            progress.tell(f"linking donors ({done / parts:.0%})")
        tallied = pool.submit(linker.tally.tables)
        linker.check(source)
        warn_of_holes(linker.by_stamp, dated, rules.start_month)
        careers = linker.careers.tables()
        counts, moves = tallied.result()
    tables = {"record_counts": counts, "moves": moves} | careers
    tables, placed = without_blanks(tables, source.max_set_aside)
    if "blood_group" in linker.traits:
        warn_of_unknown_groups(tables["blood_group_counts"])
    return Register(**tables, quality=linker.quality(placed))


class _Linker:
    """Totals over the ranges of donor keys that have been added, from any thread."""

    def __init__(
        self,
        files: list[VisitFile],
        donor_files: list[VisitFile],
        years: list[int],
        regions: list[str],
        rules: RecordRules,
    ) -> None:
        self.files, self.donor_files, self.years, self.rules = files, donor_files, years, rules
        self.covered = np.isin(np.arange(10_000), years)
        self.all_covered = all(self.covered[stamp >> days.BITS] for file in files for stamp, _ in file.summary.days)
        self.regions = renumbering([file.summary for file in files], regions)
        self.aged = np.array([file.summary.aged for file in files])
        self.donors = None
        if donor_files:
            donor_regions = renumbering([file.summary for file in donor_files], regions)
            self.donors = DonorList(donor_files, files, donor_regions, rules)
        self.tally, self.lookalikes = Tally(years, regions, rules), Lookalikes(files)
        self.careers = Careers(years, regions, rules)
        self.traits = {name for file in files + donor_files for name in file.summary.traits}
        self.by_year = np.zeros((3, years[-1] + 1), int)
        self.faults: Faults = defaultdict(lambda: np.zeros(len(files), int))  # rows by file
        self.donor_faults: Faults = defaultdict(lambda: np.zeros(len(donor_files), int))
        self.blank_regions = np.zeros(len(files), int)
        self.by_stamp = np.zeros((years[-1] + 1) * days.YEAR, int)  # visits
        self.most_a_year = 0
        self._lock, self._tally_lock, self._careers_lock = Lock(), Lock(), Lock()

    def add(self, lowest: int, highest: int) -> None:
        visits = read_range(self.files, lowest, highest)
        if self.donors:
            visits, lost, unused = self.donors.join(visits, lowest, highest)
            self._count(lost, self.faults)
            self._count(unused, self.donor_faults)
        if not self.all_covered:
            covered = self.covered.take(unpacked(visits["fields"], "gave") >> days.BITS)
            self._count({_INCOMPLETE: visits["file"][~covered]}, self.faults)
            visits = only(visits, covered)
        if not len(visits["file"]):
            return
        self.lookalikes.add(visits)
        found = histories.histories(visits, self.regions, self.aged, self.rules)
        self._count(found.faults, self.faults)
        year, linked = found.years["year"], found.years["away"] == 1
        by_year = [year, year.compress(linked), year[linked & found.years["disputed"]]]
        first_stamp = self.years[0] * days.YEAR
        by_stamp = np.bincount(found.visits["gave"] - first_stamp, minlength=len(self.by_stamp) - first_stamp)
        with self._tally_lock:
            self.tally.add(found)
        with self._careers_lock:
            self.careers.add(found)
        with self._lock:
            self.by_stamp[first_stamp:] += by_stamp
            self.by_year += [np.bincount(chosen, minlength=self.by_year.shape[1]) for chosen in by_year]
            if len(self.tally.regions) > 1:
                blank = found.visits["file"][found.visits["region"] == 0]
                self.blank_regions += np.bincount(blank, minlength=len(self.files))
            self.most_a_year = max(self.most_a_year, found.years["total"].max())

    def _count(self, found: Faults, totals: Faults) -> None:
        with self._lock:
            for fault, files in found.items():
                totals[fault] += np.bincount(files, minlength=len(totals[fault]))

    def check(self, source: Records) -> None:
        """Causes come before what they would lead to."""
        check_listed_once(self.donor_files, self.donor_faults[LISTED_OTHERWISE], source.max_set_aside)
        problems = []
        for index, file in enumerate(self.files):
            lost, earlier = Counter({fault: self.faults[fault][index] for fault in _JOINING}), file.summary.set_aside
            problems += past_the_limit(file.summary.file, lost, file.rows + earlier, source.max_set_aside, {}, earlier)
        if problems or not self.most_a_year:
            raise InputError(*problems or [_NO_ROWS])
        if source.one_per_day is None:
            check_one_per_day(self.files, self.faults[histories.SAME_DAY])
        check_ages_rise(self.files, self.faults[histories.A_YEAR_LATER], self.faults[histories.NO_OLDER])
        self.lookalikes.check(source.check_links)
        by_year = pd.DataFrame(self.by_year.T, columns=["donors", "linked", "disputed"]).loc[self.years]
        check_links(by_year, source.check_links)
        if self.most_a_year > _MOST_A_YEAR:
            notes.warn("register.overactive_ids", most=_MOST_A_YEAR)
        undated = all(days.is_undated(stamp) for file in self.files for stamp, _ in file.summary.days)
        if undated and self.most_a_year == 1 and by_year["donors"].sum() >= _MANY_DONORS:
            notes.warn("register.nobody_twice")

    def quality(self, blank_regions_placed: bool) -> pd.DataFrame:
        no_region = Outcome.of("no_region", "largest" if blank_regions_placed else "no_regions")
        lacks = {fault: self.faults[fault] for name, fault in _LACKS.items() if name in self.traits}
        lacks[no_region] = self.blank_regions
        faults = {fault: self.faults[fault] for fault in _FAULTS} | lacks
        rows = []
        for files, found in ((self.files, faults), (self.donor_files, dict(sorted(self.donor_faults.items())))):
            for index, file in enumerate(files):
                caught = {fault: counts[index] for fault, counts in found.items() if counts[index]}
                lost = sum(count for fault, count in caught.items() if fault not in (*_STILL_USED, *lacks))
                own = [*file.summary.quality, *(fault.row("", count) for fault, count in caught.items())]
                name = file.summary.file
                if files is self.donor_files and any(other.summary.file == name for other in self.files):
                    name += " (donors)"  # another sheet of the same workbook
                rows += [(name, *row[1:]) for row in (*own, USED.row("", file.rows - lost))]
        return pd.DataFrame(rows, columns=COLUMNS)
