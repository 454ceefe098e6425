"""Link the visits of all files by donor, and tabulate them."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from threading import Lock

import numpy as np
import pandas as pd

from bloodcast.base import notes
from bloodcast.base.errors import InputError
from bloodcast.base.frames import national
from bloodcast.base.terms import ALL
from bloodcast.config.records import Records
from bloodcast.inputs.quality import COLUMNS, USED, Outcome
from bloodcast.inputs.text import fold
from bloodcast.register import days, histories
from bloodcast.register.coverage import covered_years, warn_of_jumps
from bloodcast.register.link_checks import check_links
from bloodcast.register.tally import Tally
from bloodcast.register.visits import SHARD_BITS, VisitFile, joined, only, unpacked

COUNT_KEYS = ["year", "region", "sex", "age", "type"]
MOVE_KEYS = ["year", "region", "sex", "age", "away", "previous", "state"]

_ROWS_AT_ONCE = 250_000  # small enough to stay in the processor's cache
_MOST_A_YEAR = 110  # twice a week, the most that any country allows, and a margin
_INCOMPLETE = Outcome.of("incomplete", "left_out")
_CORRECTED = (histories.OTHER_SEX, histories.OTHER_BIRTH)  # the rows of the other faults are not used
_FAULTS = (_INCOMPLETE, histories.REPEATED_WITHIN, histories.REPEATED_ACROSS, *_CORRECTED, histories.OTHER_AGE)


@dataclass(frozen=True)
class Register:
    """The tables of docs/records.md. None of them holds an id."""

    record_counts: pd.DataFrame
    moves: pd.DataFrame
    quality: pd.DataFrame


def link(paths: list[Path], source: Records, ages: tuple[int, int], start_month: int, threads: int = 1) -> Register:
    """The register in these files from `ingest_file`. Neither `threads` nor how rows are split over files matters."""
    files = sorted(map(VisitFile, paths), key=lambda file: file.summary.file)
    by_day = pd.DataFrame([day for file in files for day in file.summary.days], columns=["stamp", "donations"])
    if by_day.empty:
        raise InputError("config.yaml, donations.records: the files have no usable rows. Check files, where and ages.")
    years = covered_years(by_day.groupby("stamp")["donations"].sum(), start_month, source.keep_incomplete_years)
    _warn_of_copies(files)
    linker = _Linker(files, years, ages, start_month)

    parts = 2 ** min((sum(file.rows for file in files) // _ROWS_AT_ONCE).bit_length(), SHARD_BITS)
    width = 2**64 // parts
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(lambda lowest: linker.add(lowest, lowest + width - 1), range(0, 2**64, width)))

    by_year = pd.DataFrame(linker.by_year.T, columns=["donors", "linked", "disputed"]).loc[years]
    check_links(by_year, source.check_links)
    if linker.overactive:
        notes.warn("register.overactive_ids", most=_MOST_A_YEAR)
    counts, moves, placed = _with_regions(*linker.tally.tables(), source.max_set_aside)
    warn_of_jumps(counts.groupby("year")["donations"].sum())
    return Register(counts, moves, linker.quality(placed))


def _warn_of_copies(files: list[VisitFile]) -> None:
    """Rows without dates are never repeats, so a file given twice would double its years."""
    first: dict[object, str] = {}
    for file in files:
        name, totals = file.summary.file, tuple(map(tuple, file.summary.days))
        undated = any(stamp & days.UNDATED == days.UNDATED for stamp, _ in totals)
        if undated and (other := first.setdefault((file.rows, totals), name)) != name:
            notes.warn("register.copied_file", name=name, other=other)


class _Linker:
    """Totals over the ranges of donor keys that have been added, from any thread."""

    def __init__(self, files: list[VisitFile], years: list[int], ages: tuple[int, int], start_month: int) -> None:
        self.files, self.ages, self.start_month = files, ages, start_month
        self.covered = np.isin(np.arange(10_000), years)
        # Spellings that differ only in case or spacing are one region, shown in mixed case if any is.
        names = {name for file in files for name in file.summary.regions}
        spellings = sorted(names, key=lambda name: (name.isupper() or name.islower(), name), reverse=True)
        regions = sorted({fold(name): name for name in spellings}.values())
        if len(regions) - 1 > (most := Tally.most_regions(years, ages)):
            notes.warn("register.too_many_regions", regions=len(regions) - 1, most=most)
            regions = [""]
        position = {fold(name): index for index, name in enumerate(regions)}
        self.regions = np.zeros((len(files), max(len(file.summary.regions) for file in files)), np.int32)
        for row, file in zip(self.regions, files, strict=True):
            row[: len(file.summary.regions)] = [position.get(fold(name), 0) for name in file.summary.regions]
        self.tally = Tally(years, regions, ages)
        self.by_year = np.zeros((3, years[-1] + 1), int)
        self.faults = {fault: np.zeros(len(files), int) for fault in _FAULTS}
        self.blank_regions = np.zeros(len(files), int)
        self.overactive = False
        self._lock = Lock()

    def add(self, lowest: int, highest: int) -> None:
        parts = [file.read(lowest, highest) for file in self.files]
        visits = joined(*parts)
        visits["file"] = np.arange(len(parts), dtype=np.int32).repeat([len(part["donor"]) for part in parts])
        covered = self.covered.take(unpacked(visits["fields"], "gave") >> days.BITS)
        if not covered.all():
            with self._lock:
                self.faults[_INCOMPLETE] += self._by_file(visits["file"][~covered])
            visits = only(visits, covered)
        if not len(visits["file"]):
            return
        found = histories.histories(visits, self.regions, self.ages, self.start_month)
        year, linked = found.years["year"], found.years["away"] == 1
        by_year = [year, year.compress(linked), year[linked & found.years["disputed"]]]
        with self._lock:
            self.tally.add(found)
            self.by_year += [np.bincount(chosen, minlength=self.by_year.shape[1]) for chosen in by_year]
            for fault, files in found.faults.items():
                self.faults[fault] += self._by_file(files)
            if len(self.tally.regions) > 1:
                self.blank_regions += self._by_file(found.visits["file"][found.visits["region"] == 0])
            self.overactive |= bool(found.years["total"].max() > _MOST_A_YEAR)

    def quality(self, blank_regions_placed: bool) -> pd.DataFrame:
        no_region = Outcome.of("no_region", "largest" if blank_regions_placed else "no_regions")
        rows = []
        for index, file in enumerate(self.files):
            caught = {fault: counts[index] for fault, counts in self.faults.items()}
            lost = sum(count for fault, count in caught.items() if fault not in _CORRECTED)
            caught[no_region] = self.blank_regions[index]
            rows += file.summary.quality
            rows += [fault.row(file.summary.file, count) for fault, count in caught.items() if count]
            rows.append(USED.row(file.summary.file, file.rows - lost))
        return pd.DataFrame(map(tuple, rows), columns=COLUMNS)

    def _by_file(self, files: np.ndarray) -> np.ndarray:
        return np.bincount(files, minlength=len(self.files))


def _with_regions(counts: pd.DataFrame, moves: pd.DataFrame, limit: float) -> tuple[pd.DataFrame, pd.DataFrame, bool]:
    """Settle blank regions without losing a donation from the national total. Also says whether regions are kept."""
    blank = counts["region"] == ""
    if not blank.any():
        return counts, moves, True
    if blank.all():
        return counts.assign(region=ALL), moves.assign(region=ALL), False
    share = (counts["donations"] * blank).groupby(counts["year"]).sum() / counts.groupby("year")["donations"].sum()
    if share.max() > limit or share.max() == 1:
        notes.warn("register.blank_regions", share=share.max(), year=share.idxmax())
        return national(counts, COUNT_KEYS), national(moves, MOVE_KEYS), False
    sizes = counts[~blank].groupby(["year", "region"], as_index=False)["donations"].sum()
    largest = sizes.loc[sizes.groupby("year")["donations"].idxmax()].set_index("year")["region"]

    def placed(table: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
        region = table["region"].mask(table["region"] == "", table["year"].map(largest))
        return table.assign(region=region).groupby(keys, as_index=False).sum()

    return placed(counts, COUNT_KEYS), placed(moves, MOVE_KEYS), True
